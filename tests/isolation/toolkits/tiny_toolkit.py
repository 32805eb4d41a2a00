"""A toolkit with one kernel."""

import sys

from numba import njit

KERNELS = sys.modules[__name__]


@njit(cache=True)
def double(number):
    return 2 * number


def make_tools(instance, level):
    return {"double": double} | ({"quadruple": lambda n: 4 * n} if level == "fast" else {})


def warm(instance, level):
    double(1)
