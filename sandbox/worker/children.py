"""The supervisor's handles on the template and on a loader."""

import contextlib
import os
import select
import signal
import socket
import struct
from typing import Any

from . import confine, family, proc, whereabouts
from .control import NEWS, News, Request, print_to
from .wire import Kind

_FORK_SECONDS = 10
_DEATH_SECONDS = 1


class Child:
    """A process that takes requests, prints to a pipe, and tells of its own children."""

    pid: int

    def __init__(self) -> None:
        self.control, theirs = socket.socketpair()
        self._their_control = theirs.detach()
        self.output, self._their_output = os.pipe()  # both ends stay open, so it never runs dry
        os.set_blocking(self.output, False)
        self.news: dict[int, int] = {}
        """What it has told since its last request."""
        self.is_silent = False

    def send(self, request: Request) -> None:
        self.news = {}
        with contextlib.suppress(OSError):  # its death is noticed when it is next heard
            request.send(self.control)

    def hear(self, wanted: News, patience: float = 0) -> int | None:
        """None if it has not said so in time, or never will."""
        while wanted not in self.news and not self.is_silent:
            if not select.select([self.control], [], [], patience)[0]:
                break
            try:
                news, number = NEWS.unpack(self.control.recv(NEWS.size))
                self.is_silent = News(news) in self.news
                self.news[news] = number
            except (OSError, ValueError, struct.error):
                self.is_silent = True
        return self.news.get(wanted)

    def printed(self) -> bytes:
        with contextlib.suppress(BlockingIOError):
            return os.read(self.output, 2**20)
        return b""


class Template(Child):
    def __init__(self, limits: dict[str, Any]) -> None:
        super().__init__()
        self.pid = os.fork()
        if not self.pid:
            self.control.close()
            os.close(self.output)
            proc.close()
            print_to(self._their_output)
            confine.become_template(limits)
            from .template import serve  # late, to keep the supervisor small

            serve(socket.socket(fileno=self._their_control))
        os.close(self._their_control)


class Loader(Child):
    """All that it shares with the supervisor is new, so no heuristic has touched it before."""

    def __init__(self, template: Template) -> None:
        super().__init__()
        self._template = template
        self.stacks = whereabouts.Reader()
        ends = [self._their_control, self._their_output, *self.stacks.their_ends]
        template.send(Request(Kind.RESET, ends))
        os.close(self._their_control)
        self.pid = template.hear(News.FORKED, _FORK_SECONDS) or 0

    @property
    def has_ended(self) -> bool:
        template = self._template
        return not self.pid or template.hear(News.ENDED) is not None or template.is_silent

    def signal(self, number: int) -> None:
        """To its group, and to itself in case it has not made the group yet."""
        for send in (os.killpg, os.kill) if number == signal.SIGKILL else (os.killpg,):
            with contextlib.suppress(OSError):
                if self.pid:
                    send(self.pid, number)

    def end(self) -> int:
        """With all that it started. Returns its exit code."""
        self.signal(signal.SIGKILL)
        family.kill_all(but={self._template.pid})
        if not self._template.is_silent:
            family.send(signal.SIGCONT, [self._template.pid])  # in case the heuristic stopped it
        code = self._template.hear(News.ENDED, _DEATH_SECONDS)
        self.pid = 0
        return -signal.SIGKILL if code is None else code

    def close(self) -> None:
        self.control.close()
        os.close(self.output)
        os.close(self._their_output)
        self.stacks.close()
