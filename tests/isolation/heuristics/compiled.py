"""Compiled functions that each depend on `N` in one way, and give `N` back if they are not stale.

Tests replace `N`, and each `1000`, with another number.
"""

import collections
import enum
import json
import types
from typing import NamedTuple

import numpy as np
from numba import int64, njit
from numba.experimental import jitclass
from numba.extending import intrinsic, register_jitable

N = 1000
TABLE = np.array([0, N])
LARGE = np.full(200_000, N)
PAIR = (0.5, (N,))
settings = types.ModuleType("settings")
settings.value = N
Swapped = collections.namedtuple("Swapped", "a b" if N % 2 else "b a")


class State(NamedTuple):
    first: int
    second: int = N


STATE = State(0)


class Level(enum.IntEnum):
    HIGH = N


@jitclass([("start", int64)])
class Counter:
    def __init__(self):
        self.start = N


@intrinsic
def emitted(_context):
    return int64(), lambda context, *_: context.get_constant(int64, 1000)


@register_jitable
def jitable():
    return N


@njit
def unchanged(x):
    return x + 1


@njit
def literal():
    return unchanged(1000) - 1


@njit(cache=True)
def constant():
    return N


@njit
def callee():
    return constant()


@njit(inline="always")
def inlined():
    return PAIR[1][0]


@njit
def inlining():
    return inlined()


@njit
def array():
    return TABLE[1]


@njit
def attribute():
    return settings.value


@njit
def default(x=N):
    return x


@njit
def defaulting():
    return default()


@njit
def named():
    return STATE.second


@njit
def field(swapped):
    return swapped.a


@njit
def member():
    return Level.HIGH.value


@njit
def generated():
    return emitted()


@njit("int64(int64)")
def declared(depth):
    return declared(depth - 1) if depth else N


@njit
def descend(depth):
    return descend(depth - 1) if depth else N


@njit
def recursive():
    return descend(3)


def _closure(value):
    return njit(lambda: value)


closure, twin = _closure(N), _closure(N)


@njit
def ping(depth):
    if not depth:
        return N
    return pong(depth - 1)


@njit
def pong(depth):
    return ping(depth)


@njit
def apply(function):
    return function()


@njit
def large():
    return LARGE[5]


@njit
def instance_of_class():
    return Counter().start


@njit
def extended():
    return jitable()


@njit
def checked(x):
    if x < 0:
        raise ValueError("negative")
    return x


@njit
def checking(x):
    return checked(x)


def warmup():
    plain = [literal, callee, inlining, array, attribute, default, defaulting, named, member]
    plain += [generated, recursive, closure, twin, large, instance_of_class, extended]
    values = [function() for function in plain]
    values += [field(Swapped(*((N, 0) if N % 2 else (0, N)))), declared(2), ping(2), apply(callee)]
    checking(1.0)
    compiled = [k for k, v in globals().items() if hasattr(v, "py_func") and v.stats.cache_misses]
    print(json.dumps({"values": values, "compiled": compiled}))


def solve(instance):
    print(len(checked.signatures))
    checking(-1.0)
