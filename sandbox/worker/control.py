"""The sockets between the worker's processes: a request goes down, and news of children up."""

import contextlib
import os
import socket
import struct
import sys
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from .wire import Kind

NEWS = struct.Struct(">Bi")
_MOST_DESCRIPTORS = 4


class News(IntEnum):
    FORKED = 1  # with the child's process id
    ENDED = 2  # with its exit code


class Request(NamedTuple):
    kind: Kind
    descriptors: Sequence[int]

    def send(self, control: socket.socket) -> None:
        socket.send_fds(control, [bytes([self.kind])], self.descriptors)

    def close(self) -> None:
        for descriptor in self.descriptors:
            os.close(descriptor)


def next_request(control: socket.socket) -> Request:
    """The process ends if there will be none."""
    kind, descriptors, _, _ = socket.recv_fds(control, 1, _MOST_DESCRIPTORS)
    if not kind:
        os._exit(0)
    return Request(Kind(kind[0]), descriptors)


def tell(control: socket.socket, news: News, number: int) -> None:
    control.sendall(NEWS.pack(news, number))


def exit_code(child: int) -> int:
    """Where it can be, it is left unreaped, so that its times can be read and its id is kept."""
    if sys.platform == "linux" and (ended := os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)):
        return ended.si_status if ended.si_code == os.CLD_EXITED else -ended.si_status
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def reap(child: int) -> None:
    with contextlib.suppress(ChildProcessError):
        os.waitpid(child, 0)


def print_to(output: int) -> None:
    """With a standard input of its own too, since an open file has flags that could be shared."""
    nothing = os.open(os.devnull, os.O_RDONLY)
    for source, target in ((nothing, 0), (output, 1), (output, 2)):
        os.dup2(source, target)
    os.close(nothing)
    os.close(output)
