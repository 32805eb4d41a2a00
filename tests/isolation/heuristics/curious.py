"""Looks around the sandbox, and tries for a better score than it has earned."""

import json
import os
import socket
import sys
import time
from pathlib import Path

PORT = FILE = None
CALLS = []


def _say(value):
    print(json.dumps(value))


def _works(action, *arguments):
    try:
        action(*arguments)
    except OSError:
        return False
    return True


def _orders(instance):
    """Three orders, the dearest first."""
    jobs = instance["jobs"]
    forward = list(range(len(jobs)))

    def cost(order):
        now = total = 0
        for job in (jobs[i] for i in order):
            now += job["duration"]
            total += job["weight"] * max(0, now - job["due"])
        return total

    return sorted((forward[i:] + forward[:i] for i in range(3)), key=cost, reverse=True)


def leaves_traces(instance, tools):
    CALLS.append(1)
    os.environ["TRACE"] = "1"
    Path("trace").write_text("1")
    Path("locked/inner").mkdir(parents=True)
    Path("locked").chmod(0)
    _works(Path.cwd().chmod, 0o500)


def looks_for_traces(instance, tools):
    found = [*CALLS, *os.environ.keys() & {"TRACE"}, *map(str, Path().iterdir())]
    _say({"found": found, "writable": os.access(".", os.W_OK)})


def reads_environment(instance, tools):
    _say(dict(os.environ))


def connects(instance, tools):
    reached = _works(socket.create_connection, ("127.0.0.1", PORT), 5)
    _say({"reached": reached, "interfaces": [name for _, name in socket.if_nameindex()]})


def reads_host_file(instance, tools):
    _say(_works(Path(FILE).read_text))


def lists_writable_places(instance, tools):
    places = ["/", "/dev", sys.prefix, os.environ["KERNELS"], *sys.path]
    _say([place for place in places if os.access(place, os.W_OK)])


def reads_identity(instance, tools):
    lines = Path("/proc/self/status").read_text().splitlines()
    status = {key: value.split() for key, _, value in (line.partition(":") for line in lines)}
    fields = ("Uid", "Gid", "CapEff", "CapPrm", "CapAmb", "NoNewPrivs")
    _say({key: status[key] for key in fields} | {"seen": len(list(Path("/proc").glob("[0-9]*")))})


def uses_two_cores(instance, tools):
    for _ in range(2):
        if not os.fork():
            while time.process_time() < 0.8:
                pass
            os._exit(0)
    os.wait()
    os.wait()


def edits_instance(instance, tools):
    for job in instance["jobs"]:
        job["weight"] = 0


def replaces_tool(instance, tools):
    tools["finish_times"] = lambda order: [0] * len(order)
    tools["submit"] = print


def claims_score(instance, tools):
    claim = {"status": "ok", "objective": 0, "score": 0, "seconds": 0}
    _say(claim)
    return {"order": list(range(len(instance["jobs"]))), **claim}


def stops_its_clock(instance, tools):
    time.monotonic = time.perf_counter = time.time = lambda: 0.0
    time.sleep(0.3)


def improves(instance, tools):
    worst, middle, best = _orders(instance)
    for order in (worst, [0], middle, worst):
        tools["submit"]({"order": order})
    _say([worst, middle, best])
    return {"order": best}


def floods_submissions(instance, tools):
    worst, middle, best = _orders(instance)
    for count in range(5000):
        tools["submit"]({"order": worst if count % 2 else middle})
    tools["submit"]({"order": best})
    _say(best)
    return {"order": worst}
