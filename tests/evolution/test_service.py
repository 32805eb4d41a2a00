"""What a run makes of a service's faults, and how it counts them."""

import threading

import pytest

import evoheur
from benchmarks.rig.model_server import Raw, Stream, completion, error
from benchmarks.rig.model_streams import chunk
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import program, reply
from evoheur.api import diagnosing
from evoheur.api.finding import Finding
from evoheur.evolution.config import new_settings
from evoheur.evolution.spending import priced
from evoheur.proposers.openai import retries
from evoheur.store.costs import Costs
from evoheur.store.records import Usage
from evoheur.store.run import Run
from tests.compatibility.support import cli
from tests.proposers.asking import KEY
from tests.scripted import QUICK, QUICK_FLAGS, candidates

OVERFLOW = error(400, "The request exceeds the available context size")
HALF = chunk(content="x" * 4000)


@pytest.fixture(autouse=True)
def no_waits(monkeypatch):
    monkeypatch.setattr(retries, "_BACKOFF", lambda state: 0)


def costs(folder):
    with Run.open(folder) as run:
        return Costs.of(run)


def test_every_kind_of_token_is_budgeted_priced_and_shown(evolve):
    usage = {"prompt_tokens": 1000, "completion_tokens": 200, "total_tokens": 9200}
    usage["prompt_tokens_details"] = {"cached_tokens": 600, "cache_write_tokens": 300}
    answer = completion(None, usage=usage, reasoning=reply(program(3)))
    script = [completion("Half", "error", usage=(1000, 50)), answer]
    summary, server = evolve(script, tokens=3000, price="2,10,1,4")
    assert (len(server.requests), summary.calls, summary.statuses) == (2, 2, {"ok": 1})
    assert (summary.tokens, summary.reasoning_tokens, summary.cached_tokens) == (10250, 8000, 600)
    assert (summary.lost_calls, summary.lost_tokens, summary.tokens_estimated) == (1, 1050, True)
    assert (summary.cost, summary.lost_cost) == pytest.approx((0.0865, 0.0025))
    shown = cli("best", summary.folder, "--json").json["usage"]
    assert shown == {name: getattr(summary, name) for name in shown}
    for text in (cli("best", summary.folder).out, cli("best", summary.folder, "--show", 1).out):
        assert "(600 cached, 300 written to the cache, 8,000 of reasoning)" in text
        assert "1 call(s) that gave no reply and may be billed, estimated at 1,050 tokens" in text


def test_the_cache_costs_what_the_prompt_does_unless_it_has_a_price():
    model = new_settings(None, {"model": ["a", "b"], "price": ["2,10", "b=2,10,1"]}).model
    usage = Usage(10**6, cached_tokens=500_000, cache_write_tokens=100_000)
    assert [priced(usage, model.price_of(name)).cost for name in "ab"] == [2, 1.5]
    for price, cause in {"2,5,10": "decimals", "1,2,1,1,1": "at most CACHED"}.items():
        with pytest.raises(evoheur.InputError, match=cause):
            new_settings(None, {"model": "a", "price": price})


def test_lost_calls_spend_the_budget_and_a_resume_knows_it(evolve):
    summary, server = evolve([completion("Half", "aborted")], tokens=8000)
    again = evoheur.resume(summary.folder)
    assert (len(server.requests), again.calls, again.lost_tokens) == (2, 2, 10_000)
    assert (again.reason, again.statuses) == ("the budget of tokens is spent", {})


@pytest.mark.slow
def test_a_kill_in_mid_stream_leaves_the_call_on_record(serve, tmp_path):
    server = serve([Stream([HALF], "stall")])
    flags = ["--model", "m", "--base-url", server.url, "--candidates", 1, "--out", tmp_path]
    with started("evolve", *flags, *QUICK_FLAGS):
        wait_until(lambda: server.streaming and costs(tmp_path).lost.completion_tokens == 1000)
    killed = costs(tmp_path)
    assert (killed.calls, killed.lost_calls, killed.usage.estimated) == (1, 1, True)
    summary = evoheur.resume(tmp_path, tokens=1000)
    assert (len(server.requests), summary.tokens) == (1, killed.usage.tokens)


def test_a_call_in_flight_at_an_interrupt_is_counted(evolve, tmp_path, monkeypatch):
    arrived = threading.Event()

    def interrupt(_):
        arrived.wait(30)
        raise KeyboardInterrupt

    monkeypatch.setattr("evoheur.evolution.ledger.Ledger.update", interrupt)
    with pytest.raises(KeyboardInterrupt):
        evolve(lambda *_: arrived.set() or Raw(fault="stall"), candidates=1)
    assert (costs(tmp_path / "run").calls, costs(tmp_path / "run").lost_calls) == (1, 1)


def test_a_flagged_message_is_never_sent_again(evolve):
    flagged = Raw({"error": {"code": "invalid_prompt", "message": "Not allowed"}}, 400)
    script = [reply(program(2)) + "Unlucky words.", flagged, reply(program(9))]
    summary, server = evolve(script, candidates=3, tries=3, noise_seeds=0)
    assert [c.status for c in candidates(summary.folder)] == ["ok", "unusable", "ok"]
    assert ["Unlucky" in str(request) for request in server.requests] == [False, True, False]
    assert (summary.tokens, summary.lost_calls) == (10_000, 0)


def test_a_prompt_that_overflows_is_sent_again_only_if_it_is_shorter(serve, tmp_path):
    server = serve([OVERFLOW])
    with pytest.raises(evoheur.RunPaused, match="nothing left to cut"):
        evoheur.evolve(out=tmp_path, model="m", base_url=server.url, **QUICK)
    lengths = [len(prompt) for prompt in server.prompts]
    assert lengths == sorted(set(lengths), reverse=True)
    assert costs(tmp_path).usage.tokens == 0


@pytest.fixture
def doctor(monkeypatch):
    """The sandboxes, which are slow to try, have tests of their own."""
    monkeypatch.setattr(diagnosing, "_try_sandbox", lambda kind: Finding(kind, True, "not tried"))
    return lambda *flags: cli("doctor", "--problem", QUICK["problem"], *flags)


def checks(done):
    return {check["name"]: (check["ok"], check["detail"]) for check in done.json["checks"]}


def test_doctor_makes_one_small_call(doctor, serve, tmp_path):
    server = serve([completion("Idea", "length", usage=(900, 32))])
    server.models = {"data": [{"id": "m", "max_model_len": 4096}]}
    config = tmp_path / "run.toml"
    config.write_text(f'model = "m"\nbase_url = "127.0.0.1:{server.server_port}"\nprice = "1,1"')
    done = doctor("--config", config, "--json")
    found, [request] = checks(done), server.requests
    assert (done.status, done.json["model"], request["max_tokens"]) == (0, True, 32)
    assert "One crane" in server.prompts[0]
    assert found["address"] == (True, f"{server.url}/chat/completions")
    assert (found["streaming"][0], found["first prompt"][0]) == (True, True)
    assert "900 prompt and 32 reply tokens, costing 0.000932" in found["usage"][1]
    assert "of a context of 4,096, leaving 3,196" in found["first prompt"][1]
    assert "lower --max-tokens" in doctor("--config", config, "--max-tokens", 4000).out


@pytest.mark.parametrize(
    ("script", "status", "check", "words"),
    [
        ([OVERFLOW, "OK"], 1, "first prompt", "do not fit"),
        ([completion("OK", usage=(20, 1))], 1, "first prompt", "were read"),
        ([error(401, f"\x1b[31m{KEY}")], 1, "model", "key was refused"),
        ([error(404, "Not Found")], 1, "address", "/v1/chat/completions"),
        ([Stream([HALF]), "OK"], 0, "streaming", "does not stream"),
        ([Raw(completion("OK").body)], 0, "streaming", "does not stream"),
        ([completion("OK", usage=None)], 0, "usage", "no counts"),
    ],
    ids=range(7),
)
def test_doctor_names_what_is_wrong(doctor, serve, monkeypatch, script, status, check, words):
    monkeypatch.setenv("OPENAI_API_KEY", KEY)
    done = doctor("--model", "m", "--base-url", serve(script).url)
    [line] = [line for line in done.out.splitlines() if line.startswith(check)]
    assert (done.status, line.removeprefix(check).split()[0], words in line) == (status, "no", True)
    assert KEY not in done.out + done.err
    assert "\x1b" not in done.out + done.err


def test_doctor_needs_a_key_or_an_address_and_a_model(doctor):
    assert "set OPENAI_API_KEY" in checks(doctor("--model", "m", "--json"))["address"][1]
    assert "add --model" in doctor().err
