"""A real server: llama.cpp on loopback. Its model is too small to write a heuristic."""

import contextlib
import os
import shutil
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx2
import pytest

import evoheur
from benchmarks.rig.processes import wait_until
from evoheur.api.diagnosing_models import try_models
from evoheur.evolution.config import new_settings
from evoheur.proposers.openai import retries
from evoheur.store.costs import Costs
from evoheur.store.run import Run
from tests.proposers.asking import Caller
from tests.scripted import QUICK

SERVER = shutil.which(os.environ.get("EVOHEUR_TEST_LLAMA_SERVER", "llama-server"))
MODEL = os.environ.get("EVOHEUR_TEST_GGUF", "")
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not SERVER, reason="no llama-server on PATH or in EVOHEUR_TEST_LLAMA_SERVER"
    ),
    pytest.mark.skipif(not Path(MODEL).is_file(), reason="EVOHEUR_TEST_GGUF names no model file"),
]
OPENING = "Write a Python function solve(instance) that orders jobs by due date. " * 8


@contextlib.contextmanager
def llama(context):
    """Yields the process, and its address as people paste it."""
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    flags = f"--alias smol --host 127.0.0.1 --port {port} -t 1 -np 1 -c {context}".split()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

    def is_ready():
        assert process.poll() is None, "llama-server did not start"
        with contextlib.suppress(httpx2.HTTPError):
            return httpx2.get(f"http://127.0.0.1:{port}/health", trust_env=False).is_success

    with subprocess.Popen([SERVER, "-m", MODEL, *flags], **quiet) as process:
        try:
            wait_until(is_ready)
            yield process, f"127.0.0.1:{port}"
        finally:
            process.kill()


@pytest.fixture(scope="module")
def cramped():
    with llama(512) as (_, address):
        yield address


@pytest.fixture
def brief(tmp_path):
    """Short prompts, since one core reads them slowly."""
    folder = tmp_path / "templates"
    folder.mkdir()
    (folder / "create.md.j2").write_text(OPENING)
    for name in ("revise", "repair"):
        (folder / f"{name}.md.j2").write_text("Draft {{ draft }}: try again, with care. " * 8)
    sampling = {"temperature": 0, "max_tokens": 120, "request": {"ignore_eos": True}}
    return {**QUICK, "model": "smol", "templates": folder, **sampling}


def costs(folder):
    with Run.open(folder) as run:
        return Costs.of(run)


@pytest.mark.parametrize("api", ["chat", "responses"])
def test_streamed_and_plain_replies_agree(cramped, api):
    replies = []
    for stream in (True, False):
        call = Caller(
            cramped, api=api, stream=stream, parameters={"max_tokens": 4, "temperature": 0}
        )
        replies.append(call("Count to fifty.", history=(("Hello", "Hello!"),)))
        assert call.proposer.streamed is stream
    for reply in replies:
        assert reply.text
        assert (reply.finish_reason, reply.usage.completion_tokens) == ("length", 4)
        assert not reply.usage.estimated
    assert replies[0].usage.prompt_tokens == replies[1].usage.prompt_tokens
    assert replies[1].usage.cached_tokens > 0


def test_doctor_tells_whether_the_first_prompt_fits(cramped, brief):
    found = try_models(new_settings(None, brief | {"base_url": cramped}))
    assert [finding.ok for finding in found] == [True] * 5
    assert "of a context of 512" in found[-1].detail
    found = try_models(new_settings(None, brief | {"base_url": cramped, "templates": None}))
    assert [finding.name for finding in found if not finding.ok] == ["first prompt"]


def test_a_first_prompt_that_cannot_fit_pauses_the_run(cramped, tmp_path):
    with pytest.raises(evoheur.RunPaused, match=r"nothing left to cut.*512 tokens"):
        evoheur.evolve(out=tmp_path, model="smol", base_url=cramped, **QUICK)
    assert costs(tmp_path).usage.tokens == 0


@pytest.mark.parametrize("api", ["chat", "responses"])
def test_a_conversation_outlives_an_overflow_and_its_server(
    api, brief, tmp_path, monkeypatch, caplog
):
    monkeypatch.setattr(retries, "_BACKOFF", lambda state: 0)
    folder, settings = tmp_path / "run", brief | {"api": api, "candidates": 4, "tries": 4}

    def is_in_second_reply():
        if not (folder / "run.db").exists():
            return False
        with Run.open(folder) as run:
            return any(call.usage.completion_tokens for call in run.lost_calls().get(2, []))

    with ThreadPoolExecutor(1) as pool, llama(512) as (process, address):
        running = pool.submit(evoheur.evolve, out=folder, base_url=address, **settings)
        wait_until(lambda: running.done() or is_in_second_reply())
        process.kill()
        with pytest.raises(evoheur.RunPaused, match="connection"):
            running.result()
    paused = costs(folder)
    assert (paused.lost_calls >= 1, paused.lost.completion_tokens > 0) == (True, True)
    with llama(512) as (_, address):
        summary = evoheur.resume(folder, base_url=address)
    assert "exceeds the available context size" in caplog.text
    with Run.open(folder) as run:
        assert [(turn.thread, turn.draft) for turn in run.turns()] == [(1, n) for n in (1, 2, 3, 4)]
        assert [run.continues(id) for id in (1, 2, 3)] == [False, True, False]
        assert not any(usage.estimated for usage in run.usage().values())
    assert (sum(summary.statuses.values()), summary.lost_tokens) == (4, paused.lost.tokens)
