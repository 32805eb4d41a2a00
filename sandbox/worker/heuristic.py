"""The heuristic interface: loading a file, warming it up, and calling `solve`."""

import base64
import contextlib
import copy
import importlib
import inspect
import json
import linecache
import multiprocessing
import random
import site
import sys
import time
import types
from collections.abc import Callable, Mapping, Sequence
from typing import IO, Any

from . import blas, calls, exact, signatures
from .answers import encode, encode_exactly
from .failure import FILENAME, HELPERS, InterfaceError
from .whereabouts import Whereabouts
from .wire import Kind, frame, message

Report = Callable[[bytes], None]
_SLOW_SET_UP_SECONDS = 0.1


class Heuristic:
    """Each step takes a request and a way to report, and returns its last report."""

    def __init__(self) -> None:
        self.whereabouts: Whereabouts
        self._toolkit: Any = None
        self._level = "none"
        self._sample: Any = None
        self._exact = False
        self._function = ""
        """For a function task, what the skeleton calls."""
        self._entry: Callable[..., object]
        self._parameters: Mapping[str, inspect.Parameter]
        self._asked_at = 0.0

    def read(self, request: IO[bytes]) -> Any:
        self._asked_at = time.monotonic()
        return json.load(request, object_hook=exact.Reader() if self._exact else None)

    def start(self, request: dict[str, Any], report: Report) -> bytes:
        self._level, self._exact = request["level"], request["exact"]
        self._function = request["function"]
        self._sample = (exact.loads if self._exact else json.loads)(request["sample"])
        for name in request["preload"]:
            with contextlib.suppress(Exception):  # it fails again where it is needed
                importlib.import_module(name)
        _fork_always()
        if sys.flags.no_site:  # a plain process, which should have `exit` like any other sandbox
            site.setquit()
        if request["toolkit"] and self._level != "none":
            self._toolkit = importlib.import_module(request["toolkit"])
            if hasattr(self._toolkit, "warm") and self._sample is not None:
                self._toolkit.warm(copy.deepcopy(self._sample), self._level)
            if self._level == "fast" and hasattr(self._toolkit, "KERNELS"):
                sys.modules["toolkit"] = self._toolkit.KERNELS
        return message(Kind.READY)

    def load(self, request: dict[str, Any], report: Report) -> bytes:
        source = request["source"]
        helpers = dict(request.get("helpers", ()))
        HELPERS.update(helpers)
        everything = "".join([source, *helpers.values()])
        module = sys.modules["heuristic"] = types.ModuleType("heuristic")
        module.__file__ = sys.argv[0] = FILENAME
        del sys.argv[1:]
        linecache.cache[FILENAME] = (len(source), None, source.splitlines(keepends=True), FILENAME)
        for package in ("numpy", "numba"):
            if package in everything:  # an import inside `solve` would come too late to be seeded
                importlib.import_module(package)
        for package in ["numpy"] if self._function else request.get("preload", ()):
            importlib.import_module(package)
        if "numba" in sys.modules:
            self.whereabouts.follow_compiler()
            blas.offer([source, *helpers.values()])
        _seed(request.get("seed", 0))
        code = compile(source, FILENAME, "exec")
        with _reusing(code, request.pop("compiled", None), report):
            exec(code, module.__dict__)
            self._warm_up(module)
        return message(Kind.READY)

    def _warm_up(self, module: types.ModuleType) -> None:
        entry = self._function or "solve(instance, tools, time_limit_s)"
        if not callable(found := getattr(module, entry.partition("(")[0], None)):
            raise InterfaceError(f"the file defines no {entry}")
        self._entry = found
        self._parameters = {} if self._function else inspect.signature(found).parameters
        if callable(warmup := getattr(module, "warmup", None)):
            sample = self._sample
            arguments = () if sample is None else (sample, self._tools(sample, lambda _: None))
            signatures.call_warmup(warmup, arguments)

    def solve(self, request: dict[str, Any], report: Report) -> bytes:
        if self._function:
            _seed(request["seed"])
            calls.serve(self._entry)
            return message(Kind.ANSWER)
        write = encode_exactly if self._exact else encode

        def submit(solution: object) -> None:
            report(frame(Kind.SUBMIT, write(solution)))

        instance, limit = request["instance"], request["time_limit"]
        withheld = request.get("withheld", ())
        tools, deadline = self._tools(instance, submit, withheld), self._asked_at + limit
        _seed(request["seed"])
        if self._exact and (spent := time.monotonic() - self._asked_at) > _SLOW_SET_UP_SECONDS:
            limit = max(limit - spent, limit / 2)
        answer = signatures.call_solve(
            self._entry, self._parameters, instance, tools, limit, withheld
        )
        if isinstance(answer, types.GeneratorType):
            answer = signatures.drain(answer, submit, deadline)
        return frame(Kind.ANSWER, write(answer))

    def export(self, request: None, report: Report) -> bytes:
        from .kernel_cache import compiled_files

        return message(Kind.READY, compiled_files())

    def _tools(
        self, instance: Any, submit: Callable[[object], None], withheld: Sequence[str] = ()
    ) -> dict[str, Any]:
        if hasattr(self._toolkit, "make_tools_without"):  # a task folder's
            made = self._toolkit.make_tools_without(instance, withheld)
        else:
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


def _fork_always() -> None:
    """A new interpreter, the default from Python 3.14 and on macOS, would lack the heuristic."""
    contexts: Any = multiprocessing.context
    fork = contexts._concrete_contexts["fork"]
    contexts._concrete_contexts.update(spawn=fork, forkserver=fork)
    contexts._default_context._default_context = fork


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
