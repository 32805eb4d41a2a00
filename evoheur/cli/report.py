"""`evoheur report`"""

from pathlib import Path
from typing import Annotated

import typer

import evoheur
from evoheur.cli import flags
from evoheur.cli.output import print_json, say


def report(
    run: flags.RunFolder,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE.html", help="Default: report.html in the run's folder."),
    ] = None,
    problem: Annotated[
        str | None,
        typer.Option(metavar="FILE.py", help="Draw the schedules of a problem that is in a file."),
    ] = None,
    as_json: flags.AsJson = False,
) -> None:
    """Write a run or an experiment as one HTML file that opens offline. It may still be going."""
    file = evoheur.report(run, out, problem=problem)
    if as_json:
        print_json({"report": file, "bytes": file.stat().st_size})
    else:
        say(file)
