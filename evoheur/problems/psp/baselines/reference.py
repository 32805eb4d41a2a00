"""Vessels bid for tugs and berths until nobody overbooks; ruin and recreate polishes the result.

Each period of each resource has a price, which rises while it is overbooked, falls while it is
idle, and is drawn back to an anchor: its average in a first phase, which estimates the Lagrangian
price. In each sweep, vessels switch to their cheapest plans. A vessel may take a period that is
full by paying a surcharge, which pushes the holder to move in turn, so long chains of ejections
form by themselves. The surcharge grows over a cycle until the bookings are nearly feasible. This
is an augmented Lagrangian method, close to negotiated congestion in circuit routing.

Equally large berths are one resource with a capacity, and get their ids at the end. Bidding uses
teams of one or two tugs; the polish uses any team.
"""

import operator
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import toolkit
from llvmlite import ir
from numba import njit, types
from numba.extending import intrinsic, models, register_model
from numpy.typing import NDArray

Array = NDArray[Any]

TIME_USED = 0.97
HANDOVER = 4e-5  # seconds kept back for each vessel, to convert and send the answer
OPENING_SWEEPS = 2000
OPENING_SHARE = 0.2  # of the time, at most
CYCLE_SWEEPS_PER_VESSEL = 60
POLISH_SHARE = 0.08  # of a cycle's time
FINAL_SHARE = 0.05  # of the time, for one more polish of the best schedule
POLISH_HEAT = (0.01, 0.001)  # as shares of the mean penalty
LONE_POLISH_HEAT = (0.08, 0.004)  # the same, with no bidding before it

BASE_SHARE = 0.13  # steps and surcharges scale with this mix of a typical price and the actual one
BERTH_BASE = 0.75
BERTH_PACE = 0.32
POWER_EXPONENT = 0.4
LOWEST_PRICE = -0.09  # in surcharges
GRUDGE, GRUDGE_KEPT = 0.07, 0.975  # a period that stays overbooked raises its surcharge
PULL_DOWN = 0.35  # the pull on a price above its anchor, against one below it
NAP, LONGEST_NAP = 40.0, 30  # sweeps that an unserved vessel skips, for each penalty it is short
SWEEPS_BETWEEN_REPAIRS = {False: 24, True: 100}  # by whether anything is overbooked
REPAIR_WEIGHTS = (1.0, 0.8, 0.5, 0.0, 0.0)

# Bids are 32-bit integers, scaled so that one full period costs more than any penalty.
LARGEST_PENALTY = 200_000
FULL = 1 << 18
NEVER = 1 << 29
LONGEST_BOOKING = 400
MOST_CELLS = 5_000_000
LANES = 16
NOBODY = -1

entry = njit(cache=True, _nrt=False, fastmath={"contract", "nsz"}, error_model="numpy")
inner = njit(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, error_model="numpy")


class Mood(NamedTuple):
    """The settings of one sweep. Over a phase, each moves geometrically between two values."""

    surcharge: float
    step: float
    fall: float  # an idle period's step, against an overbooked one's
    pull: float  # toward the anchor
    anchor: float  # the share of the anchor that prices are pulled to
    restless: float  # the chance that a vessel with no clash bids again


OPENING = Mood(0.03, 0.1, 1.0, 1e-9, 1.0, 0.6), Mood(0.03, 0.015, 1.0, 1e-9, 1.0, 0.6)
CYCLE = Mood(0.15, 0.02, 0.82, 0.0046, 0.92, 0.25), Mood(2.4, 0.024, 0.38, 0.0046, 0.78, 0.25)

BID = np.dtype(
    [
        ("berths", "i8"),  # a resource, or NOBODY if the vessel is unserved
        ("berthing", "i8"),
        ("start", "i8", 2),  # by side: inbound, outbound
        ("strong", "i8", 2),
        ("weak", "i8", 2),  # NOBODY in a team of one
        ("wakes", "i8"),
    ]
)


class Board(NamedTuple):
    """By resource and period. The resources are the tugs, strongest first, then berth classes."""

    spare: Array  # capacity less bookings
    price: Array
    surcharge: Array
    quote: Array  # what one more booking would pay
    sums: Array  # of the quotes before each period


class Market(NamedTuple):
    board: Board
    anchor: Array  # by resource and period
    grudge: Array  # the same
    base: Array  # by resource
    pace: Array  # by resource
    vessels: Array
    tow_time: Array  # by vessel and side
    job_time: Array  # by vessel and side
    tolerance: int
    scale: float  # bid units in one unit of cost
    rate: Array  # by tug, in bid units
    singles: Array  # by vessel: this many tugs can each tow it alone
    partners: Array  # by vessel and tug: this many stronger tugs can each complete the team
    first_class: Array  # by vessel: the first resource that is a large enough berth class
    bids: Array
    order: Array
    lowest: Array  # scratch: row k has the cheapest of the k strongest tugs, for LANES starts
    offers: Array  # scratch, by period: the cheapest inbound team, outbound team and stay


# Numba does not vectorise short fixed loops, so LANES start periods are priced as one LLVM vector.
class LanesType(types.Type):
    pass


LANES_TYPE = LanesType("Lanes")
VECTOR = ir.VectorType(ir.IntType(32), LANES)


@register_model(LanesType)
class LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, VECTOR)


def address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    table = context.make_array(signature.args[0])(context, builder, arguments[0])
    row = builder.mul(arguments[1], builder.extract_value(table.shape, 1))
    first = builder.gep(table.data, [builder.add(row, arguments[2])])
    return builder.bitcast(first, VECTOR.as_pointer())


@intrinsic
def load(_typing: Any, table: Any, _row: Any, _column: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(address(context, builder, signature, arguments), align=4)

    return LANES_TYPE(table, types.intp, types.intp), generate


@intrinsic
def store(_typing: Any, table: Any, _row: Any, _column: Any, _lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[3], address(context, builder, signature, arguments), align=4)

    return types.void(table, types.intp, types.intp, LANES_TYPE), generate


@intrinsic
def spread(_typing: Any, _number: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        zeros = ir.Constant(VECTOR, None)
        first = builder.insert_element(zeros, arguments[0], ir.IntType(32)(0))
        return builder.shuffle_vector(first, zeros, zeros)

    return LANES_TYPE(types.int32), generate


def lanewise(operation: Any) -> Any:
    @intrinsic
    def apply(_typing: Any, _left: Any, _right: Any) -> Any:
        return LANES_TYPE(LANES_TYPE, LANES_TYPE), lambda _c, builder, _s, a: operation(builder, *a)

    return apply


plus = lanewise(lambda builder, a, b: builder.add(a, b))
minus = lanewise(lambda builder, a, b: builder.sub(a, b))
least = lanewise(lambda builder, a, b: builder.select(builder.icmp_signed("<", a, b), a, b))


@inner
def quotes(sums: Array, resource: int, start: int, length: int, fee: int) -> Any:
    """What a booking would pay from each of LANES starts."""
    total = minus(load(sums, resource, start + length), load(sums, resource, start))
    return plus(total, spread(fee))


@inner
def quote_for(sums: Array, resource: int, start: int, length: int) -> int:
    return int(np.int32(sums[resource, start + length] - sums[resource, start]))


@inner
def period_quote(price: float, surcharge: float, spare: int) -> int:
    amount: Any = price + surcharge * np.float32(max(1 - spare, 0))
    return int(min(max(amount, 0), FULL))


@inner
def requote(board: Board) -> None:
    for resource in range(len(board.spare)):
        price, surcharge = board.price[resource], board.surcharge[resource]
        spare, quote, sums = board.spare[resource], board.quote[resource], board.sums[resource]
        for period in range(len(spare)):
            quote[period] = period_quote(price[period], surcharge[period], spare[period])
        total = 0
        for period in range(len(spare)):
            total += quote[period]
            sums[period + 1] = total


@inner
def book(board: Board, resource: int, start: int, length: int, count: int) -> None:
    price, surcharge = board.price[resource], board.surcharge[resource]
    spare, quote, sums = board.spare[resource], board.quote[resource], board.sums[resource]
    change = 0
    for period in range(start, start + length):
        spare[period] -= count
        fresh = period_quote(price[period], surcharge[period], spare[period])
        change += fresh - quote[period]
        quote[period] = fresh
        sums[period + 1] += change
    for period in range(start + length + 1, len(spare) + 1, LANES):
        moved = plus(load(board.sums, resource, period), spread(change))
        store(board.sums, resource, period, moved)


@inner
def book_team(board: Board, bid: Any, side: int, length: int, count: int) -> None:
    book(board, bid.strong[side], bid.start[side], length, count)
    if bid.weak[side] != NOBODY:
        book(board, bid.weak[side], bid.start[side], length, count)


@inner
def book_bid(market: Market, vessel: int, count: int) -> None:
    bid = market.bids[vessel]
    if bid.berths != NOBODY:
        book(market.board, bid.berths, bid.berthing, market.vessels[vessel].stay, count)
        for side in range(2):
            book_team(market.board, bid, side, market.job_time[vessel, side], count)


@inner
def overbooked(spare: Array, resource: int, start: int, length: int) -> bool:
    signs = 0
    for period in range(start, start + length):
        signs |= spare[resource, period]
    return signs < 0


@inner
def clashes(market: Market, vessel: int) -> bool:
    bid, spare = market.bids[vessel], market.board.spare
    if bid.berths == NOBODY:
        return False
    found = overbooked(spare, bid.berths, bid.berthing, market.vessels[vessel].stay)
    for side in range(2):
        start, length = bid.start[side], market.job_time[vessel, side]
        found |= overbooked(spare, bid.strong[side], start, length)
        found |= bid.weak[side] != NOBODY and overbooked(spare, bid.weak[side], start, length)
    return found


@inner
def offer_teams(market: Market, vessel: int, side: int, first: int, last: int) -> None:
    """Price the cheapest team for each start in `first..last`."""
    sums, lowest, partners = market.board.sums, market.lowest, market.partners[vessel]
    tow, length = market.tow_time[vessel, side], market.job_time[vessel, side]
    for start in range(first, last + 1, LANES):
        cheapest = spread(NEVER)
        for tug in range(market.singles[vessel]):
            cheapest = least(cheapest, quotes(sums, tug, start, length, market.rate[tug] * tow))
            store(lowest, tug + 1, 0, cheapest)
        best = cheapest
        for tug in range(market.singles[vessel], len(partners)):
            own = quotes(sums, tug, start, length, market.rate[tug] * tow)
            best = least(best, plus(own, load(lowest, partners[tug], 0)))
            cheapest = least(cheapest, own)
            store(lowest, tug + 1, 0, cheapest)
        store(market.offers, side, start, best)


@inner
def offer_stays(market: Market, vessel: int, first: int, last: int) -> None:
    sums, stay = market.board.sums, market.vessels[vessel].stay
    for start in range(first, last + 1, LANES):
        best = spread(NEVER)
        for berths in range(market.first_class[vessel], len(sums)):
            best = least(best, quotes(sums, berths, start, stay, 0))
        store(market.offers, 2, start, best)


@inner
def choose_times(market: Market, vessel: int) -> float:
    """Write the cheapest three starts into the vessel's bid, and return their price."""
    ship, bid, offers = market.vessels[vessel], market.bids[vessel], market.offers
    tow_in, tow_out, slack = (
        market.tow_time[vessel, 0],
        market.tow_time[vessel, 1],
        market.tolerance,
    )
    first, last = (
        ship.earliest + tow_in,
        min(ship.latest + tow_in + slack, ship.last_outbound - ship.stay),
    )
    last_out = min(last + ship.stay + slack, ship.last_outbound)
    for side, span in enumerate(((ship.earliest, ship.latest), (first + ship.stay, last_out))):
        offer_teams(market, vessel, side, span[0], span[1])
    offer_stays(market, vessel, first, last)
    waiting, deviation, best = ship.waiting * market.scale, ship.deviation * market.scale, np.inf
    for berthing in range(first, last + 1):
        direct, ready = berthing - tow_in, berthing + ship.stay
        arrival, departure, inbound, outbound = np.inf, np.inf, direct, ready
        for start in range(max(direct - slack, ship.earliest), min(direct, ship.latest) + 1):
            cost = offers[0, start] + deviation * abs(start - ship.eta) - waiting * start
            if cost < arrival:
                arrival, inbound = cost, start
        for start in range(ready, min(ready + slack, last_out) + 1):
            cost = offers[1, start] + waiting * (start + tow_out)
            if cost < departure:
                departure, outbound = cost, start
        if arrival + departure + offers[2, berthing] < best:
            best = arrival + departure + offers[2, berthing]
            bid.start[0], bid.berthing, bid.start[1] = inbound, berthing, outbound
    return best


@inner
def tug_quote(market: Market, vessel: int, side: int, tug: int) -> int:
    if tug == NOBODY:
        return 0
    start, length = market.bids[vessel].start[side], market.job_time[vessel, side]
    fee = market.rate[tug] * market.tow_time[vessel, side]
    return quote_for(market.board.sums, tug, start, length) + fee


@inner
def choose_team(market: Market, vessel: int, side: int) -> None:
    """Write the cheapest team for the bid's start into the bid."""
    bid, lowest, partners = market.bids[vessel], market.lowest, market.partners[vessel]
    best, cheapest, holder = 4 * NEVER, NEVER, 0
    for tug in range(len(partners)):
        own = tug_quote(market, vessel, side, tug)
        if tug < market.singles[vessel]:
            if own <= best:
                best, bid.strong[side], bid.weak[side] = own, tug, NOBODY
        elif partners[tug] and own + lowest[partners[tug], 0] < best:
            best = own + lowest[partners[tug], 0]
            bid.strong[side], bid.weak[side] = lowest[partners[tug], 1], tug
        if own <= cheapest:
            cheapest, holder = own, tug
        lowest[tug + 1, 0], lowest[tug + 1, 1] = cheapest, holder


@inner
def rebid(market: Market, vessel: int, sweep: int) -> None:
    """Replace the vessel's bid by its cheapest one, or withdraw it."""
    ship, bid, board = market.vessels[vessel], market.bids[vessel], market.board
    book_bid(market, vessel, np.int64(-1))
    cost, penalty = choose_times(market, vessel), ship.penalty * market.scale
    if cost >= penalty:
        bid.berths = NOBODY
        bid.wakes = sweep + int(min(NAP * (cost / (penalty + 1) - 1), LONGEST_NAP))
        return
    bid.berths = market.first_class[vessel]
    while (
        quote_for(board.sums, bid.berths, bid.berthing, ship.stay) > market.offers[2, bid.berthing]
    ):
        bid.berths += 1
    book(board, bid.berths, bid.berthing, ship.stay, np.int64(1))
    for side in range(2):
        held = tug_quote(market, vessel, side, bid.strong[side])
        held += tug_quote(market, vessel, side, bid.weak[side])
        if bid.strong[side] == NOBODY or held != market.offers[side, bid.start[side]]:
            choose_team(market, vessel, side)
        book_team(board, bid, side, market.job_time[vessel, side], np.int64(1))


@inner
def reprice(market: Market, mood: Mood) -> None:
    board, real = market.board, np.float32
    fall, pull, share = real(mood.fall), real(mood.pull), real(mood.anchor)
    for resource in range(len(board.spare)):
        price, surcharge, spare = (
            board.price[resource],
            board.surcharge[resource],
            board.spare[resource],
        )
        anchor, grudge = market.anchor[resource], market.grudge[resource]
        step, base = real(mood.step * market.pace[resource]), real(market.base[resource])
        for period in range(len(spare)):
            excess, old = real(-spare[period]), price[period]
            size = base + real(1 - BASE_SHARE) * max(old, real(0))
            # The floor keeps a fading grudge clear of denormal numbers, which are very slow.
            kept = max(grudge[period] * real(GRUDGE_KEPT), real(1e-6))
            grudge[period] = kept + (real(GRUDGE) if excess > 0 else real(0))
            surcharge[period] = real(mood.surcharge) * size * (real(1) + grudge[period])
            new = old + step * size * (excess if excess > 0 else excess * fall)
            strength = pull * real(PULL_DOWN) if old > anchor[period] else pull
            new += strength * (share * anchor[period] - old)
            price[period] = min(max(new, real(LOWEST_PRICE) * surcharge[period]), real(FULL))


@entry
def haggle(market: Market, mood: Mood, first_sweep: int, sweeps: int) -> None:
    for sweep in range(first_sweep, first_sweep + sweeps):
        reprice(market, mood)
        requote(market.board)
        for vessel in market.order:
            if market.bids[vessel].wakes <= sweep and (
                np.random.random() < mood.restless or clashes(market, vessel)
            ):
                rebid(market, vessel, sweep)


@entry
def settle(market: Market, everybody: bool) -> float:
    """Let the vessels that clash, or everybody, bid once more; drop any that still clash.

    Returns the cost of the bids, less the penalties of all vessels.
    """
    requote(market.board)
    for vessel in market.order:
        if everybody or clashes(market, vessel):
            rebid(market, vessel, np.int64(0))
    total = 0.0
    for vessel in market.order:
        ship, bid = market.vessels[vessel], market.bids[vessel]
        if clashes(market, vessel):
            book_bid(market, vessel, np.int64(-1))
            bid.berths = NOBODY
        if bid.berths != NOBODY:
            total += ship.waiting * (bid.start[1] + market.tow_time[vessel, 1] - bid.start[0])
            total += ship.deviation * abs(bid.start[0] - ship.eta) - ship.penalty
            for side in range(2):
                rate = market.rate[bid.strong[side]]
                rate += market.rate[bid.weak[side]] if bid.weak[side] != NOBODY else 0
                total += rate * market.tow_time[vessel, side] / market.scale
    return total


@inner
def draw(pool: Array, size: int, most: int, chosen: Array, count: int) -> int:
    """Append up to `most` random members of `pool[:size]` to `chosen[:count]`."""
    wanted = min(size, np.random.randint(1, most + 1))
    for taken in range(wanted):
        place = np.random.randint(taken, size)
        chosen[count + taken], pool[place] = pool[place], pool[taken]
    return count + wanted


@entry
def ruin_and_recreate(
    state: Any, periods: int, heat: float, moves: int, record: float, pool: Array, chosen: Array
) -> int:
    """Anneal for some moves, but stop at a cost below `record`. Returns how many were made."""
    for move in range(moves):
        period, reach = np.random.randint(0, periods + 1), np.random.randint(0, 2)
        size = toolkit.active(state, period, period + reach, np.random.random() < 0.8, pool)
        removed = draw(pool, size, np.int64(5), chosen, np.int64(0))
        change = 0.0
        for vessel in chosen[:removed]:
            change += toolkit.remove(state, vessel)
        size = toolkit.waiting(state, period - 2, period + 1, pool)
        count = draw(pool, size, np.int64(3), chosen, removed)
        weight = np.random.random()
        for left in range(count, 0, -1):
            place = np.random.randint(0, left)
            change += toolkit.insert(state, chosen[place], weight)
            chosen[place] = chosen[left - 1]
        if change > -heat * np.log(1 - np.random.random()):
            toolkit.undo(state)
            continue
        toolkit.commit(state)
        if toolkit.total_cost(state) < record:
            return move + 1
    return moves


def polish(schedule: Any, periods: int, heats: tuple[float, float], deadline: float) -> Any:
    """The best schedule that annealing meets before the deadline."""
    vessels = schedule.state.vessels
    best, began, moves = schedule.copy(), time.perf_counter(), 1
    pool, chosen = np.empty(len(vessels), np.int64), np.empty(8, np.int64)
    unit = float(vessels["penalty"].mean())
    while (now := time.perf_counter()) < deadline:
        heat = unit * heats[0] * (heats[1] / heats[0]) ** ((now - began) / (deadline - began))
        record = best.total_cost() - 1e-9 * unit
        made = ruin_and_recreate(schedule.state, periods, heat, moves, record, pool, chosen)
        if schedule.total_cost() < record:
            best = schedule.copy()
        moves = int(np.clip(made * 1e-3 / (time.perf_counter() - now + 1e-9), 1, 2 * moves))
    return best


def open_market(state: Any, capacities: Array) -> Market | None:
    """A market with no bids, or None if the instance does not suit one."""
    ships, tugs, job_time = state.vessels, state.fleet.tugs, state.job_time
    sizes, counts = np.unique(capacities, return_counts=True)
    capacity = np.concatenate([np.ones(len(tugs), np.int32), counts])
    periods = int(ships["last_outbound"].max() + job_time.max()) + 1
    if (
        max(job_time.max(), ships["stay"].max()) > LONGEST_BOOKING
        or len(capacity) * max(periods, len(ships)) > MOST_CELLS
        or ships["penalty"].max() < 1e-100
    ):
        return None
    singles, partners = team_options(ships["need"], tugs["power"], state.teams.shape[2])
    first_class = len(tugs) + np.searchsorted(np.cumsum(counts), ships["first_berth"], "right")
    possible = (ships["earliest"] <= ships["latest"]) & (first_class < len(capacity))
    order = np.flatnonzero(possible & ((singles > 0) | partners.any(axis=1)))
    if 10 * len(order) <= 8 * possible.sum():
        return None  # too many vessels need larger teams
    scale = LARGEST_PENALTY / float(ships["penalty"].max())
    typical = scale * ships["penalty"].mean() / max(job_time.sum(axis=1).mean(), 1)
    strength = ((tugs["power"] + 1) / (tugs["power"].mean() + 1)) ** POWER_EXPONENT
    price, surcharge, anchor, grudge = np.zeros((4, len(capacity), periods), np.float32)
    spare = np.repeat(capacity[:, None], periods, axis=1).astype(np.int32)
    sums = np.zeros((len(capacity), periods + 1 + LANES), np.int32)
    return Market(
        board=Board(spare, price, surcharge, np.zeros_like(spare), sums),
        anchor=anchor,
        grudge=grudge,
        base=BASE_SHARE * typical * np.concatenate([strength, np.full(len(sizes), BERTH_BASE)]),
        pace=np.concatenate([np.ones(len(tugs)), np.full(len(sizes), BERTH_PACE)]),
        vessels=ships,
        tow_time=state.tow_time,
        job_time=job_time,
        tolerance=state.tolerance,
        scale=scale,
        rate=np.minimum(np.rint(scale * tugs["cost"]), FULL).astype(np.int64),
        singles=singles,
        partners=partners,
        first_class=first_class,
        bids=np.full(len(ships), NOBODY, BID),
        order=order,
        lowest=np.full((len(tugs) + 1, LANES), NEVER, np.int32),
        offers=np.zeros((3, periods + LANES), np.int32),
    )


def team_options(need: Array, power: Array, team_limit: int) -> tuple[Array, Array]:
    singles = np.searchsorted(-power, -need, "right")
    enough = np.searchsorted(-power, power - need[:, None], "right")
    partners = np.minimum(enough, np.arange(len(power))) * (team_limit > 1)
    return singles, partners.astype(np.uint32)


class Auction:
    """Runs a market's phases against the clock."""

    def __init__(self, market: Market) -> None:
        self.market, self.sweeps, self.sweep_time = market, 0, 1.0

    def phase(self, moods: tuple[Mood, Mood], sweeps: int, deadline: float) -> Iterator[float]:
        """Haggle for some sweeps, or fewer if time is short, yielding progress from 0 to 1."""
        began, first, progress = time.perf_counter(), self.sweeps, 0.0
        while progress < 1 and (now := time.perf_counter()) < deadline:
            mood = Mood(*(a * (b / a) ** progress for a, b in zip(*moods, strict=True)))
            batch = int(min(max((deadline - began) / 100 / self.sweep_time, 1), 8))
            np.random.shuffle(self.market.order)
            haggle(self.market, mood, self.sweeps, batch)
            self.sweeps += batch
            self.sweep_time = (time.perf_counter() - now) / batch + 1e-9
            spent = (time.perf_counter() - began) / (deadline - began)
            progress = max((self.sweeps - first) / sweeps, spent)
            yield progress

    def find_anchor(self, deadline: float) -> None:
        anchor, samples = self.market.anchor, 0
        for progress in self.phase(OPENING, OPENING_SWEEPS, deadline):
            if progress > 0.5:
                samples += 1
                anchor += (self.market.board.price - anchor) / samples

    def cycle(self, sweeps: int, deadline: float) -> Array:
        """The best feasible bids met while the surcharge rises."""
        best, last = (np.inf, self.market.bids), 0
        for progress in self.phase(CYCLE, sweeps, deadline):
            clashing = bool(self.market.board.spare.min() < 0)
            if progress > 0.4 and self.sweeps - last >= SWEEPS_BETWEEN_REPAIRS[clashing]:
                best = min(best, self.repaired(), key=operator.itemgetter(0))
                last = self.sweeps
        return min(best, self.repaired(), key=operator.itemgetter(0))[1]

    def repaired(self) -> tuple[float, Array]:
        """Feasible bids near the present ones, and their cost. The market is left as it is."""
        board = Board(*(table.copy() for table in self.market.board))
        trial = self.market._replace(board=board, bids=self.market.bids.copy())
        board.surcharge[:] = FULL
        for weight in REPAIR_WEIGHTS:
            board.price[:] = weight * np.maximum(self.market.board.price, 0)
            cost = settle(trial, weight < 1)
        return cost, trial.bids


def schedule_of(bids: Array, market: Market, empty: Any, capacities: Array) -> Any:
    """In order of berthing, each stay takes the berth of its class that has been free longest."""
    schedule, tug_ids = empty.copy(), empty.state.fleet.tugs["id"].tolist()
    classes = [dict.fromkeys(np.flatnonzero(capacities == c), 0) for c in np.unique(capacities)]
    for vessel in np.argsort(bids["berthing"]):
        berths, berthing, starts, strong, weak, _ = bids[vessel].item()
        if berths != NOBODY:
            free_from = classes[berths - len(tug_ids)]
            berth = min(free_from, key=free_from.__getitem__)
            if stay := market.vessels["stay"][vessel]:
                free_from[berth] = berthing + stay
            pairs = zip(strong, weak, strict=True)
            teams = [[tug_ids[tug] for tug in pair if tug != NOBODY] for pair in pairs]
            schedule.place(vessel, (berth, berthing, *starts, *teams))
    schedule.commit()
    return schedule


def set_anchor_prices(schedule: Any, market: Market, capacities: Array, periods: int) -> None:
    prices = np.zeros((periods + 1, len(market.anchor)))
    known = np.maximum(market.anchor.T[: periods + 1], 0)
    prices[: len(known)] = known / market.scale
    berth_class = len(market.rate) + np.unique(capacities, return_inverse=True)[1]
    schedule.set_prices(prices[:, schedule.state.tug_rank], prices[:, berth_class])


def without_market(schedule: Any, tools: dict[str, Any], periods: int, deadline: float) -> Any:
    prices = tools["compute_prices"](seconds=OPENING_SHARE * (deadline - time.perf_counter()))
    schedule.set_prices(prices.tug, prices.berth)
    for vessel in prices.reduced_cost.argsort():
        if time.perf_counter() < deadline:
            schedule.insert(vessel, 0.5)
    schedule.commit()
    return polish(schedule, periods, LONE_POLISH_HEAT, deadline)


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> Any:
    began, clock = time.perf_counter(), time.perf_counter
    deadline = began + TIME_USED * time_limit_s - HANDOVER * instance["vessel_num"]
    periods = instance["time_periods"]
    empty, capacities = tools["new_schedule"](), np.array(instance["berth_capacities"])
    market = open_market(empty.state, capacities)
    if market is None:
        return without_market(empty, tools, periods, deadline)
    auction, best = Auction(market), empty
    auction.find_anchor(began + OPENING_SHARE * time_limit_s)
    set_anchor_prices(empty, market, capacities, periods)
    closing = deadline - FINAL_SHARE * time_limit_s
    sweeps, cycle_time = CYCLE_SWEEPS_PER_VESSEL * len(market.order), 0.0
    while not cycle_time or closing - clock() > cycle_time / 3:
        start = clock()
        bids = auction.cycle(sweeps, closing - POLISH_SHARE * (closing - start))
        schedule = schedule_of(bids, market, empty, capacities)
        until = min(clock() + POLISH_SHARE * (clock() - start), closing)
        schedule = polish(schedule, periods, POLISH_HEAT, until)
        best = min(schedule, best, key=lambda found: found.total_cost())
        cycle_time = clock() - start + 1e-9
    return polish(best, periods, POLISH_HEAT, deadline)


def warmup(instance: dict[str, Any], tools: dict[str, Any]) -> None:
    schedule = tools["new_schedule"]()
    pool, chosen = np.empty(instance["vessel_num"], np.int64), np.empty(8, np.int64)
    ruin_and_recreate(schedule.state, instance["time_periods"], 1.0, 1, 0.0, pool, chosen)
    if market := open_market(schedule.state, np.array(instance["berth_capacities"])):
        haggle(market, OPENING[0], 0, 1)
        settle(market, True)
