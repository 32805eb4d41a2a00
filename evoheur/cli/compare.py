"""`evoheur compare`"""

import os
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import evoheur
from evoheur.cli import flags
from evoheur.cli.output import brief, number, print_error, print_json, print_table, say
from evoheur.cli.progress import showing_progress
from evoheur.errors import InputError
from evoheur.experiments.labels import labels
from evoheur.files.paths import given_path
from evoheur.files.spreadsheets import as_csv
from evoheur.files.text import write_text
from evoheur.problems.named import Overrides
from evoheur.problems.registry import DEFAULT_PROBLEM
from evoheur.scoring.options import ScoringOptions

if TYPE_CHECKING:
    from evoheur.experiments.comparison import Comparison, Row

_PICTURES = (".png", ".svg", ".pdf")


@flags.with_overrides
@flags.flags_from(ScoringOptions, [n for n in ScoringOptions.model_fields if n != "time_limit"])
def compare(
    heuristics: Annotated[
        list[str],
        typer.Argument(metavar="HEURISTIC...", help="A .py file, baseline:NAME or a run's folder."),
    ],
    instances: flags.Instances = None,
    problem: flags.ProblemName = DEFAULT_PROBLEM,
    time_limit: Annotated[
        list[str] | None,
        typer.Option(metavar="S", help="Seconds for each instance; repeatable. Default: 10."),
    ] = None,
    seeds: Annotated[int, typer.Option(metavar="N", help="How many seeds, from --seed up.")] = 1,
    bound: Annotated[bool, typer.Option(help="Measure gaps to the bound.")] = True,
    csv_file: Annotated[
        str | None, typer.Option("--csv", metavar="FILE|-", help="Write the table as CSV.")
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw gap against time: .png, .svg or .pdf.")
    ] = None,
    overrides: Overrides = None,
    as_json: flags.AsJson = False,
    **options: Any,
) -> None:
    """Run several heuristics on the same instances, and test whether they differ."""
    if as_json and csv_file == "-":
        raise InputError("--json and --csv - both use standard output: give --csv a file")
    table = None if csv_file in (None, "-") else given_path(str(csv_file))
    picture = given_path(plot) if plot else None
    _check_outputs(table, picture, [*heuristics, *(instances or []), problem])
    with showing_progress():
        comparison = evoheur.compare(
            heuristics,
            instances or (),
            problem=problem,
            time_limits=time_limit or (),
            seeds=seeds,
            overrides=overrides,
            bound=bound,
            **flags.given(options),
        )
    if as_json:
        print_json(comparison.to_json())
    elif csv_file == "-":
        print(_as_csv(comparison), end="")
    else:
        _print_summary(comparison)
    _print_failures(comparison)
    if table:
        write_text(table, _as_csv(comparison))
    if picture:
        from evoheur.experiments.plot import save_comparison_plot

        save_comparison_plot(comparison, picture)
    if any(row.feasibility_rate < 1 for row in comparison.summary):
        raise typer.Exit(1)


def _check_outputs(table: Path | None, picture: Path | None, inputs: Sequence[str]) -> None:
    """Fail before the work, which may take hours."""
    if picture and picture.suffix.lower() not in _PICTURES:
        raise InputError(f"--plot {picture}: the name must end in {', '.join(_PICTURES)}")
    taken = {given_path(place).resolve() for place in inputs}
    for path in filter(None, (table, picture)):
        if path.is_dir():
            raise InputError(f"cannot write {path}: it is a folder")
        if path.resolve() in taken:
            raise InputError(f"cannot write {path}: this command uses it for something else")
        taken.add(path.resolve())
        folder = next(parent for parent in path.absolute().parents if parent.exists())
        if not folder.is_dir():
            raise InputError(f"cannot write {path}: {folder} is not a folder")
        is_device = path.exists() and not path.is_file()
        needed = [path] if is_device else [path, folder]
        if not all(os.access(place, os.W_OK) for place in needed if place.exists()):
            raise InputError(f"cannot write {path}: permission denied")


def _as_csv(comparison: "Comparison") -> str:
    shared = {"gap_to": comparison.gap_to, "sandbox": comparison.sandbox}
    records = [asdict(row) | shared for row in comparison.summary]
    for record in () if comparison.measure.is_converted else records:
        del record["mean_score"]
    lines = [[*records[0], *comparison.variant]]
    lines += [[*record.values(), *comparison.variant.values()] for record in records]
    return as_csv(lines)


def _print_summary(comparison: "Comparison") -> None:
    headers = [">limit", "heuristic", ">mean gap", ">95% interval", ">feasible", ">wins", ">ties"]
    short = labels(row.heuristic for row in comparison.summary)
    has_score = comparison.measure.is_converted
    rows = (
        [*_cells(row, short[row.heuristic]), number(row.mean_score) if has_score else ""]
        for row in comparison.summary
    )
    print_table([*headers, ">seconds", ">p", ">score"], rows)
    say()
    for line in _legend(comparison):
        say(line)


def _cells(row: "Row", label: str) -> list[object]:
    charged = "*" if 0 < row.feasibility_rate < 1 else ""
    return [
        f"{row.time_limit:g} s",
        label.replace("\n", r"\n"),
        charged + (number(row.mean_gap, ".2%") or "none"),
        "" if row.ci_low is None else f"{row.ci_low:.2%} to {row.ci_high:.2%}",
        f"{round(row.feasibility_rate * row.runs)}/{row.runs}",
        *(row.wins, row.ties, number(row.mean_seconds, ".3f")),
        "leader" if row.leader else number(row.p_adjusted, ".3g"),
    ]


def _legend(comparison: "Comparison") -> list[str]:
    from evoheur.experiments.statistics import instances_needed

    count, tests = len(comparison.instances), comparison.tests
    target = f"the {comparison.target}{' here' * (comparison.gap_to == 'best found')}"
    facts = [f"{count} instance(s) × {len(comparison.seeds)} seed(s)", f"gaps are to {target}"]
    facts += [f"sandbox {comparison.sandbox}", *map(" ".join, comparison.variant.items())]
    lines = [f"{'; '.join(facts)}."]
    if any(0 < row.feasibility_rate < 1 for row in comparison.summary):
        lines.append("* A failure counts as the worst gap on its instance, plus 100 points.")
    if comparison.measure.is_converted:
        lines.append(f"A score is the mean of {comparison.measure.quantity}.")
    if count == 1:
        lines.append("One instance gives no interval and no test.")
    if tests:
        lines.append(f"p: Wilcoxon test against the leader, Holm-adjusted for {tests} pair(s).")
        if count < (needed := instances_needed(tests)):
            lines.append(f"No p can be under 0.05 with fewer than {needed} instances.")
    return lines


def _print_failures(comparison: "Comparison") -> None:
    first = {r.heuristic: r.outcome for r in reversed(comparison.results) if r.gap is None}
    for heuristic, failed in first.items():
        print_error(f"{heuristic}: {failed.status} on {failed.instance}: {brief(failed.message)}")
