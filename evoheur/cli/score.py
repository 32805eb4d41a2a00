"""`evoheur score`"""

import json
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Any

import typer

import evoheur
from evoheur.cli import flags
from evoheur.cli.output import brief, number, print_error, print_json, print_table, say
from evoheur.cli.progress import showing_progress
from evoheur.files.exact import exact
from evoheur.files.paths import given_path
from evoheur.files.text import write_text
from evoheur.problems.instance_files import resembles_instance
from evoheur.problems.instances import instances_to_score
from evoheur.problems.named import NamedInstance, Overrides
from evoheur.problems.registry import DEFAULT_PROBLEM, ProblemSpec
from evoheur.reporting import pictures
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.outcome import Outcome, failures_in, mean_gap, mean_published, remark


@flags.with_overrides
@flags.flags_from(ScoringOptions, ScoringOptions.model_fields)
def score(
    heuristic: Annotated[str, typer.Argument(help="A .py file, or baseline:NAME.")],
    instances: flags.Instances = None,
    problem: flags.ProblemName = DEFAULT_PROBLEM,
    solutions: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each answer as <instance>.json.")
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Draw each answer as <instance>.png, or to an image file."
        ),
    ] = None,
    bound: Annotated[bool, typer.Option(help="Show the gap to the bound.")] = True,
    overrides: Overrides = None,
    as_json: flags.AsJson = False,
    **options: Any,
) -> None:
    """Run one heuristic in the sandbox, and check and cost its answers."""
    spec = ProblemSpec.find(problem)
    plot, solutions = plot and given_path(plot), solutions and given_path(solutions)
    if plot:
        pictures.prepare_place(spec, plot)
    if solutions:
        _prepare_folder(solutions, instances or [], spec)
    with showing_progress():
        outcomes = evoheur.score(
            heuristic,
            instances or (),
            problem=problem,
            overrides=overrides,
            bound=bound,
            **flags.given(options),
        )
    if as_json:
        results = [_as_json(outcome) for outcome in outcomes]
        whole = {"heuristic": heuristic, "sandbox": outcomes[0].sandbox}
        print_json(whole | {"score": mean_published(outcomes), "results": results})
    else:
        _print_outcomes(outcomes)
    _print_remarks(heuristic, outcomes)
    for outcome in outcomes:
        if solutions and outcome.solution is not None:
            text = json.dumps(json.loads(exact.dumps(outcome.solution)))
            write_text(solutions / f"{outcome.instance}.json", text + "\n")
    if plot:
        named = instances_to_score(spec.load(), instances or (), overrides)
        _draw(spec, named, outcomes, plot)
    if any(outcome.status != "ok" for outcome in outcomes):
        raise typer.Exit(2 if any(outcome.status == "unjudged" for outcome in outcomes) else 1)


def _prepare_folder(folder: Path, instances: list[str], problem: ProblemSpec) -> None:
    """Fail before the work, and never write `<instance>.json` over the instance."""
    for place in map(given_path, instances):
        for file in place.rglob("*.json") if place.is_dir() else [place]:
            same = (folder / f"{file.stem}.json").resolve() == file.resolve()
            if same and file.exists() and resembles_instance(problem.load(), file):
                raise evoheur.InputError(f"--solutions {folder} would overwrite {file}")
    folder.mkdir(parents=True, exist_ok=True)


def _draw(
    spec: ProblemSpec, instances: Sequence[NamedInstance], outcomes: Sequence[Outcome], place: Path
) -> None:
    data = {instance.name: instance.data for instance in instances}
    files = pictures.files_in(place, list(data))
    for outcome in outcomes:
        if outcome.solution is None:
            print_error(f"no picture for {outcome.instance}: there is no schedule to draw")
        else:
            pictures.save(spec, data[outcome.instance], outcome.solution, files[outcome.instance])


def _as_json(outcome: Outcome) -> dict[str, Any]:
    fields = asdict(replace(outcome, solution=None))
    variant = fields.pop("variant")
    del fields["solution"]
    return {**variant, **fields, "gap": outcome.gap}


def _print_outcomes(outcomes: Sequence[Outcome]) -> None:
    variants, measure = list(outcomes[0].variant), outcomes[0].measure
    form = ",.2f" if any(abs(outcome.objective or 0) >= 10 for outcome in outcomes) else ".4f"
    numbers = (measure.noun, "best known", "bound", "normalised", "gap", "seconds")
    print_table(
        ["instance", "status", *(f">{name}" for name in numbers), *variants, "note"],
        [
            [
                *(o.instance, o.status),
                *(number(value, form) for value in (o.objective, o.best_known, o.bound)),
                *(number(o.normalised), number(o.gap, ".2%"), number(o.seconds, ".3f")),
                *(*o.variant.values(), brief(remark(o))),
            ]
            for o in outcomes
        ],
    )
    with_gaps = [outcome for outcome in outcomes if outcome.gap is not None]
    facts = [f"{sum(o.status == 'ok' for o in outcomes)} of {len(outcomes)} feasible"]
    if with_gaps:
        facts.append(f"mean gap {mean_gap(with_gaps):.2%} over {len(with_gaps)}")
    if failures := failures_in(outcomes):
        facts.append(failures)
    if (mean := mean_published(outcomes)) is not None:
        facts.append(f"mean {measure.quantity} {mean:.4f}")
        facts += [measure.better] if measure.is_converted else []
    facts += [f"loading took {outcomes[0].load_seconds:.2f} s", f"sandbox {outcomes[0].sandbox}"]
    say(f"\n{'; '.join(facts)}.")


def _print_remarks(heuristic: str, outcomes: Sequence[Outcome]) -> None:
    printed = (line for outcome in outcomes for line in outcome.output.splitlines())
    for note in list(dict.fromkeys(line for line in printed if line.startswith("note: ")))[:5]:
        print_error(f"{heuristic}: {note}")
    if all(o.best_known is not None and (o.gap or 0) < 0 for o in outcomes):
        wanted = "False" if outcomes[0].maximise else "True"
        print_error(
            f"every answer beats the best known: should the problem have maximise = {wanted}?"
        )
    for failed in [outcome for outcome in outcomes if outcome.status != "ok"][:1]:
        details = [violation.message for violation in failed.violations[:3]]
        details += [failed.traceback] if failed.traceback.count("\n") else []
        culprit = "" if failed.status == "unjudged" else f"{heuristic}: "
        details = [detail for detail in details if detail != failed.message]
        print_error("\n".join([f"{culprit}on {failed.instance}: {failed.message}", *details]))
