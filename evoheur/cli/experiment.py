"""`evoheur experiment`"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import evoheur
from evoheur.cli.flags import AsJson, flags_from, given, with_overrides
from evoheur.cli.output import print_json, print_table, print_warnings, say
from evoheur.cli.progress import showing_progress
from evoheur.evolution.ways import NAMED_WAYS
from evoheur.experiments.plans.plan import Shape
from evoheur.problems.named import Overrides
from evoheur.settings.whole import Flat

if TYPE_CHECKING:
    from evoheur.experiments.findings.arms import Findings


class _Options(Flat, Shape):
    pass


@with_overrides
@flags_from(_Options, [n for n in _Options.model_fields if n != "overrides"], proposer=NAMED_WAYS)
def experiment(
    plan: Annotated[Path, typer.Argument(metavar="PLAN.toml", help="Its repeats and its arms.")],
    out: Annotated[Path, typer.Option(help="The experiment's folder.")],
    overrides: Overrides = None,
    as_json: AsJson = False,
    **options: Any,
) -> None:
    """Run several arms, each repeated, and report on them. Run it again to resume.

    Flags replace the settings that the plan gives all arms.
    """
    with showing_progress():
        findings = evoheur.experiment(plan, out=out, overrides=overrides, **given(options))
    print_findings(findings, as_json=as_json)
    if not as_json:
        say(f"\nReport: {findings.folder / 'report.html'}, with its tables in report_files")
    print_warnings(findings.warnings)
    if not any(run.winner for run in findings.runs):
        raise typer.Exit(1)


def print_findings(findings: "Findings", *, as_json: bool) -> None:
    from evoheur.experiments.findings.tables import arms_table, runs_table, tests_table

    if as_json:
        print_json(asdict(findings))
        return
    for table in (runs_table(findings), arms_table(findings), tests_table(findings)):
        if table.rows:
            print_table(table.headers, table.rows)
            say("\n".join(["", *table.notes, ""]) if table.notes else "")
    about = "about " * findings.tokens_estimated
    cost = f", costing {findings.cost:.4g}" if findings.cost else ""
    say(f"In all, {about}{findings.tokens:,} tokens{cost}.")
