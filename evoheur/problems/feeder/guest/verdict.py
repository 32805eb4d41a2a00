"""From an untrusted answer to its cost and named violations."""

from evoheur.problems.evaluation import Evaluation, Violation
from evoheur.problems.feeder.guest.port import Ints, Port, starts_of
from evoheur.problems.feeder.guest.rules import Breach, Rule, check

_STARTS = "operation {operation} starts at {time}, "
_MESSAGES = {
    Rule.WINDOW: _STARTS + "outside its window {earliest}..{latest}",
    Rule.ARRIVAL: _STARTS + "but vessel {vessel} cannot reach terminal {terminal} before {value}",
    Rule.DEPARTURE: "vessel {vessel} leaves the port at {value}, but must leave by {deadline}",
    Rule.OVERLAP: _STARTS + "but operation {other} holds terminal {terminal} until {value}",
    Rule.CLOSURE: "operation {operation} runs over [{time}, {value}),"
    " but terminal {terminal} is closed over [{closes}, {reopens})",
    Rule.SAILING: _STARTS + "but after operation {other}"
    " vessel {vessel} is not ready at terminal {terminal} until {value}",
    Rule.PRECEDENCE: _STARTS + "but must follow operation {other}, which ends at {value}",
    Rule.CAPACITY: "vessel {vessel} carries {value} containers after operation {operation},"
    " but holds only {capacity}",
}


def evaluate(port: Port, solution: object) -> Evaluation:
    start = starts_of(port, solution)
    handling, departure, breaches = check(port, start)
    return Evaluation(
        handling + departure,
        {"handling": handling, "departure": departure},
        tuple(_violation(port, start, breach) for breach in breaches),
    )


def _violation(port: Port, start: Ints, breach: Breach) -> Violation:
    ops, vessels = port.operations, port.vessels
    rule, op, other, value = breach
    vessel = ops.vessel[op]
    where = {
        "operation": ops.id[op],
        "vessel": vessels.id[vessel],
        "terminal": ops.terminal[op],
        "time": value if rule == Rule.DEPARTURE else start[op],
    }
    if rule == Rule.CLOSURE:
        where |= {"closes": port.closures.begin[other], "reopens": port.closures.end[other]}
    elif other != op:
        where["other"] = ops.id[other]
    message = _MESSAGES[rule].format(
        **where,
        value=value,
        earliest=ops.earliest_start[op],
        latest=ops.latest_start[op],
        deadline=vessels.latest_departure[vessel],
        capacity=vessels.capacity[vessel],
    )
    return Violation(rule.name.lower(), message, {key: int(at) for key, at in where.items()})
