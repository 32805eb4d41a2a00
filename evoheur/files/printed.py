"""A value as Python prints it, NumPy's and `collections`' forms included. None of it is run."""

import ast
import re
import warnings
from typing import Any

NOT_PRINTED = (ValueError, TypeError, SyntaxError, MemoryError, RecursionError)

_FACTORY = re.compile(r"(?<=defaultdict\()<[^<>\n]{1,200}+>")
_NUMPY = re.compile(r"(?:(?:np|numpy)\.)?(?:array|(?:u?int|float)\d+|bool_|str_)")


def printed_tree(text: str) -> ast.expr:
    """For `ast.literal_eval`. Raises one of NOT_PRINTED."""
    with warnings.catch_warnings(action="ignore"):
        tree = ast.parse(_FACTORY.sub("None", text.strip()), mode="eval")
    return _Literals().visit(tree.body) if "(" in text else tree.body


class _Literals(ast.NodeTransformer):
    def visit_Call(self, node: ast.Call) -> Any:
        name = ast.unparse(node.func)
        self.generic_visit(node)
        keywords = {keyword.arg: keyword.value for keyword in node.keywords}
        match name, node.args:
            case _, [value] if _NUMPY.fullmatch(name) and keywords.keys() <= {"dtype"}:
                return value
            case "dict", [] if None not in keywords:
                return ast.Dict([ast.Constant(key) for key in keywords], [*keywords.values()])
            case ("defaultdict", [_, value]) | ("OrderedDict", [ast.Dict() as value]):
                return value
            case "OrderedDict", [ast.List(pairs)] if all(isinstance(p, ast.Tuple) for p in pairs):
                items = [pair.elts for pair in pairs if isinstance(pair, ast.Tuple)]
                return ast.Dict([key for key, _ in items], [value for _, value in items])
        return node
