"""Data that crosses the boundary as it is."""

import contextlib
import json
import struct
from collections import defaultdict

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from evoheur.files.data import parse_exact
from evoheur.files.exact import exact
from evoheur.scoring.evaluator.arguments import packing

scalars = (
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text(max_size=3)
)
keys = scalars | st.tuples(st.integers(), st.text(max_size=2)) | st.sampled_from(["$set", "$dict"])
values = st.recursive(
    scalars | st.sets(keys, max_size=3) | st.frozensets(keys, max_size=3),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.tuples(inner, inner)
        | st.dictionaries(keys, inner, max_size=3)
    ),
    max_leaves=8,
)
ARRAYS = [np.arange(6).reshape(2, 3).T, np.ones(3, "float32"), np.arange(8)[::2], np.zeros(0, bool)]


@given(values)
def test_values_keep_their_types(value):
    for copy in (exact.loads(exact.dumps(value)), packing.unpack(packing.pack(value))):
        assert copy == value
        assert exact.dumps(copy) == exact.dumps(value)


@pytest.mark.parametrize("array", [*ARRAYS, np.arange(3, dtype=">i4"), np.arange(3000.0)])
def test_arrays_keep_their_type_and_shape_and_can_be_written(array):
    for copy in (exact.loads(exact.dumps(array)), packing.unpack(packing.pack(array))):
        assert (copy.dtype, copy.shape, copy.tolist()) == (array.dtype, array.shape, array.tolist())
        assert copy.flags.writeable


def test_numpy_numbers_become_pythons_and_a_default_stays():
    copy = exact.loads(
        exact.dumps({np.int64(1): np.float32(2), 2: defaultdict(list, a=[np.True_])})
    )
    assert repr(copy) == "{1: 2.0, 2: defaultdict(<class 'list'>, {'a': [True]})}"


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
@pytest.mark.parametrize("edges", [[(1, 2), (2, 3)], [((0, 1), "b", {"weight": 2.5})]])
def test_a_graph_can_be_an_instance_but_no_answer(kind, edges):
    graph = kind(edges, name="small")
    graph.add_node(9, colour="red")
    copy = exact.loads(exact.dumps(graph))
    assert type(copy) is kind and nx.utils.graphs_equal(copy, graph)
    with pytest.raises(ValueError, match="graph"):
        exact.loads(exact.dumps(graph), answer=True)


@pytest.mark.parametrize(
    "forged",
    [
        {"$array": ["O", [1], "AAAAAAAAAAA="]},
        {"$array": ["<f8", [10**9], ""]},
        {"$array": ["nonsense", [1], ""]},
        {"$set": [[1]]},
        {"$dict": [[1, 2], [3]]},
        {"$defaultdict": ["eval", [], []]},
        {"$tuple": 3},
        {"$set": [n * (2**61 - 1) for n in range(2000)]},
    ],
)
def test_a_forged_answer_is_refused(forged):
    with pytest.raises(ValueError):
        exact.loads(json.dumps(forged), answer=True)


@given(
    st.lists(st.tuples(st.sampled_from(b"#.-={@dO?"), st.integers(-1, 30)), max_size=4),
    st.binary(max_size=9),
)
def test_any_bytes_give_plain_data_or_a_value_error(heads, tail):
    data = b"".join(struct.pack("=Bq", *head) for head in heads) + tail
    with contextlib.suppress(ValueError):
        assert exact.dumps(packing.unpack(data, answer=True))


def test_a_file_may_hold_a_python_value_or_tagged_json():
    for text in ("{1: (2, 3)}", '{"$dict": [[1], [{"$tuple": [2, 3]}]]} // a note'):
        assert parse_exact(text) == {1: (2, 3)}
