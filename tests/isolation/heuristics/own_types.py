"""A Numba type of its own, with a data model and intrinsics, as heuristics write for SIMD."""

import json

import numba
import numpy as np
from llvmlite import ir
from numba import int64, njit
from numba.extending import intrinsic, models, register_model

N = 1


class Box(numba.types.Type):
    pass


BOX, WORD = Box("Box"), ir.IntType(64)


@register_model(Box)
class BoxModel(models.PrimitiveModel):
    offset = 2

    def __init__(self, manager, kind):
        super().__init__(manager, kind, WORD)


def _word(*_):
    return ir.Constant(WORD, N)


@intrinsic
def boxed(_context):
    return BOX(), _word


@intrinsic
def opened(_context, _box):
    return int64(BOX), lambda _context, _builder, _signature, arguments: arguments[0]


@intrinsic
def from_model(_context, _box):
    def generate(context, _builder, signature, _arguments):
        return WORD(context.data_model_manager[signature.args[0]].offset)

    return int64(BOX), generate


@intrinsic
def empty(_context):
    return BOX(), lambda *_: ir.Constant(WORD, ir.Undefined)


@njit
def boxing():
    return boxed()


@njit
def own_type():
    return opened(boxing())


@njit
def own_model():
    return from_model(empty())


POINTER = numba.types.CPointer(numba.int8)


@intrinsic
def start_of(_context, array):
    def generate(context, builder, signature, arguments):
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        return builder.bitcast(data, context.get_value_type(POINTER))

    return POINTER(array), generate


@njit(int64(POINTER))
def first(pointer):
    return pointer[0]


@njit
def pointing(array):
    return first(start_of(array))


def warmup():
    values = [own_type(), own_model(), pointing(np.array([257]))]
    compiled = [k for k, v in globals().items() if hasattr(v, "py_func") and v.stats.cache_misses]
    print(json.dumps([values, compiled]))


def solve(instance):
    return None
