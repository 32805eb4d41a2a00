"""Stand-ins for a coding agent, and for the loop that asks it."""

import contextlib
import shlex
import shutil
import subprocess
import uuid
from dataclasses import replace

import psutil
import pytest

from evoheur.proposers import command
from evoheur.proposers.protocol import Gate, Request
from evoheur.settings.model import Model

_TRIAL = ["bwrap", "--unshare-all", "--ro-bind", "/", "/", "true"]
needs_bubblewrap = pytest.mark.skipif(
    not shutil.which("bwrap") or subprocess.run(_TRIAL, capture_output=True).returncode != 0,
    reason="bubblewrap does not work here",
)


def writes(text, file="heuristic.py"):
    return f"printf %s {shlex.quote(text)} > {shlex.quote(file)}\n"


def tries(text):
    return writes(text) + './try; echo "status $?"\n'


class Sleepers:
    """A child, a daemon and one that ignores SIGTERM, known by how long they would sleep."""

    def __init__(self):
        self._seconds = f"90.{uuid.uuid4().int % 10**9}"
        sleep = f"sleep {self._seconds}"
        self.started = f"{sleep} & (setsid {sleep} &); (trap '' TERM; setsid {sleep} &)\n"

    @property
    def alive(self):
        commands = [process.info["cmdline"] for process in psutil.process_iter(["cmdline"])]
        return commands.count(["sleep", self._seconds])


class Thread:
    """Asks as the loop does. Draft n gets the feedback `results n`."""

    def __init__(self, proposer, gate, id=1, **request):
        self.proposer, self.gate = proposer, gate
        first = {"parents": (), "thread": id, "allowance": 3, **request}
        self.request = Request(id, "create", None, "The task.", **first)

    def ask(self):
        asked = self.request
        reply = self.proposer.propose(asked, self.gate)
        self.request = replace(
            asked,
            id=asked.id + 1,
            prompt=f"results {asked.draft}",
            history=(*asked.history, (asked.prompt, reply.text)),
            draft=asked.draft + 1,
        )
        return reply

    def to_the_end(self):
        replies = [self.ask()]
        while replies[-1].finish_reason:
            replies.append(self.ask())
        return replies

    def texts(self):
        return [reply.text for reply in self.to_the_end()]


class Harness(contextlib.ExitStack):
    """Opens proposers for the run in `folder`, and closes them as the search does."""

    def __init__(self, folder):
        super().__init__()
        self.folder, self.gate = folder, Gate()

    def open(self, line, **settings):
        model = Model(**{"command": line, "command_timeout": 30, **settings})
        proposer = command.KIND.open(model, 0, self.folder)
        self.callback(proposer.close)
        return proposer

    def thread(self, line, settings=None, **request):
        return Thread(self.open(line, **settings or {}), self.gate, **request)

    def kept(self, name="output.log", record="0001"):
        return (self.folder / "agents" / record / name).read_text()


@pytest.fixture
def work(tmp_path, monkeypatch):
    """Where agents' folders are made."""
    (place := tmp_path / "work place").mkdir()
    monkeypatch.setenv("TMPDIR", str(place))
    monkeypatch.setattr("tempfile.tempdir", str(place))
    return place


@pytest.fixture
def harness(tmp_path, work):
    with Harness(tmp_path / "the run") as opened:
        yield opened
