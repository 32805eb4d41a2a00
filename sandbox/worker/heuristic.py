"""The heuristic interface: loading a file, warming it up, and calling `solve`."""

import base64
import contextlib
import copy
import importlib
import inspect
import linecache
import random
import site
import sys
import types
from collections.abc import Callable
from typing import Any

from .answers import encode
from .failure import FILENAME, InterfaceError
from .whereabouts import Whereabouts
from .wire import Kind, frame, message

Report = Callable[[bytes], None]
_STANDARD = ("instance", "tools", "time_limit_s")


class Heuristic:
    """Each step takes a request and a way to report, and returns its last report."""

    def __init__(self, whereabouts: Whereabouts) -> None:
        self._whereabouts = whereabouts
        self._toolkit: Any = None
        self._level = "none"
        self._sample: dict[str, Any] = {}
        self._call: Callable[[dict[str, Any], dict[str, Any], float], object]

    def start(self, request: dict[str, Any], report: Report) -> bytes:
        self._level, self._sample = request["level"], request["sample"]
        if sys.flags.no_site:  # a plain process, which should have `exit` like any other sandbox
            site.setquit()
        if request["toolkit"] and self._level != "none":
            self._toolkit = importlib.import_module(request["toolkit"])
            if hasattr(self._toolkit, "warm"):
                self._toolkit.warm(copy.deepcopy(self._sample), self._level)
            if self._level == "fast" and hasattr(self._toolkit, "KERNELS"):
                sys.modules["toolkit"] = self._toolkit.KERNELS
        return message(Kind.READY)

    def load(self, request: dict[str, Any], report: Report) -> bytes:
        source = request["source"]
        module = sys.modules["heuristic"] = types.ModuleType("heuristic")
        module.__file__ = sys.argv[0] = FILENAME
        del sys.argv[1:]
        linecache.cache[FILENAME] = (len(source), None, source.splitlines(keepends=True), FILENAME)
        for package in ("numpy", "numba"):
            if package in source:  # an import inside `solve` would come too late to be seeded
                importlib.import_module(package)
        if "numba" in sys.modules:
            self._whereabouts.follow_compiler()
        _seed(request.get("seed", 0))
        code = compile(source, FILENAME, "exec")
        with _reusing(code, request.pop("compiled", None), report):
            exec(code, module.__dict__)
            self._warm_up(module)
        return message(Kind.READY)

    def _warm_up(self, module: types.ModuleType) -> None:
        if not callable(solve := getattr(module, "solve", None)):
            raise InterfaceError("the file defines no solve(instance, tools, time_limit_s)")
        self._call = _caller(solve, self._sample)
        if callable(warmup := getattr(module, "warmup", None)):
            arguments = (self._sample, self._tools(self._sample, lambda solution: None))
            warmup(*arguments[: len(inspect.signature(warmup).parameters)])

    def solve(self, request: dict[str, Any], report: Report) -> bytes:
        def submit(solution: object) -> None:
            report(frame(Kind.SUBMIT, encode(solution)))

        instance = request["instance"]
        tools = self._tools(instance, submit)
        _seed(request["seed"])
        return frame(Kind.ANSWER, encode(self._call(instance, tools, request["time_limit"])))

    def export(self, request: None, report: Report) -> bytes:
        from .kernel_cache import compiled_files

        return message(Kind.READY, compiled_files())

    def _tools(self, instance: dict[str, Any], submit: Callable[[object], None]) -> dict[str, Any]:
        made = self._toolkit.make_tools(instance, self._level) if self._toolkit else {}
        return {**made, "submit": submit}


def _reusing(
    code: types.CodeType, compiled: list[str] | None, report: Report
) -> contextlib.AbstractContextManager[None]:
    """Bundled kernels are built with no `compiled`, and kept in another way."""
    if compiled is None or "numba" not in sys.modules:
        return contextlib.nullcontext()
    from .reuse import reusing

    return reusing(code, map(base64.b64decode, compiled), report)


def _caller(solve: Any, sample: dict[str, Any]) -> Callable[..., object]:
    """Tell the three-argument form from `solve(instance)` and `solve(**instance)`."""
    parameters = inspect.signature(solve).parameters
    kinds = [p.kind for p in parameters.values()]
    positional = [n for n, p in parameters.items() if p.kind <= p.POSITIONAL_OR_KEYWORD]
    takes_any = inspect.Parameter.VAR_KEYWORD in kinds
    by_field = next(iter(parameters), None) in sample or (takes_any and len(parameters) == 1)

    def call(instance: dict[str, Any], tools: dict[str, Any], limit: float) -> object:
        values = dict(zip(_STANDARD, (instance, tools, limit), strict=True))
        if by_field:
            named = {
                key: value for key, value in instance.items() if takes_any or key in parameters
            }
            return solve(**named, **{key: values[key] for key in _STANDARD if key in parameters})
        if inspect.Parameter.VAR_POSITIONAL in kinds:
            return solve(instance, tools, limit)
        values |= {"time_limit": limit}
        leading = [values.get(n, values[s]) for n, s in zip(positional, _STANDARD, strict=False)]
        rest = parameters.keys() & values.keys() - set(positional[:3])
        return solve(*leading, **{key: values[key] for key in rest})

    return call


def _seed(seed: int) -> None:
    random.seed(seed)
    seed %= 2**32
    if np := sys.modules.get("numpy"):  # imported only where needed, as it slows the start
        np.random.seed(seed)
        # Where `default_rng()` gets its entropy when it is given no seed.
        vars(np.random.bit_generator)["randbits"] = random.Random(seed).getrandbits
    if helpers := sys.modules.get("numba._helperlib"):  # seeding through @njit would compile
        helpers.rnd_seed(helpers.rnd_get_np_state_ptr(), seed)
        helpers.rnd_seed(helpers.rnd_get_py_state_ptr(), seed)
