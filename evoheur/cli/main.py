"""The `evoheur` command."""

import io
import os
import signal
import sys
from importlib.metadata import version
from typing import Annotated

import typer

from evoheur.cli import best, bound, check, compare, doctor, evolve, generate, report, resume, score
from evoheur.cli.output import print_error
from evoheur.errors import EvoheurError
from evoheur.problems.extensions import command_groups

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
for _command in (
    evolve.evolve,
    resume.resume,
    best.best,
    report.report,
    score.score,
    compare.compare,
    check.check,
    bound.bound,
    generate.generate,
    doctor.doctor,
):
    app.command()(_command)
for _name, _group in command_groups().items():
    app.add_typer(_group, name=_name)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"evoheur {version('evoheur')}")
        raise typer.Exit


@app.callback()
def _root(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Evolve scheduling heuristics with a language model, and score them in a sandbox."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # a batch system's Ctrl-C
    try:
        app(prog_name="evoheur")
    except EvoheurError as error:
        print_error(str(error))
        sys.exit(2)
    except OSError as error:
        where = f"{os.fsdecode(error.filename)}: " if error.filename else ""
        print_error(f"{where}{error.strerror or error}")
        sys.exit(2)
