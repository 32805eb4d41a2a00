"""A `Problem` object as data, so that an evaluator's process and a resumed run can have it."""

import contextlib
import inspect
import pickle
import sys
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.text import MAX_DATA_BYTES, MAX_SOURCE_BYTES, read_text
from evoheur.problems.belongings import MADE, belongings
from evoheur.problems.protocol import Problem
from evoheur.problems.spec import Files, Spec

TOOLKIT = f"{MADE}toolkit"
_PICKLE = f"{MADE}pickle"
_PYTHON = f"{MADE}python"
_VERSION = "{}.{}".format(*sys.version_info)
_MOST_BYTES = 8 * MAX_DATA_BYTES


def frozen(problem: Problem[Any]) -> tuple[Files, str]:
    """Its files, and their folder. A class that is not installed is pickled with its code."""
    import cloudpickle

    module = sys.modules.get(type(problem).__module__)
    file = Path(getattr(module, "__file__", None) or "")
    is_loose = file.is_file() and not {"site-packages", "dist-packages"} & set(file.parts)
    kept = dict(belongings(file.absolute(), read_text(file, MAX_SOURCE_BYTES)) if is_loose else ())
    with contextlib.ExitStack() as stack:
        if module and is_loose:
            cloudpickle.register_pickle_by_value(module)
            stack.callback(cloudpickle.unregister_pickle_by_value, module)
        try:
            kept[_PICKLE] = cloudpickle.dumps(problem)
        except (pickle.PicklingError, TypeError, ValueError) as error:
            raise InputError(
                f"the problem {problem.name} cannot be copied to its evaluator's process "
                f"({error}). Open such things inside evaluate()"
            ) from None
    if len(kept[_PICKLE]) > _MOST_BYTES:
        raise InputError(f"the problem {problem.name} is larger than {_MOST_BYTES // 2**20} MB")
    kept[_PYTHON] = _VERSION.encode()
    if callable(problem.toolkit):
        kept[TOOLKIT] = source_of(problem.toolkit).encode()
    return tuple(sorted(kept.items())), str(file.parent.absolute())


def thawed(spec: Spec) -> Any:
    if (version := spec.text_of(_PYTHON)) != _VERSION:
        raise InputError(
            f"{spec.name} was kept by Python {version}. Use that version, or pass the object "
            "again: evoheur.resume(run, problem=...)"
        )
    return pickle.loads(dict(spec.files)[_PICKLE])


def source_of(toolkit: Callable[..., Any]) -> str:
    try:
        return textwrap.dedent(inspect.getsource(toolkit))
    except (OSError, TypeError):
        raise InputError("the toolkit's source cannot be found: define it in a file") from None
