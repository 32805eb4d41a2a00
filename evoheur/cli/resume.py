"""`evoheur resume`"""

from typing import Annotated, Any

import typer

import evoheur
from evoheur.cli.flags import AsJson, RunFolder, flags_from, given
from evoheur.cli.progress import showing_progress
from evoheur.cli.run_summary import print_summary
from evoheur.evolution.ways import NAMED_WAYS
from evoheur.settings.whole import CHANGEABLE, Flat


@flags_from(Flat, CHANGEABLE, proposer=NAMED_WAYS)
def resume(
    run: RunFolder,
    rescore: Annotated[
        bool, typer.Option("--rescore", help="Run every candidate again, with today's problem.")
    ] = False,
    as_json: AsJson = False,
    **options: Any,
) -> None:
    """Continue a run. Settings not given stay as they were; budgets are totals."""
    with showing_progress():
        summary = evoheur.resume(run, rescore=rescore, **given(options))
    print_summary(summary, as_json=as_json)
