"""`evoheur best`"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from evoheur.cli import flags
from evoheur.cli.candidate_view import candidate_json, print_candidate, require_candidate
from evoheur.cli.experiment import print_findings
from evoheur.cli.output import (
    brief,
    number,
    print_error,
    print_json,
    print_table,
    print_warnings,
    say,
)
from evoheur.cli.progress import showing_progress
from evoheur.experiments.plans.folder import is_experiment
from evoheur.files.records import validated
from evoheur.settings.groups import Scoring
from evoheur.store.cautions import cautions
from evoheur.store.costs import Costs, costs_in_words
from evoheur.store.export import export as export_to
from evoheur.store.run import Run
from evoheur.store.standings import PHASES, Standing, ranking, shown, standings, winner
from evoheur.store.summary import meaning_of_scores, yardsticks


@flags.flags_from(Scoring, ["sandbox", "workers"])
def best(
    run: flags.RunFolder,
    top: Annotated[int, typer.Option(min=1, help="How many to list.")] = 10,
    show_all: Annotated[bool, typer.Option("--all", help="List every candidate.")] = False,
    show: Annotated[
        int | None,
        typer.Option(metavar="ID", help="One candidate's ancestry, thread, diff and code."),
    ] = None,
    portfolio: Annotated[
        int | None, typer.Option(min=1, metavar="K", help="Pick and test the best team of K.")
    ] = None,
    export: Annotated[
        Path | None,
        typer.Option(help="Write the winner, or the one shown, to a file; a team to a folder."),
    ] = None,
    as_json: flags.AsJson = False,
    **options: Any,
) -> None:
    """Show a run's leaderboard or one candidate, and export heuristics; or an experiment's arms."""
    if is_experiment(run) and show is None and not (portfolio or export):
        _print_experiment(run, as_json=as_json)
        return
    with Run.open(run) as opened:
        listed = standings(opened, ranking(opened)[: None if show_all else top])
        result: dict[str, Any] = {"candidates": [standing.to_json() for standing in listed]}
        result["usage"] = Costs.of(opened).flat()
        if portfolio:
            result["portfolio"] = _portfolio(opened, portfolio, export, flags.given(options))
        elif export:
            chosen = winner(opened) if show is None else require_candidate(opened, show)
            export_to(opened, chosen, export)
            print_error(f"wrote #{chosen.id} to {export}")
        if as_json:
            print_json(result | ({} if show is None else {"shown": candidate_json(opened, show)}))
        elif show is not None:
            print_candidate(opened, show)
        elif portfolio:
            _print_portfolio(opened, result["portfolio"])
        else:
            _print_leaderboard(listed)
            if listed:
                say(f"\n{meaning_of_scores(opened, yardsticks(opened))}")
            for line in costs_in_words(result["usage"]):
                say(line)
        if show is None:
            print_warnings(cautions(opened))


def _print_experiment(folder: Path, *, as_json: bool) -> None:
    from evoheur.experiments.findings.arms import findings_of, read_runs

    findings = findings_of(folder, read_runs(folder))
    print_findings(findings, as_json=as_json)
    print_warnings(findings.warnings)


def _print_leaderboard(listed: list[Standing]) -> None:
    if not listed:
        say("No candidate has a result yet.")
        return
    print_table(
        [
            ">id",
            ">thread",
            ">draft",
            "operator",
            "parents",
            "status",
            *(f">{phase}" for phase in PHASES),
            *(">s", ">tokens", ">cost"),
            "idea or fault",
        ],
        [
            [
                *(s.id, s.thread, s.thread and s.draft),
                *(s.operator, ",".join(map(str, s.parents)), s.status),
                *(shown(s, phase) for phase in PHASES),
                number(s.seconds, ".2f"),
                *(number(s.tokens or None, ","), number(s.cost or None, ".4g")),
                brief(s.note or s.idea),
            ]
            for s in listed
        ],
    )


def _portfolio(run: Run, size: int, export: Path | None, options: dict[str, Any]) -> dict[str, Any]:
    from evoheur.evolution.finish.portfolio import portfolio

    here = {"scheduler": None, "sandbox": "auto", "workers": None}  # the run may be another's
    scoring = validated(Scoring, dict(run.settings.scoring) | here | options)
    with showing_progress():
        team = portfolio(run, size, scoring)
    for id in team.members if export else []:
        assert export
        single = export.suffix == ".py"
        file = export.with_stem(f"{export.stem}_{id}") if single else export / f"candidate_{id}.py"
        export_to(run, run.candidate(id), file)
        print_error(f"wrote #{id} to {file}")
    return asdict(team)


def _print_portfolio(run: Run, team: dict[str, Any]) -> None:
    _print_leaderboard(standings(run, [c for c in ranking(run) if c.id in team["members"]]))
    size, how = len(team["members"]), "exactly" if team["exact"] else "greedily, with swaps"
    say(f"\nBest of these {size}, chosen {how} on the training instances:")
    test = f"{team['test_score']:.4f}"
    if team["test_failures"]:
        test = f"unsolved by all on {team['test_failures']} instance(s)"
    say(f"train {team['train_score']:.4f}, test {test}.")
    say(
        f"That takes {size} runs for each instance: {team['test_seconds']:.2f} s in all, "
        f"of {team['time_limit']:g} s allowed."
    )
