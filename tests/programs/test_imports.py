import pytest

from evoheur.programs.imports import imported


@pytest.mark.parametrize(
    ("source", "names"),
    [
        ("import os, numpy.random\nfrom numba import njit", ()),
        ("# ortools\n'import ortools'\nortools = 1", ()),
        ("def solve():\n    import ortools.sat as sat", ("ortools.sat",)),
        ("from a.b import c, d", ("a.b", "a.b.c", "a.b.d")),
        ("import os as a, b", ("b",)),
        ("import os; import a", ("a",)),
        ("import os, \\\n a", ("a",)),
        ("from a \\\n import time", ("a", "a.time")),
        ("# a path \\\nimport a", ("a",)),
        ("from a import *", ("a",)),
        ("importlib.import_module('a.b'); __import__('c'); __import__(d)", ("a.b", "c")),
        ("__import__('../a'); __import__('')", ()),
        ("from . import a", ()),
        ("import a\n(", ()),
    ],
)
def test_only_real_imports_count(source, names):
    assert imported(source) == names


def test_relative_imports_start_from_the_package():
    assert imported("from . import c\nfrom ..d import e", "a.b") == ("a.b", "a.b.c", "a.d", "a.d.e")
