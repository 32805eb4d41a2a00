"""One run, killed with SIGKILL and resumed each time.

Half of the kills come at random moments, a quarter in a stream, and a quarter in a stream that
continues a conversation. The replies, each different, come from a scripted server on loopback.
"""

import argparse
import random
import tempfile
import time
from collections import Counter
from pathlib import Path

import docker
import psutil

import evoheur
from benchmarks.markdown import table
from benchmarks.rig.model_server import ModelServer
from benchmarks.rig.places import EXAMPLE
from benchmarks.rig.processes import started, wait_until
from benchmarks.rig.replies import varied
from evoheur.isolation.janitor import LABEL
from evoheur.store.records import Split
from evoheur.store.run import Run

State = dict[tuple[str, object], object]

SECONDS_BETWEEN_CHUNKS = 0.03
LEAST_MESSAGES = (0, 1, 0, 3)
"""By turns, in the request whose stream a kill waits for. With 0 it waits for none."""


def stored(folder: Path) -> State:
    """Every prompt, reply and lost call, and every settled candidate's result."""
    with Run.open(folder) as run:
        state: State = {("reply", id): run.reply(id) for id in run.usage()}
        for id, calls in run.lost_calls().items():
            state |= {("lost call", (id, number)): call for number, call in enumerate(calls)}
        for turn in run.turns():
            state["prompt", turn.id] = (run.prompt(turn.id), run.continues(turn.id))
            if not turn.status.pending:
                state["result", turn.id] = (turn, run.outcomes(turn.id, Split.TRAIN))
        return state


def count(state: State, kind: str) -> int:
    return sum(key[0] == kind for key in state)


def streams(server: ModelServer, since: int, least_messages: int = 1) -> bool:
    """Whether a reply is on its way to a request that came `since`."""
    open_now = [server.requests[index] for index in server.streaming.copy() if index >= since]
    return any(len(request["messages"]) >= least_messages for request in open_now)


def kill(
    folder: Path, server: ModelServer, seconds: float, least_messages: int
) -> tuple[Counter[str], list[psutil.Process]]:
    """Says where the run was, and what it had started. It is frozen first, so that this is true."""
    since = len(server.requests)
    with started("resume", folder, "--candidates", 100_000) as process:
        time.sleep(seconds)
        if least_messages:
            wait_until(lambda: process.poll() or streams(server, since, least_messages))
        assert process.poll() is None, process.communicate()
        harness = psutil.Process(process.pid)
        harness.suspend()
        where = Counter(stream=streams(server, since), conversation=streams(server, since, 3))
        return where, harness.children(recursive=True)


def broken_replies(folder: Path, server: ModelServer) -> int:
    """Stored, or sent back in a conversation, and not one that the server sent whole."""
    whole = {varied(index, None).strip() for index in range(len(server.requests))}
    with Run.open(folder) as run:
        texts = [reply.text for reply in map(run.reply, run.usage()) if reply]
    texts += [turn["content"] for request in server.requests for turn in request["messages"][1::2]]
    return sum(text.strip() not in whole for text in texts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--longest", type=float, default=3.5, help="seconds until a kill")
    parser.add_argument("--sandbox", default="docker")
    given = parser.parse_args()
    rng, lost, unrecorded, kills = random.Random(0), 0, 0, Counter[str]()
    children: list[psutil.Process] = []
    with (
        tempfile.TemporaryDirectory() as name,
        ModelServer(varied, SECONDS_BETWEEN_CHUNKS) as server,
    ):
        folder = Path(name)
        evoheur.evolve(
            out=folder, problem=EXAMPLE, model="m", base_url=server.url, sandbox=given.sandbox,
            candidates=0, reruns=0, finalists=1, workers=2,
        )  # fmt: skip
        state = stored(folder)
        for number in range(given.kills):
            least, since = LEAST_MESSAGES[number % len(LEAST_MESSAGES)], len(server.requests)
            where, started_by_it = kill(folder, server, rng.uniform(0, given.longest), least)
            kills, children = kills + where, children + started_by_it
            before, state = state, stored(folder)
            lost += sum(state.get(key) != value for key, value in before.items())
            recorded = sum(count(state, k) - count(before, k) for k in ("reply", "lost call"))
            unrecorded += max(0, len(server.requests) - since - recorded)
        sent, total = len(server.requests), count(state, "reply") + 5
        summary = evoheur.resume(folder, candidates=total)
        final = stored(folder)
        lost += sum(final.get(key) != value for key, value in state.items())
        bought_again, broken = len(server.requests) - sent - 5, broken_replies(folder, server)
    wait_until(lambda: not any(c.is_running() and c.status() != "zombie" for c in children), 30)
    settled = sum(summary.statuses.values())
    rows = [
        ("Kills", given.kills),
        ("Of them, in mid-stream", kills["stream"]),
        ("Of those, in mid-conversation", kills["conversation"]),
        ("Candidates asked for, and settled", f"{total}, {settled}"),
        ("Stored prompts, replies, lost calls or results lost or changed", lost),
        ("Stored replies bought again by the last resume", bought_again),
        ("Partial replies stored, or sent back in a conversation", broken),
        ("Requests in flight at a kill, and so sent again", sent - count(state, "reply")),
        ("Lost calls on record, with those that had yet to leave", summary.lost_calls),
        ("Requests that the server got, and the run did not count", unrecorded),
    ]
    if given.sandbox == "docker":
        left = docker.from_env().containers.list(all=True, filters={"label": LABEL})
        rows.append(("Containers left", len(left)))
    table("SIGKILL", ("Measure", "Count"), rows)
    if lost or bought_again or broken or unrecorded or settled != total:
        raise SystemExit("the run did not come through whole")


if __name__ == "__main__":
    main()
