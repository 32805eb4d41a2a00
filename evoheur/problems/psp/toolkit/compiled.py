"""How the toolkit's kernels are compiled."""

from typing import Any

from numba import njit, types
from numba.extending import intrinsic

# No kernel allocates, so reference counting is off: it would cost two atomic operations for each
# of a state's arrays on every call.
kernel = njit(cache=True, _nrt=False, no_cfunc_wrapper=True)

# Only other kernels may call these. Leaving out the Python entry point halves the compile time.
inner = njit(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)

# A call passes each array of a state field by field, which in a hot loop costs as much as the work.
inlined = njit(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True)


@intrinsic
def lowest_bit(_context: Any, word: Any) -> Any:
    """The position of the lowest set bit of an int64."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], context.get_constant(types.boolean, False))

    return types.int64(word), generate
