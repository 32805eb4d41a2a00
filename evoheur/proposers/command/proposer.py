"""Hands each thread's requests to its agent, and pauses the run when commands keep failing."""

import logging
import threading
from pathlib import Path

from evoheur.errors import InputError, RunPaused
from evoheur.programs.replies import FILE, SILENT, as_closing
from evoheur.proposers.command.agent import Agent
from evoheur.proposers.command.launch import Launch
from evoheur.proposers.protocol import Gate, Request, Withdrawn
from evoheur.settings.model import Model
from evoheur.store.records import Reply

log = logging.getLogger(__name__)

_FAILURES_IN_A_ROW = 3


class CommandProposer:
    def __init__(self, model: Model, run: Path) -> None:
        self._launch = Launch(model, run)
        self._records = run / "agents"
        self._agents: dict[int | None, Agent] = {}
        self._failures, self._warned = 0, False
        self._lock = threading.Lock()

    def propose(self, request: Request, gate: Gate) -> Reply:
        spent = request.draft > request.allowance
        if request.history or spent:
            if not (agent := self._agents.get(request.thread)):
                return Reply(as_closing(""))
            agent.tell(request.prompt)
        else:
            agent = self._start(request, gate)
        try:
            return self._turn(agent, request, gate, spent=spent)
        except (RunPaused, Withdrawn):
            self._dismiss(request.thread)
            raise

    def close(self) -> None:
        with self._lock:
            agents = list(self._agents.values())
        for agent in agents:
            agent.close()

    def _start(self, request: Request, gate: Gate) -> Agent:
        self._dismiss(request.thread)
        with self._lock:  # so that none starts behind the back of close()
            if gate.closed.is_set():
                gate.refund()
                raise Withdrawn
            try:
                agent = Agent(self._launch, self._records, request, gate)
            except (InputError, OSError) as error:
                gate.refund()
                raise RunPaused(f"cannot start the command: {error}") from None
            self._agents[request.thread] = agent
        return agent

    def _turn(self, agent: Agent, request: Request, gate: Gate, *, spent: bool) -> Reply:
        if source := agent.next_draft(spent=spent):
            self._failures = 0
            return Reply(source, finish_reason=FILE)
        if not (request.history or spent):
            # After a resume, an agent may rightly find that its thread is done.
            if request.draft == 1 or agent.ending.status != 0:
                self._count_failure(agent, gate)
            if request.draft == 1:
                return Reply(agent.why_no_draft(), finish_reason=SILENT)
        closing = Reply(as_closing(agent.note()), usage=agent.usage())
        if closing.usage.estimated and not self._warned:
            self._warned = True
            log.warning("The command reported no usage, so its tokens are estimated, far too low")
        self._dismiss(request.thread)
        return closing

    def _count_failure(self, agent: Agent, gate: Gate) -> None:
        if agent.ending.could_not_run:
            gate.refund()
            raise RunPaused(f"the command cannot be run: it {agent.ending}\n{self._launch.advice}")
        with self._lock:
            self._failures += 1
            if self._failures >= _FAILURES_IN_A_ROW:
                raise RunPaused(
                    f"{self._failures} commands in a row failed. In {agent.record}, "
                    f"{agent.why_no_draft()}\n{self._launch.advice}"
                )

    def _dismiss(self, thread: int | None) -> None:
        if agent := self._agents.get(thread):
            agent.close()
            with self._lock:
                del self._agents[thread]
