"""`evoheur check`"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from evoheur.cli import flags
from evoheur.cli.output import print_json, print_table, say
from evoheur.problems.instances import Overrides, variant
from evoheur.problems.registry import DEFAULT_PROBLEM, ProblemSpec


@flags.with_overrides
def check(
    instance: Annotated[Path, typer.Argument(help="An instance file.")],
    solution: Annotated[Path, typer.Argument(help="A solution, as JSON.")],
    problem: flags.ProblemName = DEFAULT_PROBLEM,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw it, as .png, .svg or .pdf.")
    ] = None,
    overrides: Overrides = None,
    as_json: flags.AsJson = False,
) -> None:
    """Check a solution against every rule, and cost it."""
    from evoheur.api.checking import load_instance, load_solution, verdict
    from evoheur.reporting import pictures

    spec = ProblemSpec.find(problem)
    if plot:
        pictures.prepare_file(spec, plot)
    model = load_instance(spec, instance, overrides)
    answer = load_solution(solution)
    evaluation = verdict(spec, model, answer, solution)
    rules = variant(spec.load(), model)
    if as_json:
        objective = evaluation.objective if evaluation.feasible else None
        verdicts = {"feasible": evaluation.feasible, "objective": objective}
        print_json({**rules, **asdict(evaluation), **verdicts})
    else:
        under = "".join(f"; {field} {value}" for field, value in rules.items())
        if evaluation.feasible:
            say(f"Feasible, cost {evaluation.objective:.12g}{under}")
            say(", ".join(f"{name} {value:.10g}" for name, value in evaluation.components.items()))
        else:
            say(f"Infeasible, {len(evaluation.violations)} violation(s){under}")
            print_table(["rule", "violation"], [(v.rule, v.message) for v in evaluation.violations])
    if plot:
        pictures.save(spec, model, answer, plot)
    if not evaluation.feasible:
        raise typer.Exit(1)
