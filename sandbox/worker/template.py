"""Holds the toolkit, and forks a clean copy of itself for each heuristic."""

import os
import socket
from typing import NoReturn

from . import confine, loader, traces
from .control import News, exit_code, next_request, print_to, reap, tell
from .forking import freeze, use_huge_pages
from .heuristic import Heuristic
from .requests import answer
from .whereabouts import Whereabouts


def serve(control: socket.socket) -> NoReturn:
    """After the start, each request holds the new loader's ends of its links to the supervisor."""
    heuristic = Heuristic()
    answer(next_request(control), heuristic.read, heuristic.start)
    freeze()
    use_huge_pages()
    is_leaky = traces.shares_more_than({0, 1, 2, control.fileno()})
    confine.keep_out()
    child = 0
    while True:
        request = next_request(control)
        if child:
            reap(child)
        if not (child := os.fork()):
            control.close()
            link, output, *places = request.descriptors
            print_to(output)
            confine.become_loader()
            loader.serve(socket.socket(fileno=link), heuristic, Whereabouts(*places))
        request.close()
        tell(control, News.FORKED, child)
        tell(control, News.ENDED, exit_code(child))
        if is_leaky:
            os._exit(0)
