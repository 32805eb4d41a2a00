"""The constants that a heuristic declares tunable, read and rewritten without running it."""

import ast
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate

from evoheur.errors import InputError
from evoheur.programs.syntax import parse_source

Number = int | float


@dataclass(frozen=True)
class Parameter:
    low: Number
    high: Number
    value: Number
    node: ast.expr

    @property
    def whole(self) -> bool:
        return all(isinstance(number, int) for number in (self.low, self.high, self.value))


def declared(source: str) -> dict[str, Parameter]:
    """From `PARAMETERS = {"NAME": (low, high)}`, where each NAME is a module-level number."""
    values: dict[str, ast.expr] = {}
    for statement in parse_source(source).body:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                values[name] = value
            case ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as value):
                values[name] = value
    if "PARAMETERS" not in values:
        return {}
    try:
        ranges = ast.literal_eval(values["PARAMETERS"])
        found = {
            name: Parameter(low, high, ast.literal_eval(values[name]), values[name])
            for name, (low, high) in ranges.items()
        }
        if all(p.low < p.high and math.isfinite(p.high - p.low + p.value) for p in found.values()):
            return found
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError):
        pass
    raise InputError("PARAMETERS must map names of module-level numbers to (low, high)")


def with_values(source: str, values: Mapping[str, Number]) -> str:
    """The same text, comments and all, with these constants changed."""
    parameters = declared(source)
    data = source.encode()  # the parser counts columns in bytes
    starts = list(accumulate((len(line) + 1 for line in data.split(b"\n")), initial=0))
    nodes = [(parameters[name].node, value) for name, value in values.items()]
    for node, value in sorted(nodes, key=lambda pair: (-pair[0].lineno, -pair[0].col_offset)):
        begin = starts[node.lineno - 1] + node.col_offset
        end = starts[(node.end_lineno or 0) - 1] + (node.end_col_offset or 0)
        data = data[:begin] + repr(value).encode() + data[end:]
    return data.decode()
