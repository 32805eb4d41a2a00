"""How the bundled problems' kernels are compiled. Sandboxes import this too."""

from typing import Any

from numba import njit, types
from numba.extending import intrinsic

# For a kernel that allocates nothing. Reference counting is off, here and in the `inner` functions
# that it calls: it would cost two atomic operations for each array on every call.
kernel = njit(cache=True, _nrt=False, no_cfunc_wrapper=True)

# Only other kernels may call these. Leaving out the Python entry point halves the compile time.
inner = njit(no_cpython_wrapper=True, no_cfunc_wrapper=True)

# A call passes each array of a state field by field, which in a hot loop costs as much as the work.
inlined = njit(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True)


@intrinsic
def lowest_bit(_context: Any, word: Any) -> Any:
    """The position of the lowest set bit of an int64."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], context.get_constant(types.boolean, False))

    return types.int64(word), generate
