"""`evoheur doctor`"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

import evoheur
from evoheur.cli.flags import AsJson, flags_from, given, with_overrides
from evoheur.cli.output import print_json, print_table, say
from evoheur.cli.progress import showing_progress
from evoheur.problems.named import Overrides
from evoheur.proposers.openai.service import FOR_A_SERVICE
from evoheur.settings.whole import Flat

_NEEDED_OF_A_MODEL = ("address", "model", "first prompt")
_FOR_THE_FIRST_PROMPT = (
    *("problem", "train", "validation", "test", "start", "tools", "grant", "sandbox"),
    *("time_limit", "templates", "prompt_chars", "hint", "tries"),
)


@with_overrides
@flags_from(Flat, ["model", *FOR_A_SERVICE, "price", *_FOR_THE_FIRST_PROMPT])
def doctor(
    config: Annotated[Path | None, typer.Option(help="A TOML file; flags override it.")] = None,
    overrides: Overrides = None,
    as_json: AsJson = False,
    **options: Any,
) -> None:
    """Check the sandboxes and, with one small call, a --model; say how to mend them."""
    from evoheur.api.diagnosing import SANDBOXES

    settings = given(options | {"overrides": overrides or None})
    with showing_progress():
        findings = evoheur.doctor(config=config, **settings)
    sandbox = next((f.name for f in findings if f.ok and f.name in SANDBOXES), None)
    vital = [f.ok for f in findings if f.name.startswith(_NEEDED_OF_A_MODEL)]
    if as_json:
        checks = [asdict(finding) for finding in findings]
        print_json({"sandbox": sandbox, "model": all(vital) if vital else None, "checks": checks})
    else:
        rows = [(f.name, "ok" if f.ok else "no", f.detail) for f in findings]
        print_table(["check", "result", "detail"], rows)
        only = "No sandbox works, so only bundled baselines and their mutations will run."
        say(f"\nHeuristics will run in {sandbox}." if sandbox else f"\n{only}")
        if vital:
            say("The model is ready." if all(vital) else "The model is not ready for a run.")
    if sandbox is None or not all(vital):
        raise typer.Exit(1)
