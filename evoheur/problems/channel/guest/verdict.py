"""From an untrusted answer to its cost and its violations, in words."""

from evoheur.problems.channel.guest.port import NOBODY, Port, crew_of, ints, tugs_of
from evoheur.problems.channel.guest.rules import RULES, TUG_BUSY, TUG_SET, Fault, Schedule, check
from evoheur.problems.evaluation import Evaluation, Violation
from evoheur.problems.shapes import fields, items, rows_by_id, whole

_MESSAGES = {
    "ready": "starts at {actual}, but is not ready until {limit}",
    "entrance_gap": "passes the entrance at {actual}, but movement {other} bars it until {limit}",
    "breakwater_gap": (
        "passes the breakwater at {actual}, but movement {other} bars it until {limit}"
    ),
    "tug_set": (
        "must list exactly {limit} of tugs 1..{num_tugs}, but lists {listed}, "
        "with {actual} distinct and in range"
    ),
    "tug_busy": "needs tug {tugs} at {actual}, but movement {other} ties it up until {limit}",
    "tide": "runs from {start} to {end}, past the edge of its tide window at {limit}",
    "precedence": (
        "passes the entrance at {actual}, but must come after movement {other}, "
        "which passes at {limit}"
    ),
}


def read_schedule(port: Port, solution: object) -> Schedule:
    """Raises `Malformed` unless every movement has one whole start and a list of whole tugs."""
    ids = port.ids.tolist()
    (movements,) = fields(solution, "solution", ["movements"])
    rows = rows_by_id(movements, "movements", ids, ["start", "tugs"])
    starts, crews, listed = [], [], []
    for key, (start, raw_tugs) in zip(ids, rows, strict=True):
        what = f"tugs of movement {key}"
        tugs = [whole(tug, what) for tug in items(raw_tugs, what)]
        starts.append(whole(start, f"start of movement {key}"))
        crews.append(crew_of(tug for tug in tugs if 1 <= tug <= port.num_tugs))
        listed.append(len(tugs))
    return Schedule(ints(starts), ints(crews), ints(listed))


def evaluate(port: Port, solution: object) -> Evaluation:
    schedule = read_schedule(port, solution)
    waiting, faults = check(port, schedule)
    total, inbound = int(waiting.sum()), int(waiting @ port.inbound)
    return Evaluation(
        objective=total,
        components={"inbound_waiting": inbound, "outbound_waiting": total - inbound},
        violations=tuple(_describe(port, schedule, fault) for fault in faults),
    )


def _describe(port: Port, schedule: Schedule, fault: Fault) -> Violation:
    i, rule = fault.movement, RULES[fault.rule]
    start = int(schedule.start[i])
    time = start + int(port.to_tugs[i]) if fault.rule == TUG_SET else fault.actual
    where = {"movement": int(port.ids[i]), "time": time}
    shared: list[int] = []
    if fault.other != NOBODY:
        where["other"] = int(port.ids[fault.other])
    if fault.rule == TUG_BUSY:
        shared = tugs_of(int(schedule.crew[i] & schedule.crew[fault.other]))
        where["tug"] = shared[0]
    message = _MESSAGES[rule].format(
        actual=fault.actual,
        limit=fault.limit,
        other=where.get("other"),
        tugs=" and ".join(map(str, shared)),
        start=start,
        end=start + port.duration[i],
        listed=schedule.listed[i],
        num_tugs=port.num_tugs,
    )
    return Violation(rule, f"movement {where['movement']} {message}", where)
