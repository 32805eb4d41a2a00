"""Passes requests down and reports up to the host, and cleans up after each request."""

import os
import select
import signal
import sys
import time
from typing import Any, NoReturn

from . import confine, family, traces, whereabouts
from .children import Child, Loader, Template
from .control import News, Request
from .excerpt import Excerpt
from .memory_file import memory_file
from .meter import Meter
from .scratch import Scratch
from .watchdog import Watchdog
from .wire import MAX_ANSWER_BYTES, MAX_REQUEST_BYTES, Decoder, Kind, WireError, frame, message

_OUTPUT_BYTES = 4000
_WATCH_SECONDS = 0.05
_LAST_WORDS_SECONDS = 0.25
_EXIT_SECONDS = 1
_OWN_EXIT_SECONDS = 0.01
_REPORTS = (Kind.READY, Kind.SUBMIT, Kind.ANSWER, Kind.FAILURE)
_ALL_WELL = {"usable": True, "oom": False, "output": ""}


class Supervisor:
    def __init__(self, limits: dict[str, Any]) -> None:
        confine.become_supervisor(limits)
        self._limits = limits
        self._requests = Decoder(MAX_REQUEST_BYTES)
        self._template = Template(limits)
        self._scratch = Scratch(limits["scratch"])
        self._loader: Loader | None = None
        self._untouched: list[object] = []
        self._printed = Excerpt(_OUTPUT_BYTES)

    def serve(self) -> NoReturn:
        try:
            while True:
                while not (request := self._requests.pop()):
                    self._read_host()
                if request[0] != Kind.STOP:  # one that crossed with the answer
                    self._tell(message(Kind.DONE, _ALL_WELL | self._handle(*request)))
        except (EOFError, BrokenPipeError, ConnectionResetError):
            if self._loader:  # the host has gone, and nothing may outlive it
                self._loader.signal(signal.SIGKILL)
            if not self._template.is_silent:
                family.send(signal.SIGKILL, [self._template.pid])
            family.kill_all()
            self._scratch.wipe()
            if self._limits.get("remove_scratch"):
                os.rmdir(self._limits["scratch"][0])  # noqa: PTH106
            os._exit(0)

    def _handle(self, kind: Kind, payload: bytes) -> dict[str, Any]:
        self._printed = Excerpt(_OUTPUT_BYTES)
        if kind == Kind.PING:
            return {"usable": bool(self._loader and not self._loader.has_ended)}
        if kind == Kind.RESET:
            return {"usable": self._reset()}
        done = self._start(payload) if kind == Kind.START else self._work(kind, payload)
        return done | {"output": self._printed.text()}

    def _start(self, payload: bytes) -> dict[str, Any]:
        done = self._relay(self._template, Kind.START, payload, Watchdog(self._limits))
        family.kill_all(but={self._template.pid})
        self._printed.add(self._template.printed())
        if not self._limits.get("compiling"):
            self._scratch.wipe()
        self._untouched = self._traces()
        self._loader = Loader(self._template)
        return done

    def _work(self, kind: Kind, payload: bytes) -> dict[str, Any]:
        """Afterwards only the loader runs, and the next solver, which has seen no instance."""
        loader, template = self._loader, self._template.pid
        assert loader
        watchdog = Watchdog(self._limits, unwatched=template)
        meter = Meter({template, loader.pid} if kind == Kind.SOLVE else {template})
        done = self._relay(loader, kind, payload, watchdog)
        spare = loader.hear(News.FORKED, _EXIT_SECONDS) if kind == Kind.SOLVE else None
        if spare is not None and "fault" not in done:
            loader.hear(News.ENDED, _OWN_EXIT_SECONDS)  # cheaper than polling for its death
        family.kill_strays(but={template, loader.pid, spare or 0}, look=meter.stop)
        code = loader.hear(News.ENDED, _EXIT_SECONDS) if kind == Kind.SOLVE else None
        if done.pop("died", False):
            done["exit"] = loader.end() if code is None else code
        elif kind == Kind.SOLVE and code is None:
            loader.end()
        family.reap()
        self._printed.add(loader.printed())
        holds_kernels = kind != Kind.SOLVE and self._limits.get("compiling")
        clean = holds_kernels or self._scratch.wipe()
        return done | {
            **meter.reading,
            "stack": loader.stacks.take(),
            "oom": watchdog.kernel_killed(),
            "usable": bool(clean) and not loader.has_ended,
        }

    def _reset(self) -> bool:
        """Whether another heuristic would find the sandbox just as the first did."""
        assert self._loader
        self._loader.end()
        self._loader.close()
        family.reap()
        is_clean = self._scratch.wipe() and traces.are_visible()
        if not is_clean or self._traces() != self._untouched:
            return False
        self._loader = Loader(self._template)
        return not self._loader.has_ended

    def _traces(self) -> list[object]:
        processes = (os.getpid(), self._template.pid)
        return traces.reading(processes, self._limits["scratch"]) if traces.are_visible() else []

    def _relay(
        self, child: Child, kind: Kind, payload: bytes, watchdog: Watchdog
    ) -> dict[str, Any]:
        reports, theirs = os.pipe()
        with memory_file() as file:
            file.write(payload)
            file.seek(0)
            child.send(Request(kind, [file.fileno(), theirs]))
        os.close(theirs)
        try:
            return self._follow(child, kind, reports, watchdog)
        finally:
            os.close(reports)

    def _follow(self, child: Child, kind: Kind, reports: int, watchdog: Watchdog) -> dict[str, Any]:
        """Pass reports on until the last one, a death, a broken cap or the host's STOP."""
        decoder = Decoder(MAX_REQUEST_BYTES if kind == Kind.EXPORT else MAX_ANSWER_BYTES)
        sources: list[Any] = [0, reports, child.output, child.control]
        next_check = time.monotonic() + _WATCH_SECONDS
        while not self._requests.pop():
            has_died = child.is_silent or News.ENDED in child.news
            ready = select.select(sources, [], [], 0 if has_died else _WATCH_SECONDS)[0]
            if 0 in ready:
                self._read_host()
            if child.output in ready:
                self._printed.add(child.printed())
            if reports in ready:
                data = os.read(reports, 2**16)
                if not data:
                    sources.remove(reports)
                decoder.feed(data)
                try:
                    if self._forward(decoder, kind):
                        return {}
                except WireError:
                    return {"fault": ["malformed", "wrote stray bytes to the answer channel"]}
            elif has_died:
                return {"died": True}
            elif child.control in ready:
                child.hear(News.ENDED)
            if time.monotonic() >= next_check:
                if fault := watchdog.check():
                    return {"fault": fault}
                family.reap()
                if isinstance(child, Loader) and child.has_ended:
                    return {"died": True}
                next_check = time.monotonic() + _WATCH_SECONDS
        if isinstance(child, Loader):  # have it write its stack and die; no more of it is read
            child.signal(whereabouts.SIGNAL)
            child.hear(News.ENDED, _LAST_WORDS_SECONDS)
        return {}

    def _forward(self, decoder: Decoder, request: Kind) -> bool:
        while report := decoder.pop():
            is_code = report[0] == Kind.COMPILED and request == Kind.LOAD
            if report[0] not in _REPORTS and not is_code:
                raise WireError
            self._tell(frame(*report))
            if report[0] != Kind.SUBMIT and not is_code:
                return True
        return False

    def _read_host(self) -> None:
        if not (data := os.read(0, 2**20)):
            raise EOFError
        self._requests.feed(data)

    def _tell(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
