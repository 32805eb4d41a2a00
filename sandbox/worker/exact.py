"""Python data as JSON that loses nothing, and that runs no code when it is read.

What JSON lacks becomes an object with one key, such as `{"$tuple": [1, 2]}`. The host loads this
file too.
"""

import base64
import json
import math
import sys
from collections import Counter, defaultdict, deque
from collections.abc import Mapping
from typing import Any

_PLAIN = frozenset({int, float, str, bool, type(None)})
_COLLECTIONS = {"$tuple": tuple, "$set": set, "$frozenset": frozenset}
_TAGS = frozenset({*_COLLECTIONS, "$dict", "$defaultdict", "$array", "$graph"})
_FACTORIES = {kind.__name__: kind for kind in (list, set, dict, int, float)}
_GRAPHS = ("MultiDiGraph", "MultiGraph", "DiGraph", "Graph")
_NUMERIC = "biuf"
_MOST_WITH_ONE_HASH = 1000
_LONGEST_LISTED = 1000


def dumps(value: object) -> str:
    """Raises ValueError for what is not data."""
    try:
        return json.dumps(_tagged(value), separators=(",", ":"), check_circular=False)
    except RecursionError:
        raise ValueError("it contains itself, or is nested too deeply") from None


def loads(text: str | bytes, *, answer: bool = False) -> Any:
    """An `answer` may hold no graph. Raises ValueError."""
    try:
        return json.loads(text, object_hook=Reader(answer=answer))
    except (TypeError, LookupError, OverflowError, RecursionError, SyntaxError) as error:
        raise ValueError(f"{type(error).__name__}: {error}") from None


def is_finite(value: Any) -> bool:
    """Whether it holds no NaN and no infinity, however deep."""
    if isinstance(value, float):
        return math.isfinite(value)
    if isinstance(value, dict):
        return is_finite(list(value)) and is_finite(list(value.values()))
    if isinstance(value, list | tuple | set | frozenset):
        return {int, str}.issuperset(map(type, value)) or all(map(is_finite, value))
    return not hasattr(value, "dtype") or bool(sys.modules["numpy"].isfinite(value).all())


def _tagged(value: Any) -> Any:
    def each(items: Any) -> list[Any]:
        if _PLAIN.issuperset(map(type, items)):
            return items if type(items) is list else list(items)
        return [_tagged(item) for item in items]

    if type(value) in _PLAIN:
        return value
    if isinstance(value, tuple):
        return {"$tuple": each(value)}
    if isinstance(value, list | range | deque):
        return each(value)
    if (np := sys.modules.get("numpy")) and isinstance(value, np.ndarray | np.generic):
        if isinstance(value, np.ndarray) and value.ndim and value.dtype.kind in _NUMERIC:
            is_short = value.size <= _LONGEST_LISTED and value.itemsize <= 8  # so it can be read
            content = (
                value.ravel().tolist() if is_short else base64.b64encode(value.tobytes()).decode()
            )
            return {"$array": [value.dtype.str, value.shape, content]}
        return _tagged(value.tolist())
    if isinstance(value, set | frozenset):
        ordered = sorted(value, key=None if set(map(type, value)) == {int} else repr)
        return {"$set" if isinstance(value, set) else "$frozenset": each(ordered)}
    if isinstance(value, Mapping):
        keys, values = each(value.keys()), each(value.values())
        factory: Any = getattr(value, "default_factory", None)
        if factory in _FACTORIES.values():
            return {"$defaultdict": [factory.__name__, keys, values]}
        if all(type(key) is str and key not in _TAGS for key in keys):
            return dict(zip(keys, values, strict=True))
        return {"$dict": [keys, values]}
    if (nx := sys.modules.get("networkx")) and isinstance(value, nx.Graph):
        kind = next(name for name in _GRAPHS if isinstance(value, getattr(nx, name)))
        edges = value.edges(data=True, **({"keys": True} if value.is_multigraph() else {}))
        lean = [list(edge if edge[-1] or len(edge) > 3 else edge[:2]) for edge in edges]
        is_plain = _PLAIN.issuperset(map(type, value)) and {2}.issuperset(map(len, lean))
        facts = each([kind, value.graph, dict(value.nodes(data=True))])
        return {"$graph": [*facts, lean if is_plain else each(lean)]}
    if isinstance(value, int | float | str):  # such as an enum
        return json.loads(json.dumps(value))
    if hasattr(value, "to_solution"):
        return _tagged(value.to_solution())
    raise ValueError(f"it holds a {type(value).__name__}")


class Reader:
    """An `object_hook` for the `json` module."""

    def __init__(self, *, answer: bool = False) -> None:
        self._answer = answer

    def __call__(self, found: dict[str, Any]) -> Any:
        if len(found) != 1 or (tag := next(iter(found))) not in _TAGS:
            return found
        body = found[tag]
        if tag == "$tuple":
            return tuple(body)
        if tag in _COLLECTIONS:
            return _COLLECTIONS[tag](self._keys(body))
        if tag == "$array":
            return self._array(*body)
        if tag == "$graph":
            return self._graph(*body)
        pairs = zip(self._keys(body[-2]), body[-1], strict=True)
        return dict(pairs) if tag == "$dict" else defaultdict(_FACTORIES[body[0]], pairs)

    def _keys(self, keys: list[Any]) -> list[Any]:
        """Keys that were chosen to collide would keep the host busy for minutes."""
        is_suspect = self._answer and len(keys) > _MOST_WITH_ONE_HASH
        if is_suspect and max(Counter(map(hash, keys)).values()) > _MOST_WITH_ONE_HASH:
            raise ValueError("too many of its keys have one hash")
        return keys

    def _array(self, dtype: str, shape: list[int], content: str | list[float]) -> Any:
        import numpy as np

        if np.dtype(dtype).kind not in _NUMERIC:
            raise ValueError(f"it holds an array of {dtype!r:.20}")
        if isinstance(content, list):
            return np.array(content, dtype).reshape(shape)
        return np.frombuffer(base64.b64decode(content), dtype).reshape(shape).copy()

    def _graph(self, kind: str, facts: Any, nodes: Any, edges: Any) -> Any:
        if self._answer or kind not in _GRAPHS:
            raise ValueError("it holds a graph")
        graph = getattr(__import__("networkx"), kind)()
        graph.graph.update(facts)
        graph.add_nodes_from(nodes.items())
        graph.add_edges_from(edges)
        return graph
