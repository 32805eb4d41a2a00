"""`evoheur check`"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from evoheur.cli import flags
from evoheur.cli.output import print_json, print_table, say
from evoheur.files.paths import given_path
from evoheur.problems.evaluation import Evaluation
from evoheur.problems.named import NamedInstance, Overrides, variant
from evoheur.problems.registry import DEFAULT_PROBLEM, ProblemSpec
from evoheur.scoring.job import EVALUATOR_SECONDS

_FORMS = {"normalised": ".6g", "best_known": ".12g", "gap": ".2%"}


@flags.with_overrides
def check(
    instance: Annotated[Path, typer.Argument(help="An instance file, or FILE::INDEX.")],
    solution: Annotated[Path, typer.Argument(help="A solution, as JSON.")],
    problem: flags.ProblemName = DEFAULT_PROBLEM,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw it, as .png, .svg or .pdf.")
    ] = None,
    evaluator_limit: Annotated[
        float, typer.Option(metavar="S", help="Seconds for a user's evaluator.")
    ] = EVALUATOR_SECONDS,
    overrides: Overrides = None,
    as_json: flags.AsJson = False,
) -> None:
    """Check a solution against every rule, and cost it."""
    from evoheur.api.checking import find_instance, load_solution, verdict
    from evoheur.reporting import pictures

    spec = ProblemSpec.find(problem)
    if plot:
        pictures.prepare_file(spec, plot := given_path(plot))
    found = find_instance(spec, instance, overrides)
    answer, model = load_solution(spec, solution), found.data
    evaluation, answer = verdict(spec, found, answer, solution, evaluator_limit)
    facts = _standing(spec, found, evaluation) if evaluation.feasible else {}
    noun = facts.pop("noun", "")
    rules = variant(spec.load(), model)
    if as_json:
        objective = evaluation.objective if evaluation.feasible else None
        verdicts = {"feasible": evaluation.feasible, "objective": objective}
        print_json({**rules, **asdict(evaluation), **verdicts, **facts})
    else:
        under = "".join(f"; {field} {value}" for field, value in rules.items())
        if evaluation.feasible:
            more = "".join(f", {n.replace('_', ' ')} {v:{_FORMS[n]}}" for n, v in facts.items())
            say(f"Feasible, {noun} {evaluation.objective:.12g}{more}{under}")
            say(", ".join(f"{name} {value:.10g}" for name, value in evaluation.components.items()))
        else:
            say(f"Infeasible, {len(evaluation.violations)} violation(s){under}")
            print_table(["rule", "violation"], [(v.rule, v.message) for v in evaluation.violations])
    if plot:
        pictures.save(spec, model, answer, plot)
    if not evaluation.feasible:
        raise typer.Exit(1)


def _standing(spec: ProblemSpec, instance: NamedInstance, evaluation: Evaluation) -> dict[str, Any]:
    """Against the best known, where there is such a thing."""
    from evoheur.scoring.judge import valued
    from evoheur.scoring.yardsticks import known_case

    case = known_case(spec, instance)
    outcome = case.labelled(valued(case, evaluation))
    facts = {name: getattr(outcome, name) for name in _FORMS}
    return {"noun": case.measure.noun} | {n: v for n, v in facts.items() if v is not None}
