"""`evoheur bound`"""

from evoheur.cli import flags
from evoheur.cli.output import number, print_json, print_table
from evoheur.cli.progress import showing_progress
from evoheur.problems.bounds import lower_bound
from evoheur.problems.instances import instances_to_score
from evoheur.problems.named import Overrides, variant
from evoheur.problems.registry import DEFAULT_PROBLEM, ProblemSpec


@flags.with_overrides
def bound(
    instances: flags.Instances = None,
    problem: flags.ProblemName = DEFAULT_PROBLEM,
    overrides: Overrides = None,
    as_json: flags.AsJson = False,
) -> None:
    """Compute a lower bound on the cost of each instance."""
    from evoheur.api.checking import require_bound

    spec = ProblemSpec.find(problem)
    require_bound(spec)
    with showing_progress():
        rows = [
            (instance.name, lower_bound(spec, instance), variant(spec.load(), instance.data))
            for instance in instances_to_score(spec.load(), instances or (), overrides)
        ]
    if as_json:
        print_json({"results": [{"instance": n, "bound": b, **rules} for n, b, rules in rows]})
    else:
        print_table(
            ["instance", ">bound", *spec.load().variant_fields],
            [(name, number(value, ",.2f"), *rules.values()) for name, value, rules in rows],
        )
