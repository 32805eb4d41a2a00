"""The commands, gathered."""

from importlib.metadata import version
from typing import Annotated

import typer

from evoheur.cli import (
    best,
    bound,
    check,
    compare,
    doctor,
    evolve,
    experiment,
    generate,
    report,
    resume,
    score,
    watch,
)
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
    experiment.experiment,
    watch.watch,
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
