"""`evoheur evolve`"""

from pathlib import Path
from typing import Annotated, Any

import typer

import evoheur
from evoheur.cli.flags import AsJson, flags_from, given, with_overrides
from evoheur.cli.output import print_json, say
from evoheur.cli.progress import showing_progress
from evoheur.cli.run_summary import print_summary
from evoheur.evolution.ways import NAMED_WAYS
from evoheur.problems.named import Overrides
from evoheur.settings.whole import Flat


@with_overrides
@flags_from(Flat, [name for name in Flat.model_fields if name != "overrides"], proposer=NAMED_WAYS)
def evolve(
    out: Annotated[
        Path | None, typer.Option(help="The run's folder. Default: under runs/.")
    ] = None,
    config: Annotated[Path | None, typer.Option(help="A TOML file; flags override it.")] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Print the first prompt and send nothing.")
    ] = False,
    overrides: Overrides = None,
    as_json: AsJson = False,
    **options: Any,
) -> None:
    """Evolve heuristics, then test the best on unseen instances."""
    settings: dict[str, Any] = given(options) | {"overrides": overrides}
    if dry_run:
        from evoheur.evolution.config import blaming_file, new_settings
        from evoheur.evolution.preview import first_prompt

        with showing_progress(), blaming_file(config, settings):
            prompt = first_prompt(new_settings(config, settings))
        return print_json({"prompt": prompt}) if as_json else say(prompt.removesuffix("\n"))
    with showing_progress():
        summary = evoheur.evolve(out=out, config=config, **settings)
    return print_summary(summary, as_json=as_json)
