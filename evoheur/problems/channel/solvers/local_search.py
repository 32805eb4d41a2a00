"""The local search of IGA-LS (Xu et al., 2026), on feasible individuals."""

from numba import njit

from evoheur.problems.channel.guest.decoder import Timetable, decode
from evoheur.problems.channel.guest.port import NOBODY, Ints, Port
from evoheur.problems.channel.guest.repair import must_precede
from evoheur.problems.channel.solvers.operators import Population
from evoheur.problems.compiled import inner

MAX_CREWS = 35  # every set of tugs in a port with up to 7


@njit(cache=True)
def next_crew(crew: int, num_tugs: int, size: int) -> int:
    """The next larger mask with as many bits (Gosper's method), wrapping round to the smallest."""
    lowest = crew & -crew
    carried = crew + lowest
    larger = carried | ((crew ^ carried) >> 2) // lowest
    return (1 << size) - 1 if larger >> num_tugs else larger


@inner
def _shift_longest_wait(port: Port, order: Ints, crews: Ints, table: Timetable) -> None:
    best, _ = decode(port, order, crews, table)
    place, longest = 0, 0
    for k, i in enumerate(order):
        if table.start[i] - table.ready[i] > longest:
            place, longest = k, table.start[i] - table.ready[i]
    best_place = place
    for _ in range(max(1, len(order) // 5)):
        if place == 0 or must_precede(port, order[place - 1], order[place]):
            break
        order[place - 1], order[place] = order[place], order[place - 1]
        place -= 1
        waiting, late = decode(port, order, crews, table)
        if late == NOBODY and waiting < best:
            best, best_place = waiting, place
    for k in range(place, best_place):
        order[k], order[k + 1] = order[k + 1], order[k]


@inner
def _adjust_tugs(port: Port, order: Ints, crews: Ints, table: Timetable) -> int:
    best, _ = decode(port, order, crews, table)
    for i in order:
        if table.start[i] == table.ready[i] or crews[i] == 0:
            continue
        original = best_crew = crews[i]
        for _ in range(MAX_CREWS):
            crews[i] = next_crew(crews[i], port.num_tugs, port.tugs_required[i])
            if crews[i] == original:
                break
            waiting, late = decode(port, order, crews, table)
            if late == NOBODY and waiting < best:
                best, best_crew = waiting, crews[i]
        crews[i] = best_crew
        decode(port, order, crews, table)
    return best


@njit(cache=True)
def improve(port: Port, people: Population, rows: Ints, table: Timetable) -> None:
    for row in rows:
        _shift_longest_wait(port, people.order[row], people.crews[row], table)
        people.cost[row] = _adjust_tugs(port, people.order[row], people.crews[row], table)
