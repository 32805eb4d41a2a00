"""A task folder as a problem."""

import ast
import contextlib
import functools
import math
import re
import traceback
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import Any

from evoheur.errors import InputError
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.problems.belongings import belongings
from evoheur.problems.evaluation import Evaluation, Infeasible, Malformed, Normalised
from evoheur.problems.protocol import Problem
from evoheur.problems.spec import Files, Spec
from evoheur.problems.tasks.guest import Conventions, Rules
from evoheur.problems.tasks.secrets import excerpt, is_label
from evoheur.programs.fences import fenced
from evoheur.programs.modules import as_utf8, neighbours

CONFIG, EXTRAS, _SPEC = "config.py", "extras.py", "spec.py"
CASE = "$case"
"""A hidden field of each instance: its file, as `norm_score` knows it, and its index there."""
_DIRECTION = re.compile(r"""(?m)^_DIRECTION\s*(?::\s*\w+\s*)?=\s*["'](min|max)""")
_DELIBERATE = re.compile(r"(?:^|:)\s*(?:raise|assert)\b")
_OWN_FAULTS = (NameError, ImportError, OSError, MemoryError)


def files_of(folder: Path, config: str) -> Files:
    """Its code, and what that reads. A run keeps the instances that it uses for itself."""
    texts = {}
    for name in (EXTRAS, _SPEC):
        if (folder / name).is_file():
            texts[name] = as_utf8(read_text(folder / name, MAX_SOURCE_BYTES))
    texts |= neighbours(folder, texts.get(EXTRAS, ""))
    files = dict(belongings(folder / CONFIG, config, sparing=True))
    files |= {path: text.encode() for path, text in texts.items() if path != CONFIG}
    return tuple(sorted(files.items()))


class TaskFolder(Problem[dict[str, Any]]):
    """`spec.py` is read for its direction, and never run."""

    starters = ()

    def __init__(self, spec: Spec, config: ModuleType) -> None:
        for needed in ("load_data", "eval_func"):
            if not callable(getattr(config, needed, None)):
                raise InputError(f"{Path(spec.name, CONFIG)} defines no {needed}()")
        self.spec, self.config = spec, config
        self.name = spec.folder.name
        self.normalises = callable(getattr(config, "norm_score", None))
        self.hidden = (CASE, *getattr(config, "HIDDEN", ()))
        self.rules_source = excerpt(spec.source or "", ["eval_func"])
        self.statement = self._statement()
        direction = _DIRECTION.search(f"{spec.text_of(_SPEC)}\n{spec.source}")
        self.maximise = direction[1] == "max" if direction else self._usual_direction()
        conventions = Conventions(
            self.maximise,
            rejects_negative=bool(direction) or self.normalises,
            rejects_zero=self.maximise and not self.normalises,
        )
        self.rules = Rules(config.eval_func, conventions)

    def labels_in(self, instance: Mapping[str, Any]) -> list[str]:
        """An upper bound is a best-known value only as one number."""
        return [
            key
            for key, value in instance.items()
            if is_label(key) and (key != "upper_bound" or not hasattr(value, "__len__"))
        ]

    def labels_wanted(self) -> list[str]:
        """Those that `eval_func` names, for an instance of which only the public part is known."""
        read = re.findall(r"""(?:\[|\.get\()['"](\w+)""", self.rules_source)
        return [n for n in (*self.rules.required, *read) if is_label(n) or n in self.hidden]

    def evaluate(self, instance: dict[str, Any], solution: Any) -> Evaluation | float:
        case = instance.pop(CASE, None)
        if not case and (lacking := set(self.rules.required) - {*instance, *solution}):
            for name in filter(is_label, lacking):
                raise Malformed(f"the instance has no {name!r}: give it as FILE::INDEX")
        withheld = [*self.hidden, *self.labels_in(instance)]
        arguments = self.rules.arguments(instance, solution, withheld)
        try:
            raw = self.rules.value(arguments)
        except (Infeasible, *_OWN_FAULTS):
            raise
        except Exception as error:  # noqa: BLE001 - a rejection may be of any type
            raise self._rejection(error) from None
        if not (case and self.has_figure(*case)):
            return raw
        try:
            return Normalised(raw, normalised=self._normalised(case[0], case[1], float(raw)))
        except ZeroDivisionError:
            raise Infeasible(f"eval_func gave {raw}, which norm_score cannot score") from None
        except TypeError:
            return raw  # and it is refused there, as no number

    def best_known(self, instance: dict[str, Any]) -> None:
        """An instance's own may be in other units than `eval_func` gives."""

    def baselines(self) -> Mapping[str, str]:
        return {}

    @functools.cache  # noqa: B019 - a problem lasts as long as its process
    def has_figure(self, file: str, index: int = 0) -> bool:
        with contextlib.suppress(LookupError, ZeroDivisionError):
            return self.normalises and math.isfinite(self._normalised(file, index, 1.0))
        return False

    def maximises(self, file: str, index: int) -> bool:
        """One folder may hold files of both kinds."""
        low, high = (self._normalised(file, index, raw) for raw in (1.0, 1e9))
        return high > low if high != low else self.maximise

    def _normalised(self, file: str, index: int, raw: float) -> float:
        """The cases before it are given as failures, or as 1 where it cannot take those."""
        try:
            results = self.config.norm_score({file: ([*["not run"] * index, raw], None)})
        except (TypeError, ValueError):
            results = self.config.norm_score({file: ([*[1.0] * index, raw], None)})
        return float(results[file][0][index])

    def _usual_direction(self) -> bool:
        """That of the first file that `norm_score` knows. With none, higher is better."""
        self.maximise = True
        tree = ast.parse(self.spec.source or "")
        texts = (n.value for n in ast.walk(tree) if isinstance(n, ast.Constant))
        files = (file.name for file in self.spec.folder.rglob("*"))
        for names in (texts, files) if self.normalises else ():
            for name in names:
                with contextlib.suppress(Exception):  # most of these strings are no file's name
                    if isinstance(name, str) and self.has_figure(name):
                        return self.maximises(name, 0)
        return True

    def _rejection(self, error: Exception) -> Exception:
        """To raise is how `eval_func` rejects, unless it wants a key that nobody was told of."""
        frames = traceback.extract_tb(error.__traceback__)
        last = [frame for frame in frames if frame.filename.endswith(CONFIG)][-1:]
        if _DELIBERATE.search(frames[-1].line or ""):
            return Infeasible(str(error) or type(error).__name__)
        key = error.args[0] if isinstance(error, KeyError) and error.args else None
        if isinstance(key, str) and key.isidentifier() and key not in self._told():
            return error
        where = f"{CONFIG}: line {last[0].lineno}: " if last else ""
        return Malformed(f"eval_func cannot read it ({where}{type(error).__name__}: {error})")

    def _told(self) -> str:
        tree = ast.parse(self.spec.source or "")
        stubs = [n for n in tree.body if isinstance(n, ast.FunctionDef) and n.name == "solve"]
        parts = [str(getattr(self.config, "DESCRIPTION", "")).strip()]
        for stub in stubs[-1:]:
            code = ast.get_source_segment(self.spec.source or "", stub) or ""
            parts += ["This stub gives the instance's fields and the answer's form:", fenced(code)]
        return "\n\n".join(parts)

    def _statement(self) -> str:
        judged = "Answers are judged by `eval_func(**instance, **answer)`, which raises to reject:"
        return f"{self._told()}\n\n{judged}\n\n{fenced(self.rules_source)}"
