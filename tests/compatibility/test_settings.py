"""Every setting of a run: as an argument, a flag and a key of a settings file."""

import contextlib
import json
import shutil
import threading
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.model_server import Raw, error
from benchmarks.rig.replies import reply
from tests.compatibility.ferry import AS_LOADED, BY_WEIGHT
from tests.compatibility.support import BRIEF, FERRY, cli, flags, one_draft, recorded, without

SWITCHES = ("pareto", "specialists", "bandit", "edits", "skip_duplicates", "trial", "race")
STREAMING = {"stream", "stream_options"}  # how a reply travels, and no setting of the model
FOR_A_SERVICE = {"temperature": 0.5, "max_tokens": 900, "request": {"top_p": 0.9}}
EVERY = {
    **{"problem": str(FERRY), "train": ["deck.json"], "test": ["train"], "test_time_limit": 7},
    **{"overrides": {"toll": 10}, "start": ["echo.py"], "baseline": ["baseline:loaded"]},
    **{"proposer": "openai", "model": ["a", "b"], "base_url": None, **FOR_A_SERVICE},
    **{"call_timeout": 90, "parallel_calls": 1, "templates": "words", "prompt_chars": 9000},
    **{"candidates": 1, "calls": 9, "tokens": 90_000, "money": 9.5, "minutes": 9},
    **{"price": ["a=1,2", "3,4"], "runtime_weight": 0.5, "population": 2, "islands": 2},
    **{"migrate_every": 0, "initial": 0, "operator": ["speed_up"], "parents": "start"},
    **{"child_discount": 0, "repair_tries": 0, "race_margin": 0.5, "tune": 1, "finalists": 1},
    **{"reruns": 0, "time_limit": 5, "grace": 60, "load_limit": 90, "memory_mb": 1024},
    **{"tools": "basic", "sandbox": "process", "workers": 1, "scheduler": "", "seed": 1},
    **dict.fromkeys(SWITCHES, False),
}
"""All but `replay`, which goes with few of the others."""

SLOPPY_WHEN_HURRIED = """\
def solve(instance, tools, time_limit_s):
    order = list(range(len(instance["weights"])))
    return {"order": order[::-1] if time_limit_s == 7 else order}
"""
WORDS = "{{ time_limit }} {{ load_limit }} {{ memory_mb }} {{ runtime_weight }} {{ edits }} "
WORDS += "{{ tuning }} {{ sizes }} {{ parents[0].score }} {{ 'lightest' in tools }}"


def as_toml(settings):
    def value(item):
        if isinstance(item, dict):
            return "{" + ", ".join(f"{key} = {value(v)}" for key, v in item.items()) + "}"
        return json.dumps(item)

    return "".join(f"{name} = {value(item)}\n" for name, item in settings.items())


def by_arguments(settings):
    evoheur.evolve(out="run", **settings)


def by_flags(settings):
    done = cli("evolve", "--out", "run", *flags(settings))
    assert done.status == 0, done.err


def by_file(settings):
    Path("run.toml").write_text(as_toml(settings))
    evoheur.evolve(out="run", config="run.toml")


def test_the_table_holds_every_flag_of_the_release():
    own = {"--out", "--config", "--dry-run", "--horizon", "--json", "--help", "--replay"}
    switched_on = flags(dict.fromkeys(SWITCHES, True))
    used = {word for word in [*flags(EVERY), *switched_on] if word.startswith("--")}
    assert used | own == set(recorded("flags")["evolve"])


@pytest.mark.slow
@pytest.mark.parametrize("route", [by_arguments, by_flags, by_file])
def test_every_setting_at_once(route, serve, deck):
    Path("echo.py").write_text(SLOPPY_WHEN_HURRIED)
    Path("words").mkdir()
    Path("words/speed_up.md.j2").write_text(WORDS)
    server = serve(["No code."])
    route(EVERY | {"base_url": server.url})
    [request] = server.requests
    prompt = "5.0 90.0 1024 0.5 False True {'deck': 3} 1.2 False\n"
    assert without(request, STREAMING) == {
        **{"model": request["model"], "messages": [{"role": "user", "content": prompt}]},
        **{"temperature": 0.5, "max_tokens": 900, "top_p": 0.9},
    }
    summary = evoheur.resume("run")
    assert summary.cost == pytest.approx({"a": 0.006, "b": 0.016}[request["model"]])
    assert (summary.sandbox, summary.test_instances) == ("process", 2)
    assert [row.standing.idea for row in summary.tested] == ["echo.py", "baseline:loaded"]
    start = summary.winner
    assert (start.score, start.test_score, start.rerun_score) == (1.2, 1, None)
    assert start.fitness == pytest.approx(1.2 * (1 + 0.5 * start.seconds / 5))


@pytest.mark.slow
@pytest.mark.parametrize("route", [by_flags, by_file])
def test_a_replay_takes_the_settings_of_its_original(route, finished):
    route({"replay": str(finished.folder), "sandbox": "process", "reruns": 0, "candidates": 1})
    [first] = evoheur.best("run")
    assert (first.idea, first.fitness) == ("As loaded.", evoheur.best(finished.folder)[1].score)


@pytest.mark.parametrize("name", [name for name in EVERY if name not in ("overrides", "request")])
def test_a_wrong_value_is_refused_by_name(name):
    with pytest.raises(evoheur.InputError, match=name.replace("_", "[-_]")):
        evoheur.evolve(**{**BRIEF, name: {"not": "a value"}})


def test_a_settings_file_is_lenient_and_yields_to_flags():
    Path("project/words").mkdir(parents=True)
    shutil.copy(FERRY, "project/mine.py")
    Path("project/deck.json").write_text('{"weights": [1, 2, 3]}')
    Path("project/words/create.md.j2").write_text("{{ time_limit }} {{ memory_mb }} {{ sizes }}")
    Path("project/run.toml").write_text(
        'problem = "mine.py"\ntrain = "deck.json"\ntemplates = "words"\nproposer = "Inbox"\n'
        'Time-Limit = 3\nmemory_mb = 1_000\nbandit = False\nhorizon = "finish"\n'
        "[overrides]\ntoll = 1\n"
    )
    done = cli("evolve", "--config", "project/run.toml", "--memory-mb", 512, "--dry-run")
    assert done.out == "3.0 512 {'deck': 3}\n", done.err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "words"),
    [('horizon = "finish"', []), ("", ["--horizon", "finish"]), ("", ["--set", "toll=1"])],
)
def test_fields_are_replaced_from_the_file_and_the_flags(text, words, deck):
    Path("run.toml").write_text(f"{text}\n[overrides]\ntoll = 100\n")
    settings = flags({**BRIEF, "train": deck, "start": "baseline:loaded"})
    prompt = cli("evolve", "--config", "run.toml", *words, *settings, "--dry-run").out
    assert ("waiting 14.0, toll 1.0" if "--set" in words else "waiting 20.0, toll 100.0") in prompt


@pytest.mark.slow
def test_the_defaults(serve):
    server = serve(["No code."])
    summary = None
    with pytest.raises(evoheur.RunPaused, match="unusable"):
        evoheur.evolve(problem=FERRY, sandbox="process", model="m", base_url=server.url, out="run")
    for _ in range(7):
        with contextlib.suppress(evoheur.RunPaused):
            summary = evoheur.resume("run")
    assert (summary.calls, summary.winner, summary.statuses) == (40, None, {"unusable": 40})
    assert server.requests[0].keys() - STREAMING == {"model", "messages"}
    for words in ("It is 2 in training", "2048 MB", "at most 120 s", "adds 1% ", '"lightest"'):
        assert words in server.prompts[0]


@pytest.mark.parametrize(
    ("budget", "calls"),
    [
        ({"candidates": 2}, 2),
        ({"calls": 3}, 3),
        ({"tokens": 12_000}, 3),
        ({"money": 0.03, "price": "2,10"}, 2),
        ({"minutes": 0}, 0),
    ],
    ids=lambda value: next(iter(value)) if isinstance(value, dict) else "",
)
def test_a_budget_ends_the_search(budget, calls, serve):
    server = serve(["No code."])
    summary = evoheur.evolve(model="m", base_url=server.url, **budget, **BRIEF)
    assert (summary.calls, len(server.requests)) == (calls, calls)
    assert summary.reason == f"the budget of {next(iter(budget))} is spent"


def test_calls_go_in_parallel(serve):
    together = threading.Barrier(3, timeout=60)
    server = serve(lambda index, body: f"No code, {together.wait()}.")
    calls = {"candidates": 3, "parallel_calls": 3, **one_draft()}
    evoheur.evolve(model="m", base_url=server.url, **calls, **BRIEF)
    assert server.most_in_flight == 3


def test_a_call_that_stalls_pauses_the_run(serve):
    server = serve([Raw(fault="stall")])
    with pytest.raises(evoheur.RunPaused, match="call-timeout"):
        evoheur.evolve(model="m", base_url=server.url, call_timeout=0.1, **BRIEF)


@pytest.mark.slow
def test_a_prompt_is_cut_to_its_limit():
    Path("long.py").write_text(AS_LOADED + "# padding\n" * 1000)
    settings = {**BRIEF, "proposer": "inbox", "start": "long.py", "prompt_chars": 4000}
    prompt = cli("evolve", *flags(settings), "--dry-run").out
    assert 3000 < len(prompt) <= 4000


@pytest.mark.slow
def test_resume_changes_whatever_it_could(serve):
    first, second = serve([error(401, "no such key")]), serve(["No code."])
    with pytest.raises(evoheur.RunPaused):
        evoheur.evolve(out="run", model="old", base_url=first.url, price="old=9,9", **BRIEF)
    changes = {
        **{"candidates": 1, "calls": 9, "tokens": 90_000, "money": 9, "minutes": 9},
        **{"proposer": "openai", "model": "new", "base_url": second.url, "price": "1,2"},
        **{**FOR_A_SERVICE, "call_timeout": 90, "parallel_calls": 2, "prompt_chars": 9000},
        **{"workers": 1, "sandbox": "process", "scheduler": "", "tune": 1},
    }
    words = flags(changes)
    assert {*words[::2], "--json", "--help"} == set(recorded("flags")["resume"])
    summary = cli("resume", "run", *words, "--json").json
    assert (summary["statuses"], summary["cost"]) == ({"unusable": 1}, pytest.approx(0.006))
    evoheur.resume("run", candidates=2)  # the changes last
    sent = {"model": "new", "temperature": 0.5, "max_tokens": 900, "top_p": 0.9}
    assert [{key: request[key] for key in sent} for request in second.requests] == [sent] * 2
    for fixed in ({"time_limit": 9}, {"seed": 1}, {"tools": "none"}, {"train": "test"}):
        with pytest.raises(evoheur.InputError, match=next(iter(fixed)).replace("_", "[-_]")):
            evoheur.resume("run", **fixed)


@pytest.mark.slow
def test_a_run_changes_its_proposer(serve):
    server = serve([reply(BY_WEIGHT)])
    evoheur.evolve(out="run", candidates=0, **BRIEF)
    evoheur.resume("run", candidates=1, model="m", base_url=server.url)
    evoheur.resume("run", candidates=2, proposer="mutation")
    authors = {candidate.id: candidate.author for candidate in evoheur.best("run")}
    assert authors == {1: "start", 2: "model", 3: "mutation"}


def test_mutation_accepts_the_settings_that_it_ignores():
    """With them, an empty or zero value of each that it refuses."""
    ignored = {"initial": 9, "edits": False, "repair_tries": 9, "parallel_calls": 2, "tune": 0}
    empty = {"model": [], "price": [], "temperature": 0, "request": {}, "templates": None}
    empty |= {"base_url": None, "max_tokens": None, "tokens": None, "calls": None}
    summary = evoheur.evolve(proposer="mutation", candidates=0, **ignored, **empty, **BRIEF)
    assert (summary.winner.idea, summary.winner.author) == ("baseline:loaded", "start")


@pytest.mark.parametrize(
    "settings",
    [
        dict.fromkeys(SWITCHES, True),
        {"initial": 9, "edits": False, "repair_tries": 9, "parallel_calls": 2},
        {"migrate_every": 3, "race": False, "race_margin": 0.5, "child_discount": 1},
        {"proposer": "inbox", "model": "label", "price": "1,2", "money": 1, "tokens": 9},
        {"proposer": "inbox", "calls": 9, "parallel_calls": 9, "price": "1,2"},
        {"proposer": "inbox", "runtime_weight": 0, "pareto": True, "operator": "speed_up"},
        {"proposer": "INBOX", "tools": "None", "parents": "Best", "operator": "create"},
    ],
)
def test_a_combination_stays_accepted(settings):
    done = cli("evolve", *flags(BRIEF | settings), "--dry-run")
    assert (done.status, "## Your task" in done.out) == (0, True), done.err


def test_a_replay_accepts_the_settings_that_it_ignores(finished):
    Path("words").mkdir()
    Path("words/create.md.j2").write_text("Anything.")
    ignored = {"templates": "words", "prompt_chars": 9000, "parallel_calls": 2, "initial": 9}
    ignored |= {"operator": "cross", "bandit": False, "parents": "best", "repair_tries": 0}
    chosen = {"proposer": "replay", "replay": finished.folder, "sandbox": "process"}
    assert evoheur.evolve(candidates=0, **chosen, **ignored).state == "finished"


@pytest.mark.parametrize(
    "settings",
    [
        {"temperature": 1},
        {"tokens": 9},
        {"templates": "words"},
        {"proposer": "mutation", "model": "m"},
        {"proposer": "inbox", "max_tokens": 9},
        {"proposer": "openai"},
        {"proposer": "replay"},
        {"proposer": "inbox", "money": 1},
        {"operator": "refine"},
    ],
)
def test_a_combination_stays_refused(settings):
    done = cli("evolve", *flags(BRIEF | settings), "--dry-run")
    assert (done.status, done.out) == (2, "")
    assert list(settings)[-1].replace("_", "-") in done.err
