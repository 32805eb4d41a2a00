"""Never returns, in a different way on each instance."""

import os
import signal
import time

from numba import njit


@njit
def _spin(state):
    while state:
        state = state * 3 % 7
    return state


def warmup():
    _spin(0)


def healthy(instance, tools):
    pass


def loops_in_python(instance, tools):
    print("looping")
    while True:
        pass


def loops_in_numba(instance, tools):
    _spin(1)


def ignores_signals(instance, tools):
    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGALRM):
        signal.signal(number, signal.SIG_IGN)
    os.fork()
    os.setsid()
    time.sleep(600)


def submits_for_ever(instance, tools):
    order = list(range(len(instance["jobs"])))
    tools["submit"]({"order": order})
    while True:
        order.append(order.pop(0))
        tools["submit"]({"order": order})
