"""`evoheur doctor`"""

from dataclasses import asdict

import typer

import evoheur
from evoheur.cli.flags import AsJson
from evoheur.cli.output import print_json, print_table, say
from evoheur.cli.progress import showing_progress


def doctor(as_json: AsJson = False) -> None:
    """Check the sandboxes, and say how to mend them."""
    from evoheur.api.diagnosing import SANDBOXES

    with showing_progress():
        findings = evoheur.doctor()
    sandbox = next((f.name for f in findings if f.ok and f.name in SANDBOXES), None)
    if as_json:
        print_json({"sandbox": sandbox, "checks": [asdict(finding) for finding in findings]})
    else:
        rows = [(f.name, "ok" if f.ok else "no", f.detail) for f in findings]
        print_table(["check", "result", "detail"], rows)
        only = "No sandbox works, so only bundled baselines and their mutations will run."
        say(f"\nHeuristics will run in {sandbox}." if sandbox else f"\n{only}")
    if sandbox is None:
        raise typer.Exit(1)
