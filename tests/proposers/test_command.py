"""A command's turns, with shell scripts as the agents."""

import logging
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.rig.places import ROOT
from benchmarks.rig.processes import wait_until
from evoheur.errors import InputError, RunPaused
from evoheur.programs.replies import FILE, as_closing
from evoheur.proposers.command import mailbox, output
from evoheur.proposers.protocol import Withdrawn
from tests import agents
from tests.agents import Sleepers, Thread, needs_bubblewrap, tries, writes

harness, work = agents.harness, agents.work
DONE = as_closing("")
EITHER_WAY = pytest.mark.parametrize("confine", [False, pytest.param(True, marks=needs_bubblewrap)])


@EITHER_WAY
def test_a_thread_gives_its_drafts_and_then_its_note(harness, work, confine):
    script = "ls; cat - heuristic.py\n" + tries("a") + tries("b") + writes("Use\nb.", "NOTE.md")
    thread = harness.thread(script, {"confine": confine}, parents=("parent\n",), allowance=2)
    first, second, closing = thread.to_the_end()
    assert [(r.text, r.finish_reason) for r in (first, second)] == [("a", FILE), ("b", FILE)]
    assert closing.text == as_closing("Use b.")
    assert first.usage.tokens == 0
    assert closing.usage.estimated
    assert (closing.usage.prompt_tokens, closing.usage.completion_tokens) == (7, 2)
    assert "The task.parent\nresults 1\nstatus 0\nresults 2\nstatus 0\n" in harness.kept()
    assert sorted(harness.kept().splitlines()[1:4]) == ["PROMPT.md", "heuristic.py", "try"]
    kept = [harness.kept(name) for name in ("PROMPT.md", "heuristic.py", "NOTE.md")]
    assert kept == ["The task.", "b", "Use\nb."]
    assert not list(work.iterdir())


def test_past_the_allowance_every_try_is_refused(harness):
    script = tries("a") + "./try; echo status $?\n" + tries("b") + tries("")
    assert harness.thread(script, allowance=1).texts() == ["a", DONE]
    assert harness.kept().count("no drafts are left") == 3
    assert harness.kept().count("status 1") == 3


@pytest.mark.parametrize(
    ("script", "drafts"),
    [
        (writes("left"), ["left"]),
        (tries("a") + writes("left"), ["a", "left"]),
        (tries("a") + tries("b") + writes("a\n"), ["a", "b"]),
        (tries("a") + writes("parent"), ["a"]),
        (tries("a") + "rm heuristic.py; no-such-program", ["a"]),
        (tries("a") + tries("b") + tries("c") + writes("left"), ["a", "b", "c"]),
    ],
)
def test_a_file_left_changed_and_untried_is_one_more_draft(harness, script, drafts):
    assert harness.thread(script, parents=("parent\r\n",)).texts() == [*drafts, DONE]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("./try", "heuristic.py: no such file"),
        ("mkfifo f; ./try f", "f: not a readable file"),
        ("./try .", ".: not a readable file"),
        ("./try a b", "usage"),
        ("echo > f; ./try f", "(empty)"),
        (r"printf 'abcdef\0gh' > f; ./try f", "not a text file"),
        (r"printf '# coding: undefined\n\351' > f; ./try f", "encoding"),
        ("truncate -s 50G f; ./try f", "larger than the limit of 1 MB"),
    ],
)
def test_a_bad_file_is_refused_and_uses_no_draft(harness, script, message):
    thread = harness.thread(f"{script}; echo status $?\n" + tries("a"), allowance=1)
    assert thread.texts() == ["a", DONE]
    assert message in harness.kept()
    assert "status 1" in harness.kept()


def test_try_works_from_anywhere_and_reads_any_encoding(harness):
    script = r"""mkdir 'a b'; cd 'a b'; ln -s ../try link
        printf '\377\376x\0\351\0\r\0\n\0' > '-c d.py'; ./link '-c d.py'
        rm -r ../.try; printf y > ../heuristic.py; here=$PWD; cd /; "$here/../try" """
    assert harness.thread(script).texts() == ["xé\n", "y", DONE]


def test_calls_at_once_each_get_their_own_answer(harness):
    script = "for n in a b c; do echo $n > $n; (echo $n $(./try $n 2>&1)) & done; wait"
    *drafts, _ = harness.thread(script, allowance=2).texts()
    assert len(set(drafts)) == 2
    for number, draft in enumerate(drafts, 1):
        assert f"{draft.strip()} results {number}" in harness.kept()
    assert harness.kept().count("no drafts are left") == 1


@pytest.mark.parametrize("allowance", [1, 2])
def test_a_killed_try_is_answered_when_it_is_run_again(harness, work, allowance):
    script = writes("a") + "./try & until [ -e taken ]; do sleep 0.02; done; kill -9 $!; wait\n"
    thread = harness.thread(script + "touch killed; ./try; echo status $?", allowance=allowance)
    assert thread.ask().text == "a"
    [folder] = work.iterdir()
    (folder / "taken").touch()
    wait_until((folder / "killed").exists)
    assert thread.texts() == [DONE]
    assert "no draft was used. Its results were:\n\nresults 1\nstatus 0" in harness.kept()


def test_try_gives_up_only_when_the_harness_is_gone(harness, work, tmp_path, monkeypatch):
    monkeypatch.setattr(mailbox, "PATIENCE_SECONDS", 1)
    (alone := tmp_path / "try").write_text(mailbox.script())
    thread = harness.thread(tries("a"), {"command_timeout": 1.4})
    thread.ask()
    orphan = subprocess.run(["sh", alone, alone], capture_output=True, text=True, timeout=20)
    assert (orphan.returncode, orphan.stdout) == (1, "")
    assert "the run has stopped" in orphan.stderr
    time.sleep(0.6)  # by now, scoring has taken longer than the command's limit too
    assert thread.texts() == [DONE]
    assert "results 1\nstatus 0" in harness.kept()


@EITHER_WAY
def test_a_command_that_hangs_is_killed_with_its_children(harness, confine):
    sleepers = Sleepers()
    script = sleepers.started + tries("a") + writes("left") + "wait"
    thread = harness.thread(script, {"command_timeout": 1.5, "confine": confine})
    thread.ask()
    wait_until(lambda: sleepers.alive == 3)
    assert thread.texts() == ["left", DONE]
    assert "timed out after 1.5 s" in harness.kept()
    wait_until(lambda: not sleepers.alive, 2)


def test_a_command_that_ends_leaves_no_children(harness):
    sleepers = Sleepers()
    assert harness.thread(sleepers.started + tries("a")).texts() == ["a", DONE]
    assert not sleepers.alive


def test_a_closed_gate_ends_commands_that_are_waited_for_or_not(harness, work):
    sleepers = Sleepers()
    proposer = harness.open(sleepers.started + tries("a") + "wait")
    waited, idle = Thread(proposer, harness.gate), Thread(proposer, harness.gate, id=5)
    assert [waited.ask().text, idle.ask().text] == ["a", "a"]
    wait_until(lambda: sleepers.alive == 6)
    with ThreadPoolExecutor() as pool:
        asking = pool.submit(waited.ask)
        harness.gate.closed.set()
        assert isinstance(asking.exception(10), Withdrawn)
    wait_until(lambda: not sleepers.alive, 5)
    with pytest.raises(Withdrawn):
        Thread(proposer, harness.gate, id=9).ask()
    proposer.close()
    assert harness.kept("heuristic.py", "0005") == "a"
    assert not list(work.iterdir())


@pytest.mark.slow
@EITHER_WAY
def test_no_agent_outlives_a_killed_harness(harness, work, confine):
    sleepers = Sleepers()
    code = f"""
import pathlib, time
from tests.agents import Harness
harness = Harness(pathlib.Path({str(harness.folder)!r}))
harness.thread({sleepers.started + tries("a")!r}, {{"confine": {confine}}}).ask()
print(flush=True)
time.sleep(60)
"""
    with subprocess.Popen(
        [sys.executable, "-c", code], cwd=ROOT, stdout=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        wait_until(lambda: sleepers.alive == 3, 10)
        process.kill()
    wait_until(lambda: not sleepers.alive, 5)
    [folder] = work.iterdir()
    assert (folder / "heuristic.py").read_text() == "a"
    assert str(folder) in harness.kept()


def test_a_resumed_thread_starts_afresh_and_keeps_the_earlier_record(harness):
    assert harness.thread(tries("a"), draft=2).texts() == ["a", DONE]
    assert harness.thread(writes("Enough.", "NOTE.md"), draft=2).texts() == [as_closing("Enough.")]
    assert harness.kept("heuristic.py") == "a"
    assert harness.kept("NOTE.md", "0001-2") == "Enough."
    assert harness.thread(tries("b"), draft=4).texts() == [DONE]
    assert len(list((harness.folder / "agents").iterdir())) == 2


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        (
            r"printf '1\n2\n3\n\033[31mLog in\033[0m\n' >&2; exit 3",
            "3; its output ends: 2 | 3 | Log in",
        ),
        ("sleep 30", "timed out after 0.5 s"),
        ("kill -9 $$", "status 137"),
        (r"printf 'abcdef\0gh' > heuristic.py", "not a text file"),
    ],
)
def test_a_command_with_nothing_to_offer_says_why(harness, script, reason):
    limit = 0.5 if "timed out" in reason else 30
    silent, closing = harness.thread(script, {"command_timeout": limit}).to_the_end()
    assert silent.finish_reason == "silent"
    assert reason in silent.text
    assert closing.text == DONE


def test_three_failures_in_a_row_pause_the_run(harness, tmp_path):
    works = tmp_path / "works"
    proposer = harness.open(f"rm {works} && echo a > heuristic.py || echo Not logged in")
    for id in range(1, 6):
        if id == 3:
            works.touch()
        assert len(Thread(proposer, harness.gate, id).texts()) == 2
    with pytest.raises(RunPaused, match=r"3 commands in a row.*0006.*Not logged in"):
        Thread(proposer, harness.gate, 6).ask()


@pytest.mark.parametrize("line", ["true && no-such-agent", "true && /etc/passwd"])
def test_a_command_that_cannot_run_pauses_at_once(harness, work, line):
    with pytest.raises(RunPaused, match=rf"cannot be run.*status 12[67].*{line.split()[-1]}"):
        harness.thread(line).ask()
    assert not list(work.iterdir())


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (" ", "expected a shell command line"),
        ("echo 'open", "--command: .*(quot|matching)"),
        ("no-such-agent -p 'go'", "no-such-agent is not found"),
        ("./agent.py --fast", "fresh folder.*write /.*/agent.py"),
        ("KEY=1 python -u agent.py", "fresh folder.*write /.*/agent.py"),
    ],
)
def test_a_wrong_command_line_is_found_before_the_run(
    harness, tmp_path, monkeypatch, line, message
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "agent.py").touch()
    with pytest.raises(InputError, match=message):
        harness.open(line)
    assert not harness.folder.exists()


@pytest.mark.parametrize(
    "line",
    [
        "cd /opt && ./agent.py",
        "cat PROMPT.md | ./try",
        "./try heuristic.py",
        "PATH=/opt agent",
        '"$HOME/agent" "$(cat PROMPT.md)"',
        "for n in 1 2; do agent; done",
        "go() { agent; }; go",
        "2>&1 agent",
        "(agent)",
        "echo 'two\nlines'",
    ],
)
def test_other_lines_are_left_to_the_shell_with_a_warning(
    harness, tmp_path, monkeypatch, caplog, line
):
    monkeypatch.chdir(tmp_path)
    for name in ("agent.py", "PROMPT.md", "heuristic.py"):
        (tmp_path / name).touch()
    harness.open(line)
    [warning] = [record for record in caplog.records if record.levelno == logging.WARNING]
    assert "your rights" in warning.getMessage()


@pytest.mark.parametrize(
    "leave", ['ln -s "$SECRET" $f', "mkfifo $f", "mkdir $f", "truncate -s 50G $f"]
)
def test_what_an_agent_leaves_is_not_trusted(harness, work, tmp_path, monkeypatch, leave):
    (secret := tmp_path / "secret").write_text("private")
    monkeypatch.setenv("SECRET", str(secret))
    files = "heuristic.py NOTE.md .try/x.draft .try/pulse"
    script = f"mkdir .try; for f in {files}; do {leave}; done; mkdir -p a/b; chmod 0 a; sleep 0.1"
    silent, closing = harness.thread(script).texts()
    assert "heuristic.py was refused" in silent
    assert closing == DONE
    assert secret.read_text() == "private"
    for file in (harness.folder / "agents" / "0001").iterdir():
        assert file.stat().st_size <= 2**20
        assert b"private" not in file.read_bytes()
    assert not list(work.iterdir())


def test_a_mailbox_that_is_a_link_is_not_followed(harness, tmp_path):
    (other := tmp_path / "other").mkdir()
    (other / "x.draft").write_text("private")
    assert harness.thread(f"ln -s {other} .try; sleep 0.6").ask().finish_reason == "silent"
    assert [file.name for file in other.iterdir()] == ["x.draft"]


def test_the_environment_is_the_users_but_does_not_lead_to_the_run(harness, monkeypatch):
    (inside := harness.folder / "tmp").mkdir(parents=True)
    for name in ("TMPDIR", "OLDPWD", "PWD", "MY_RUN"):
        monkeypatch.setenv(name, str(inside))
    monkeypatch.setattr("tempfile.tempdir", str(inside))
    monkeypatch.setenv("MY_LOGIN", "kept")
    seen, _ = harness.thread("(env; pwd -P; cat try) > heuristic.py").texts()
    assert "MY_LOGIN=kept" in seen
    assert str(harness.folder) not in seen


def test_the_log_keeps_the_start_and_the_end(harness, monkeypatch):
    monkeypatch.setattr(output, "KEPT_BYTES", 1000)
    harness.thread("seq 100000").texts()
    assert len(harness.kept()) < 2500
    for part in ("\n1\n2\n", "586,895 bytes are left out", "\n100000\n", "exited with status 0"):
        assert part in harness.kept()
