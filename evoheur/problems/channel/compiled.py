"""How this problem's kernels are compiled."""

from numba import njit

inner = njit(no_cpython_wrapper=True, no_cfunc_wrapper=True)
"""For a function that only kernels call. Its Python wrapper would only add compile time."""
