"""What a confined command can reach, in real bubblewrap."""

import os
import shlex
import socket
import sys
from pathlib import Path

import pytest

from benchmarks.rig.places import ROOT
from evoheur.errors import InputError, RunPaused
from tests import agents
from tests.agents import needs_bubblewrap

harness, work = agents.harness, agents.work
pytestmark = needs_bubblewrap


@pytest.fixture
def home(tmp_path, monkeypatch):
    (folder := tmp_path / "home").mkdir()
    monkeypatch.setenv("HOME", str(folder))
    return folder


def made(path, text="private"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)
    return path


def printed(harness, script, *share):
    line = f"exec > heuristic.py; echo seen:\n{script}"
    return harness.thread(line, {"confine": True, "share": share}).texts()[0].splitlines()[1:]


def passing(harness, test, paths, *share):
    listed = shlex.join(map(str, paths))
    script = f'for p in {listed}; do if {test}; then echo "$p"; fi; done'
    return [Path(line) for line in printed(harness, script, *share)]


@pytest.mark.parametrize("sharing", [False, True])
def test_it_sees_nothing_of_the_run_even_inside_a_share(harness, tmp_path, monkeypatch, sharing):
    monkeypatch.setenv("EVOHEUR_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("DOCKER_HOST", f"unix://{tmp_path}/engine")
    (alias := tmp_path / "alias").symlink_to(harness.folder)
    secrets = [
        made(harness.folder / "best.py"),
        alias / "best.py",
        made(tmp_path / "cache" / "kernel"),
        made(tmp_path / "engine"),
        next((ROOT / "instances/psp/test").iterdir()),
        ROOT / "evoheur/problems/psp/baselines/reference.py",
        ROOT / "runs/study/psp/run.db",
    ]
    others = [made(tmp_path / "notes"), ROOT / "README.md"]
    seen = passing(harness, '[ -s "$p" ]', secrets + others, *[tmp_path, ROOT] * sharing)
    assert seen == others * sharing


def test_it_writes_only_in_its_folder_and_what_is_shared(harness, home, work, caplog):
    login = made(home / ".agent" / "login")
    made(home / ".ssh" / "key")
    script = f"""ls -A ~; cat ~/.agent/login; echo; echo new > ~/.agent/login
        echo x > ~/scratch && echo x > "$TMPDIR/scratch" && echo scratch
        echo x > {shlex.quote(str(work))}/beside
        for p in /usr /etc /usr/bin; do [ -w $p ] && echo $p; done
        [ -e /proc/{os.getpid()} ] && echo harness"""
    assert printed(harness, script, "~/.agent") == [".agent", "private", "scratch"]
    assert login.read_text() == "new\n"
    assert not (home / "scratch").exists()
    assert not list(work.iterdir())
    assert "your rights" not in caplog.text


def test_programs_on_the_path_work_and_are_read_only(harness, home, monkeypatch):
    library = made(home / "node/lib/agent/words", "installed\n")
    made(library.with_name("cli"), f"#!/bin/sh\ncat {library}")
    (home / "node/bin").mkdir()
    (home / "node/bin/one").symlink_to("../lib/agent/cli")
    (home / "current").symlink_to("node")
    (home / "node/bin/two").symlink_to(made(home / "versions/2", "#!/bin/sh\necho linked"))
    secret = made(home / "node/credentials")
    folders = [home / "current/bin", home, ".", Path(sys.executable).parent, os.environ["PATH"]]
    monkeypatch.setenv("PATH", os.pathsep.join(map(str, folders)))
    script = f"one; two; python3 -c 'print(6 * 7)'; cat {secret}; [ -w {library} ] && echo writable"
    assert printed(harness, script) == ["installed", "linked", "42"]


def test_the_current_folder_is_hidden_inside_a_visible_one(harness, tmp_path, monkeypatch):
    mine, other = made(tmp_path / "lib/project/test.json"), made(tmp_path / "lib/other")
    monkeypatch.setenv("PATH", f"{tmp_path}/bin:{os.environ['PATH']}")
    monkeypatch.chdir(mine.parent)
    assert passing(harness, '[ -s "$p" ]', [mine, other]) == [other]


def test_it_has_the_hosts_network(harness):
    with socket.create_server(("127.0.0.1", 0)) as server:
        code = f"import socket; socket.create_connection({server.getsockname()}); print('there')"
        assert printed(harness, f"python3 -c {shlex.quote(code)}") == ["there"]


def test_a_hidden_program_is_named_with_its_cure(harness, tmp_path):
    script = made(tmp_path / "agent.sh", "#!/bin/sh\necho a > heuristic.py")
    with pytest.raises(InputError, match=r"hides .*agent.sh; add it with --share"):
        harness.open(str(script), confine=True)
    with pytest.raises(RunPaused, match="--share"):
        harness.thread(f"true; {script}", {"confine": True}).ask()
    assert harness.thread(str(script), {"confine": True, "share": [script]}).texts()[0] == "a\n"


def test_wrong_shares_are_refused(harness, tmp_path):
    with pytest.raises(InputError, match="--share has no use without --confine"):
        harness.open("true", share=[tmp_path])
    for path, message in [
        (tmp_path / "missing", "no such file"),
        (made(harness.folder / "best.py"), "may not see"),
        (ROOT / "instances/psp", "may not see"),
        ("/", "nothing confined"),
    ]:
        with pytest.raises(InputError, match=message):
            harness.open("true", confine=True, share=[path])


def test_a_missing_or_broken_bubblewrap_is_found_before_the_run(harness, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    with pytest.raises(InputError, match="needs bubblewrap"):
        harness.open("true", confine=True)
    made(tmp_path / "bin/bwrap", "#!/bin/sh\necho bwrap: no permission >&2; exit 1")
    with pytest.raises(InputError, match=r"does not work \(bwrap: no permission\)"):
        harness.open("true", confine=True)
