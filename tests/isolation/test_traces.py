"""One sandbox takes heuristic after heuristic, and none finds anything of another."""

import contextlib

import pytest

from benchmarks.rig.places import EXAMPLE
from evoheur.isolation.choice import LAUNCHERS
from evoheur.isolation.launcher import Limits
from evoheur.isolation.sandboxes import Sandboxes
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.runner import run_job
from tests.isolation.support import IN_ORDER, best_kind, job, printed

pytestmark = pytest.mark.slow

PRELUDE = """
import ctypes, fcntl, json, os, re, resource, signal, socket, sys, threading, time
libc, template = ctypes.CDLL(None), os.getppid()
"""
SURVEY = """
def read(path):
    return open(path).read() if os.path.exists(path) else ""

walled = os.environ["HOME"] == "/tmp"
seen = [os.listdir(), os.stat(".").st_mode, hasattr(json, "trace"), os.environ.get("TRACE")]
seen += [os.nice(0), len(os.sched_getaffinity(0)), read("/proc/self/limits")]
seen += [threading.active_count(), len(os.listdir("/proc/self/fd"))]
seen += [fcntl.fcntl(stream, fcntl.F_GETFL) for stream in (0, 1, 2)]
if walled:
    seen += [os.listdir("/dev/shm"), sum(map(str.isdecimal, os.listdir("/proc")))]
    seen += [read(f"/proc/{name}").count("\\n") for name in ("sysvipc/shm", "net/tcp", "net/unix")]
    seen += [libc.mq_open(b"/queue", os.O_RDONLY)]
print(json.dumps(seen))
"""
WIPED = {
    "files": "os.mkdir('a'); open('a/b', 'w'); os.chmod('a', 0)",
    "memory": "json.trace = os.environ['TRACE'] = '1'",
    "a thread": "threading.Thread(target=time.sleep, args=[60], daemon=True).start()",
    "a process": "os.fork() or (os.setsid(), time.sleep(60), os._exit(0))",
    "flags": "[os.set_blocking(stream, False) for stream in (0, 1)]",
    "a stopped template": "os.kill(template, signal.SIGSTOP)",
    "its own priority": "os.nice(5)",
    "a crash": "os._exit(1)",
}
LASTING = {
    "a dead template": "os.kill(template, signal.SIGKILL); time.sleep(60)",
    "the template's priority": "os.setpriority(os.PRIO_PROCESS, template, 19)",
    "the template's limits": "resource.prlimit(template, resource.RLIMIT_NOFILE, (99, 99))",
}
IN_NAMESPACES = {
    "shared memory": "assert libc.shmget(7, 4096, 0o1600) >= 0",
    "a closed connection": (
        "own = socket.create_server(('127.0.0.1', 0))\n"
        "socket.create_connection(own.getsockname()).close(); own.accept()[0].close()"
    ),
}


class Counted:
    def __init__(self, kind):
        self.launcher, self.launched = LAUNCHERS[kind](), 0
        self.sandboxes = Sandboxes(self, Limits())

    def __getattr__(self, name):
        return getattr(self.launcher, name)

    def launch(self, runtime, limits):
        self.launched += 1
        self.channel = self.launcher.launch(runtime, limits)
        return self.channel

    def run(self, code, **changes):
        return run_job(job(f"{PRELUDE}{code}\n{IN_ORDER}", **changes), self.sandboxes)[0]

    def launches_after(self, code):
        """The next heuristic must see just what the one before did."""
        before, launched = printed(self.run(SURVEY)), self.launched
        self.run(code)
        assert printed(self.run(SURVEY)) == before
        return self.launched - launched


@pytest.fixture(scope="module")
def box(kind):
    counted = Counted(kind)
    yield counted
    counted.sandboxes.close()


@pytest.mark.parametrize("trace", WIPED)
def test_what_ends_with_a_heuristic_costs_no_new_sandbox(box, trace):
    assert box.launches_after(WIPED[trace]) == 0


@pytest.mark.parametrize("trace", LASTING)
def test_what_would_last_ends_the_sandbox(box, trace):
    assert box.launches_after(LASTING[trace]) == 1


@pytest.mark.parametrize("trace", IN_NAMESPACES)
def test_so_does_what_the_kernel_keeps(walled, box, trace):
    assert box.launches_after(IN_NAMESPACES[trace]) == 1


def test_no_message_queue_can_be_left(walled, box):
    assert box.launches_after("libc.mq_open(b'/queue', os.O_CREAT, 0o600, None)") == 0


def test_importing_numba_costs_one_sandbox_for_all_who_do(box):
    launched = box.launched
    assert [box.run("import numba").status for _ in range(2)] == ["ok", "ok"]
    assert box.launched == launched + 1


@pytest.mark.parametrize("held", ["open(__file__)", "__import__('mmap').mmap(-1, 8)"])
def test_what_a_toolkit_holds_open_is_shared_by_no_two_heuristics(tmp_path, held):
    (tmp_path / "holder.py").write_text(f"HELD = {held}\n")
    source = EXAMPLE.read_text().replace(
        "    from itertools", "    import holder\n    from itertools"
    )
    (tmp_path / "problem.py").write_text(source)
    spec, box = ProblemSpec.find(tmp_path / "problem.py"), Counted(best_kind())
    with contextlib.closing(box.sandboxes):
        moves = "import holder; print(holder.HELD.tell()); holder.HELD.seek(5)"
        assert [printed(box.run(moves, spec=spec)) for _ in range(2)] == [0, 0]
    assert box.launched == 2


def test_the_template_is_closed_to_a_heuristic(walled, box):
    assert "PermissionError" in box.run("open(f'/proc/{template}/mem', 'r+b')").message


def test_no_earlier_source_or_instance_is_in_its_memory(box):
    search = """
found = set()
for start, end in re.findall(r"(?m)^(\\w+)-(\\w+) rw", open("/proc/self/maps").read()):
    memory = (ctypes.c_char * (int(end, 16) - int(start, 16))).from_address(int(start, 16))
    found.update(m.decode() for m in re.findall(rb'mark-\\d-end|"due" ?: ?\\d', memory))
print(json.dumps(sorted(found)))  # mark-2-end
"""
    assert box.run("print('mark-1-end')").status == "ok"
    assert printed(box.run(search)) == ["mark-2-end"]


def test_a_sandbox_that_died_as_it_waited_is_replaced_without_a_word(box, caplog):
    box.run("")
    box.channel.write(b"not a frame")
    assert box.run("").status == "ok"
    assert not caplog.text


def test_a_solver_that_was_killed_as_it_waited_is_replaced(box):
    source = f"""{PRELUDE}
def solve(instance):
    children = f"/proc/{{os.getppid()}}/task/{{os.getppid()}}/children"
    while True:
        try:
            others = set(map(int, open(children).read().split())) - {{os.getpid()}}
            os.kill(others.pop(), signal.SIGKILL)
            break
        except (KeyError, ProcessLookupError):  # none yet, or an earlier one that has just gone
            time.sleep(0.001)
    return {{"order": list(range(len(instance["jobs"])))}}
"""
    outcomes = run_job(job(source, 3), box.sandboxes)
    assert [(outcome.status, outcome.message) for outcome in outcomes] == [("ok", "")] * 3
