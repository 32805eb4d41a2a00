"""Looking at a run, which may still be going. Nothing here changes it."""

from pathlib import Path
from typing import SupportsIndex

from evoheur.errors import InputError
from evoheur.experiments.plans.folder import is_experiment
from evoheur.files.paths import given_path
from evoheur.files.records import quoted
from evoheur.files.text import write_text
from evoheur.problems.registry import GivenProblem, ProblemSpec
from evoheur.store.run import Run
from evoheur.store.standings import Standing, ranking, standings


def best(run: str | Path, top: int | None = None) -> list[Standing]:
    """The run's candidates, best first."""
    if not isinstance(top, SupportsIndex | None):
        raise InputError(f"top: expected a whole number, got {quoted(top)}")
    with Run.open(given_path(run)) as opened:
        return standings(opened, ranking(opened)[:top])


def report(
    run: str | Path, out: str | Path | None = None, *, problem: GivenProblem | None = None
) -> Path:
    """Write the run as one HTML file, by default `report.html` in its folder, and return its path.

    An experiment's folder gives one report on all its arms, with tables and charts beside it.
    No code that the run holds is executed. So where its problem came from a file, schedules are
    drawn only if `problem` names that file.
    """
    if is_experiment(folder := given_path(run)):
        from evoheur.experiments.findings.page import write_report

        if problem:
            raise InputError(
                "--problem has no use in an experiment's report: it draws no schedules"
            )
        write_report(folder, file := _report_file(given_path(out) if out else folder))
        return file

    from evoheur.reporting.page import render

    with Run.open(given_path(run)) as opened:
        file = _report_file(given_path(out) if out else opened.folder)
        write_text(file, render(opened, _matching_problem(opened, problem) if problem else None))
    return file


def _report_file(place: Path) -> Path:
    if place.is_dir():
        return place / "report.html"
    if place.is_file() and place.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{place} exists and is not an .html file: choose another --out")
    return place


def _matching_problem(run: Run, given: GivenProblem) -> ProblemSpec:
    spec = ProblemSpec.find(given)
    found, wanted = spec.load().name, run.header.problem_name
    if found != wanted:
        raise InputError(f"{spec.name} is the problem {found}, but the run's problem is {wanted}")
    return spec
