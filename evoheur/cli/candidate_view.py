"""One candidate in the terminal: its ancestry, results, diff and code."""

from typing import Any

from rich.syntax import Syntax

from evoheur.cli.output import brief, console, number, plain, print_table, say
from evoheur.store.lineage import ancestry, diff_from_parent
from evoheur.store.records import Split
from evoheur.store.run import Run


def candidate_json(run: Run, id: int) -> dict[str, Any]:
    candidate = run.candidate(id)
    return {
        "id": id,
        "ancestry": [ancestor.id for ancestor in ancestry(run, candidate)],
        "diff": diff_from_parent(run, candidate),
        "source": run.source(id),
    }


def print_candidate(run: Run, id: int) -> None:
    candidate = run.candidate(id)
    say(f"#{id}, {candidate.origin}: {candidate.status}")
    for text in filter(None, (candidate.idea, candidate.note)):
        say(text)
    say("\nAncestry")
    print_table(
        [">id", "operator", "parents", "status", ">train", "idea"],
        [
            [
                *(c.id, c.operator, ",".join(map(str, c.parents)), c.status),
                *(number(c.score if c.finished else None), brief(c.idea)),
            ]
            for c in ancestry(run, candidate)
        ],
    )
    results = [(split, outcome) for split in Split for outcome in run.outcomes(id, split)]
    if results:
        say("\nResults")
        print_table(
            ["phase", "instance", "status", ">cost", ">gap", ">seconds", "note"],
            [
                [
                    *(split, o.instance, o.status, number(o.objective, ",.2f")),
                    *(number(o.gap, ".2%"), number(o.seconds, ".3f"), brief(o.message)),
                ]
                for split, o in results
            ],
        )
    _print_code("Traceback", next((o.traceback for _, o in results if o.traceback), ""), "pytb")
    _print_code("Diff from its parent", diff_from_parent(run, candidate), "diff")
    _print_code("Code", run.source(id), "python")


def _print_code(title: str, code: str | None, language: str) -> None:
    if not code:
        return
    say(f"\n{title}")
    screen = console()
    if screen.is_terminal:
        screen.print(Syntax(plain(code.rstrip()), language, theme="ansi_dark", word_wrap=True))
    else:
        say(code.rstrip())
