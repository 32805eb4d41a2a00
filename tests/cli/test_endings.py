"""However a command ends, the user sees no traceback."""

import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

import pytest

import evoheur
from benchmarks.rig.places import EXAMPLE
from tests.compatibility.support import cli
from tests.support import run_cli

SCRIPT = "import sys\nfrom evoheur.cli.main import main\nsys.exit(main())\n"
CTRL_C_AT = """
import os, signal, sys

class Finder:
    def find_spec(name, *_):
        if name == {!r}:
            os.kill(os.getpid(), signal.SIGINT)

sys.meta_path.insert(0, Finder)
"""
HEEDS_CTRL_C = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
GENERATE = ["generate", "3", "--problem", str(EXAMPLE)]


def interrupted_at(module, folder, *command):
    (folder / "sitecustomize.py").write_text(CTRL_C_AT.format(module))
    path = os.pathsep.join([str(folder), str(Path(evoheur.__file__).parents[1])])
    return subprocess.run(
        [sys.executable, *command],
        env=os.environ | {"PYTHONPATH": path},
        capture_output=True,
        text=True,
        **HEEDS_CTRL_C,
    )


@pytest.mark.parametrize("module", ["evoheur.cli", "evoheur.cli.main", "evoheur.errors", "typer"])
@pytest.mark.parametrize("as_script", [False, True])
def test_ctrl_c_during_start_up(tmp_path, module, as_script):
    (script := tmp_path / "bin" / "evoheur").parent.mkdir()
    script.write_text(SCRIPT)
    done = interrupted_at(module, tmp_path, *([script] if as_script else ["-m", "evoheur"]), "-h")
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "")


def test_a_program_that_imports_the_library_keeps_its_own_ctrl_c(tmp_path):
    code = "try:\n import evoheur.errors\nexcept KeyboardInterrupt:\n print('mine')"
    assert interrupted_at("evoheur.errors", tmp_path, "-c", code).stdout == "mine\n"


def test_an_interrupt_that_a_library_turns_into_an_error_is_still_one(monkeypatch):
    def importing(*_, **__):
        try:
            signal.raise_signal(signal.SIGTERM)
        except KeyboardInterrupt:
            raise ImportError("initialization failed") from None

    monkeypatch.setitem(vars(evoheur), "generate", importing)
    done = cli(*GENERATE)
    assert (done.status, done.err) == (130, "")


def test_an_interrupt_that_lands_in_a_finaliser_is_not_lost(monkeypatch):
    class Doomed:
        def __del__(self):
            signal.raise_signal(signal.SIGTERM)

    def working(*_, **__):
        Doomed()
        threading.Event().wait(60)

    monkeypatch.setitem(vars(evoheur), "generate", working)
    done = cli(*GENERATE)
    assert (done.status, done.err) == (130, "")


@pytest.mark.parametrize("in_thread", [False, True])
def test_the_last_resort_is_one_line_that_names_a_file(monkeypatch, tmp_path, in_thread):
    def faulty(*_, **__):
        raise ZeroDivisionError("two\nlines")

    def threaded(*_, **__):
        (thread := threading.Thread(target=faulty)).start()
        thread.join()

    monkeypatch.setitem(vars(evoheur), "generate", threaded if in_thread else faulty)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    done = cli(*GENERATE)
    line = re.fullmatch(r"evoheur: unexpected ZeroDivisionError: two lines; .* in (.*)\n", done.err)
    assert "in faulty" in Path(line[1]).read_text()
    assert in_thread or done.status == 2


@pytest.mark.slow
def test_a_command_outlasts_its_reader_and_names_a_full_device():
    unread, pipe = os.pipe()
    os.close(unread)
    with os.fdopen(pipe, "w") as closed, Path("/dev/full").open("w") as full:
        quiet, failed = [
            subprocess.run(
                [sys.executable, "-m", "evoheur", "--version"], stdout=out, stderr=subprocess.PIPE
            )
            for out in (closed, full)
        ]
    assert (quiet.returncode, quiet.stderr) == (0, b"")
    assert failed.returncode == 2
    assert failed.stderr == b"evoheur: cannot write to standard output: no space left on device\n"


@pytest.mark.slow
def test_an_ascii_terminal_with_no_output_still_shows_the_error():
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = run_cli("best", "港", env=ascii_only, preexec_fn=lambda: os.close(1))
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "is not a run" in done.stderr


def test_a_deleted_working_folder_is_named(tmp_path, monkeypatch):
    (gone := tmp_path / "gone").mkdir()
    monkeypatch.chdir(gone)
    gone.rmdir()
    done = cli("score", "mine.py")
    assert (done.status, "working folder has been deleted" in done.err) == (2, True)


@pytest.mark.parametrize("path", ["loop", "~nobody_here/a", "x" * 300, "a\0b", "file/x"], ids=len)
@pytest.mark.parametrize("command", ["best", "score", "evolve --dry-run --replay"])
def test_a_path_that_no_file_has_is_refused(tmp_path, monkeypatch, command, path):
    monkeypatch.chdir(tmp_path)
    Path("loop").symlink_to("loop")
    Path("file").touch()
    done = cli(*command.split(), path)
    assert (done.status, path[:1] in done.err, "unexpected" in done.err) == (2, True, False)
