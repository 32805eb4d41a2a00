"""The end of a run: what it cost, and the train-against-test table."""

from dataclasses import asdict

import typer

from evoheur.cli.output import number, print_error, print_json, print_table, print_warnings, say
from evoheur.store.costs import costs_in_words
from evoheur.store.records import Author
from evoheur.store.standings import PHASES, shown
from evoheur.store.summary import Summary


def print_summary(summary: Summary, *, as_json: bool) -> None:
    tally = ", ".join(f"{count} {status}" for status, count in summary.statuses.items())
    if as_json:
        print_json(asdict(summary))
    else:
        say(f"Run {summary.folder}: {summary.reason}.")
        say(f"{sum(summary.statuses.values())} candidates{f': {tally}' if tally else ''}.")
        for line in costs_in_words(vars(summary)):
            say(line)
        say("; ".join([f"Sandbox: {summary.sandbox}", *summary.variants]) + ".")
        _print_results(summary)
    print_warnings(summary.warnings)
    if summary.winner is None:
        print_error(
            f"no candidate was feasible on every training instance ({tally or 'none was tried'}). "
            f"Each one's reason: evoheur best {summary.folder} --all"
        )
        raise typer.Exit(1)


def _print_results(summary: Summary) -> None:
    if summary.winner is None:
        return
    say()
    print_table(
        [
            "heuristic",
            *(f">{phase}" for phase in PHASES),
            f">test {summary.unit}",
            ">test gap",
            ">test feasible",
            ">train s",
        ],
        [
            [
                s.idea if s.author == Author.BASELINE else f"#{s.id} {s.operator}",
                *(shown(s, phase) for phase in PHASES),
                number(row.objective if summary.unit else None, ",.8g"),
                number(row.gap, ".1%"),
                f"{row.feasible}/{summary.test_instances}",
                number(s.seconds, ".2f"),
            ]
            for row in summary.tested
            for s in [row.standing]
        ],
    )
    say(f"\n{summary.meaning}")
    say(f"Winner: #{summary.winner.id}, {summary.winner.origin}, in {summary.folder / 'best.py'}")
