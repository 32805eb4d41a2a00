"""Each command's flags, JSON, files and exit status."""

import csv
import io
import json
import re
import shutil
import signal
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.model_server import error
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import reply
from tests.compatibility.ferry import AS_LOADED, BY_WEIGHT
from tests.compatibility.support import (
    BRIEF,
    CANDIDATE_FIELDS,
    FERRY,
    SCORING,
    SUMMARY_FIELDS,
    cli,
    flags,
    flags_in_help,
    one_draft,
    recorded,
)

OPTIONS = flags({**SCORING, "load_limit": 90, "memory_mb": 1024, "tools": "basic", "scheduler": ""})
CANDIDATE_KEYS = {*CANDIDATE_FIELDS, "seconds", "elapsed"}
COLUMNS = [
    *("heuristic", "time_limit", "runs", "feasibility_rate", "mean_gap", "ci_low", "ci_high"),
    *("mean_seconds", "wins", "ties", "leader", "p_value", "p_adjusted"),
]


@pytest.mark.parametrize(("command", "listed"), recorded("flags").items())
def test_help_lists_every_flag_of_the_release(command, listed):
    assert set(flags_in_help(command)) >= set(listed)


def test_the_version_and_the_short_help():
    assert re.fullmatch(r"evoheur \d\S+\n", cli("--version").out)
    assert cli("-h") == cli("--help")


def test_generate():
    common = ("generate", 3, "--seed", 7, "--problem", FERRY)
    printed = cli(*common, "--horizon", "finish", "--set", "toll=2").json
    assert printed == {"weights": [21, 60, 126], "horizon_rule": "finish", "toll": 2}
    assert cli(*common, "--out", "one.json").out == "one.json\n"
    assert cli(*common, "--out", "more/", "--json").json == {"path": "more/3_s7.json"}
    assert Path("one.json").read_text() == Path("more/3_s7.json").read_text() == cli(*common).out


def test_bound(deck):
    changes = ("--horizon", "finish", "--set", "toll=2")
    done = cli("bound", "--problem", FERRY, "--instances", deck, *changes, "--json")
    assert done.json == {"results": [{"instance": "deck", "bound": 18, "horizon_rule": "finish"}]}
    table = cli("bound", "--problem", FERRY, "--instances", deck, "--instances", "train").out
    assert re.search(r"deck +10.00 +start\n4_s6075", table)


def test_check(deck):
    Path("good.json").write_text('{"order": [2, 1, 0]}')
    Path("bad.json").write_text('{"order": [2, 1]}')
    changes = ("--horizon", "finish", "--set", "toll=2")
    good = cli("check", deck, "good.json", "--problem", FERRY, *changes, "--json")
    assert good.status == 0
    assert good.json == {
        **{"feasible": True, "objective": 18, "components": {"waiting": 16, "toll": 2}},
        **{"violations": [], "horizon_rule": "finish"},
    }
    bad = cli("check", deck, "bad.json", "--problem", FERRY, "--json")
    assert (bad.status, bad.json["feasible"], bad.json["objective"]) == (1, False, None)
    broken = {"rule": "left_aboard", "message": "lorry 0 stays", "where": {"lorry": 0}}
    assert bad.json["violations"] == [broken]
    assert cli("check", deck, "good.json", "--problem", FERRY).out.startswith("Feasible, cost 10")


def test_score(deck):
    changes = ("--horizon", "finish", "--set", "toll=2", "--seed", 5, "--time-limit", 1)
    arguments = ("--instances", deck, "--solutions", "answers", "--bound", *changes, *OPTIONS)
    done = cli("score", "baseline:loaded", *arguments, "--json")
    assert done.status == 0
    assert (done.json["heuristic"], done.json["sandbox"]) == ("baseline:loaded", "process")
    [result] = done.json["results"]
    assert result.keys() >= {
        *("instance", "status", "objective", "seconds", "bound", "gap", "curve", "sandbox"),
        *("score", "components", "violation_count", "violations", "message", "traceback"),
        *("output", "overran", "load_seconds", "seed", "horizon_rule"),
    }
    assert [result[key] for key in ("status", "objective", "bound", "seed")] == ["ok", 22, 18, 5]
    assert json.loads(Path("answers/deck.json").read_text()) == {"order": [0, 1, 2]}


def test_a_heuristic_that_fails_gives_status_1(deck):
    Path("short.py").write_text(AS_LOADED.replace("OFFSET = 0", "OFFSET = 1"))
    done = cli("score", "short.py", "--instances", deck, "--no-bound", *OPTIONS)
    assert done.status == 1
    assert re.search(r"deck +infeasible", done.out)
    assert "bound" not in done.out
    assert "lorry 0 stays" in done.err


@pytest.mark.slow
def test_compare(deck):
    Path("short.py").write_text(AS_LOADED.replace("OFFSET = 0", "OFFSET = 1"))
    grid = ("--time-limit", 1, "--time-limit", 2, "--seeds", 1, "--seed", 5, "--bound")
    changes = ("--instances", deck, "--horizon", "finish", "--set", "toll=4")
    outputs = ("--csv", "table.csv", "--json")
    done = cli("compare", "baseline:loaded", "short.py", *grid, *changes, *OPTIONS, *outputs)
    assert done.status == 1
    assert done.json.keys() >= {
        *("problem", "gap_to", "instances", "seeds", "sandbox", "variant", "tests"),
        *("summary", "results", "confidence", "test"),
    }
    assert done.json["summary"][0].keys() >= set(COLUMNS)
    good, bad = done.json["results"][:2]
    assert good.keys() >= {
        *("heuristic", "time_limit", "instance", "seed", "status", "objective", "bound"),
        *("seconds", "overran", "gap", "counted_gap", "message", "sandbox", "horizon_rule"),
    }
    assert (good["seed"], good["objective"], good["gap"]) == (5, 24, pytest.approx(0.2))
    assert (bad["gap"], bad["counted_gap"]) == (None, pytest.approx(1.2))
    header, *rows = csv.reader(io.StringIO(Path("table.csv").read_text()))
    assert header == [*COLUMNS, "gap_to", "sandbox", "horizon_rule"]
    names = ("baseline:loaded", "short.py")
    assert [row[:2] for row in rows] == [[n, limit] for limit in ("1.0", "2.0") for n in names]
    assert rows[1][header.index("mean_gap")] == ""


@pytest.mark.slow
def test_compare_prints_csv(deck):
    arguments = ("baseline:loaded", "--instances", deck, "--no-bound", "--csv", "-")
    done = cli("compare", *arguments, *OPTIONS)
    [row] = csv.DictReader(io.StringIO(done.out))
    assert (done.status, row["time_limit"], row["gap_to"]) == (0, "10.0", "best found")


@pytest.mark.slow
def test_pictures(deck):
    Path("good.json").write_text('{"order": [2, 1, 0]}')
    scoring = ("baseline:loaded", "--instances", deck, *OPTIONS)
    cli("check", deck, "good.json", "--problem", FERRY, "--plot", "checked.pdf")
    cli("score", *scoring, "--plot", "pictures/")
    cli("score", *scoring, "--instances", "test", "--plot", "each.svg")
    cli("compare", *scoring, "--plot", "quality.png")
    assert Path("checked.pdf").read_bytes().startswith(b"%PDF")
    assert "Order [0, 1, 2]" in Path("each_deck.svg").read_text()
    for name in ("pictures/deck.png", "quality.png"):
        assert Path(name).read_bytes().startswith(b"\x89PNG")


def test_best_lists(finished):
    def listed(*arguments):
        return cli("best", finished.folder, *arguments, "--json").json["candidates"]

    assert listed()[0].keys() >= CANDIDATE_KEYS
    assert [candidate["id"] for candidate in listed("--top", 1)] == [3]
    assert [candidate["id"] for candidate in listed("--top", 1, "--all")] == [3, 1, 2]
    assert re.search(r"3 +refine +1 +ok +1.0000", cli("best", finished.folder).out)


def test_best_shows_and_exports(finished):
    shown = cli("best", finished.folder, "--show", 3, "--json").json["shown"]
    assert (shown["id"], sorted(shown["ancestry"]), shown["source"]) == (3, [1, 3], BY_WEIGHT)
    assert "-OFFSET = 0" in shown["diff"]
    assert BY_WEIGHT in cli("best", finished.folder, "--show", 3).out
    baseline = cli("best", finished.folder, "--show", -1, "--json").json["shown"]
    assert baseline["source"] == BY_WEIGHT
    cli("best", finished.folder, "--export", "winner.py")
    cli("best", finished.folder, "--show", 1, "--export", "first.py")
    assert Path("winner.py").read_text() == (finished.folder / "best.py").read_text()
    assert Path("first.py").read_text().startswith("# Exported by evoheur: candidate 1, ok.")
    assert Path("first.py").read_text().endswith(AS_LOADED)


@pytest.mark.slow
def test_best_picks_a_portfolio_and_changes_nothing(finished):
    before = (finished.folder / "run.db").read_bytes()
    arguments = ("--portfolio", 2, "--export", "team", "--sandbox", "process", "--workers", 1)
    team = cli("best", finished.folder, *arguments, "--json").json["portfolio"]
    assert team.pop("test_seconds") > 0
    expected = {"members": [3, 1], "exact": True, "train_score": 1, "test_score": 1}
    assert {key: team[key] for key in (*expected, "time_limit")} == expected | {"time_limit": 4}
    assert sorted(f.name for f in Path("team").iterdir()) == ["candidate_1.py", "candidate_3.py"]
    assert (finished.folder / "run.db").read_bytes() == before


@pytest.mark.slow
def test_report(finished):
    done = cli("report", finished.folder, "--out", "page.html", "--problem", FERRY, "--json")
    assert done.json == {"report": "page.html", "bytes": Path("page.html").stat().st_size}


@pytest.mark.slow
def test_evolve_and_resume_print_a_summary(serve):
    server = serve([error(401, "no such key"), "No code.", reply(BY_WEIGHT)])
    settings = flags(
        {**BRIEF, "model": "m", "base_url": server.url, "candidates": 1, **one_draft()}
    )
    paused = cli("evolve", *settings, "--out", "run", "--json")
    assert (paused.status, paused.out) == (2, "")
    assert "evoheur resume run" in paused.err
    barren = cli("resume", "run", "--json")
    assert (barren.status, barren.json["winner"], barren.json["tested"]) == (1, None, [])
    shutil.move("run", "moved")
    done = cli("resume", "moved", "--candidates", 2, "--json")
    assert (done.status, done.json["folder"], done.json["calls"]) == (0, "moved", 3)
    assert done.json.keys() >= {*SUMMARY_FIELDS, "sandbox", "search_seconds"}
    assert done.json["statuses"] == {"ok": 1, "unusable": 1}
    assert done.json["winner"].keys() >= CANDIDATE_KEYS
    for row in done.json["tested"]:
        assert row.keys() >= {"standing", "feasible", "gap"}
        assert row["standing"].keys() >= CANDIDATE_KEYS
    assert [row["standing"]["id"] for row in done.json["tested"]] == [2, -1]
    assert "#2 create" in done.err
    table = cli("resume", "moved").out
    assert re.search(r"#2 create +1.0000.*\nbaseline:greedy +1.0000", table)


def test_a_dry_run_prints_the_first_prompt_and_leaves_nothing(serve):
    server = serve(["Never asked."])
    settings = flags({**BRIEF, "model": "m", "base_url": server.url})
    prompt = cli("evolve", *settings, "--dry-run", "--json").json["prompt"]
    assert "Order the lorries" in prompt
    assert cli("evolve", *settings, "--dry-run").out == prompt
    assert not server.requests
    assert not list(Path().iterdir())


@pytest.mark.slow
def test_the_inbox_survives_an_interrupt():
    settings = flags(
        {**BRIEF, "proposer": "inbox", "model": "pasted", "candidates": 5, **one_draft()}
    )
    inbox = Path("run", "inbox")
    names = [f"000{number}.prompt.md" for number in (1, 2, 3, 4)]
    heeding = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with started("evolve", *settings, "--out", "run", **heeding) as process:
        wait_until(lambda: all((inbox / n).exists() for n in names) or process.poll() is not None)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert sorted(file.name for file in inbox.iterdir()) == names
    assert "Order the lorries" in (inbox / names[0]).read_text(encoding="utf-8")
    (inbox / "0001.reply.txt").write_text(reply(AS_LOADED))
    (inbox / "0002.reply.md").write_text(reply(BY_WEIGHT))
    for number in (3, 4):
        (inbox / f"000{number}.reply.md").write_text("No code.")
    summary = evoheur.resume("run", candidates=4)
    assert (summary.winner.id, summary.winner.model) == (2, "pasted")
    assert summary.statuses == {"ok": 2, "unusable": 2}
    assert (summary.calls, summary.tokens_estimated) == (4, True)


@pytest.mark.parametrize(
    "arguments",
    [
        ["absent"],
        ["score"],
        ["score", "baseline:greedy", "--absent"],
        ["score", "absent.py", "--problem", FERRY],
        ["compare", "baseline:greedy", "--json", "--csv", "-"],
        ["check", "absent.json", "absent.json", "--problem", FERRY],
        ["bound", "--set", "toll", "--problem", FERRY],
        ["generate", "many", "--problem", FERRY],
        ["evolve", "--candidates", "many"],
        ["resume", "absent"],
        ["best", "absent"],
        ["report", "absent"],
    ],
    ids=lambda arguments: " ".join(map(str, arguments[:3])),
)
def test_bad_usage_or_input_gives_status_2(arguments):
    done = cli(*arguments)
    assert (done.status, done.out) == (2, "")
    assert done.err
    assert "Traceback" not in done.err
