"""What the harness needs to know about a problem."""

import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from evoheur.errors import InputError
from evoheur.files.data import parse_exact, parse_json
from evoheur.problems.evaluation import Evaluation
from evoheur.programs.replies import SOLVE

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pydantic import BaseModel

InstanceT = TypeVar("InstanceT")
MakeTools = Callable[[dict[str, Any], str], Mapping[str, Callable[..., Any]]]


class Problem(Generic[InstanceT]):
    """Subclass it, with a `statement`, `instances` and `evaluate`. The rest is optional."""

    name: str = ""
    """By default, the class's own, in lower case."""

    statement: str | None = None
    """The problem as a model reads it. By default, the template `problems/<name>.md.j2`."""

    instances: Any = None
    """Instances, or the files, folders and globs that hold them; or a dict of such by suite."""

    maximise: bool = False

    function: str = ""
    """For a function task, what the model writes, such as `priority(item, bins)`.

    `evaluate` is then the skeleton, and gets that function in place of a solution.
    """

    hidden: Sequence[str] = ()
    """Instance fields that no heuristic or prompt sees, as well as `best_known`."""

    packages: Sequence[str] = ()
    """Installed packages that every heuristic may import."""

    instance_model: "type[BaseModel] | None" = None
    """With one, instances are validated, and they and the answers cross as plain JSON."""

    sample_size: str = ""
    """A tiny size for `generate`: the instance that `warmup(instance, tools)` receives."""

    toolkit: str | MakeTools | None = None
    """What builds `tools` inside the sandbox.

    Either a function `make_tools(instance, level)` that uses nothing defined outside itself, or the
    name of a module that has that function. `level` is `"basic"` or `"fast"`. A module may also
    have `warm(instance, level)`, which calls every compiled kernel once; and for the fast level
    `KERNELS`, a module that heuristics import as `toolkit`, and `CLASSES`, to describe in prompts.
    """

    variant_fields: tuple[str, ...] = ()
    """Instance fields that choose between readings of the rules. Every result states them."""

    reference_name: str = "reference cost"
    """What `reference` is, as results name it: a score is cost ÷ this."""

    starters: tuple[str, ...] = ("greedy",)
    """The baselines that a run without a model starts from."""

    suites: Mapping[str, Sequence[str]] = {}
    """Suites with no folder of files, as sizes for `generate`: `{"train": ["10", "12"]}`."""

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        if not cls.name:
            cls.name = cls.__name__.lower()

    def evaluate(self, instance: InstanceT, solution: Any) -> Evaluation | float:
        """Check and value untrusted data. Raise `Malformed` or `Infeasible` to reject it."""
        raise NotImplementedError

    def generate(self, size: str, seed: int) -> InstanceT:
        """The same instance for the same arguments. Raise `InputError` for an unknown size."""
        raise InputError(f"the problem {self.name} has no generator")

    def size(self, instance: InstanceT) -> int:
        """How large the instance is. By default, how many values it holds."""
        return _count(instance)

    def reference(self, instance: InstanceT) -> float | None:
        """A quick, positive yardstick that costs are divided by, where there is no bound."""
        return None

    def best_known(self, instance: InstanceT) -> float | None:
        """By default, the field of that name. It may also be a dict, by instance name."""
        return field_of(instance, "best_known") if "best_known" in hidden_of(self) else None

    def parse(self, text: str) -> Any:
        """The instance in a file; or yield several. Raise `InputError` if it has none."""
        return parse_json(text) if self.instance_model else parse_exact(text)

    def bound(self, instance: InstanceT) -> float | None:
        """What no answer can beat, the same on every call; None if the problem has none."""
        return None

    def bound_is_quick(self, instance: InstanceT) -> bool:
        """Whether `bound` is cheap enough to compute without being asked."""
        return True

    def baselines(self) -> Mapping[str, str]:
        """Heuristic source by name. By default, the files in `baselines/` beside the class."""
        folder = home_of(self) / "baselines"
        return {f.stem: f.read_text(encoding="utf-8") for f in sorted(folder.glob("[!_]*.py"))}

    def plot(self, instance: InstanceT, solution: object) -> "Figure | None":
        """A picture of a well-formed solution with its violations marked; None if there is none."""
        return None


def has_own(problem: Problem[Any], method: str) -> bool:
    own = getattr(problem, method)
    return getattr(own, "__func__", own) is not getattr(Problem, method)


def hidden_of(problem: Problem[Any]) -> tuple[str, ...]:
    """A problem in the first release's form must list `best_known`: its heuristics saw it."""
    listed = (problem.hidden,) if isinstance(problem.hidden, str) else tuple(problem.hidden)
    is_old = problem.instance_model and has_own(problem, "reference")
    return listed if is_old and not has_own(problem, "best_known") else ("best_known", *listed)


def home_of(problem: Problem[Any]) -> Path:
    """The folder of the file that defines its class."""
    file = getattr(sys.modules.get(type(problem).__module__), "__file__", None)
    return Path(file).parent if file else Path()


def function_of(problem: Problem[Any]) -> str:
    """Empty unless it is a function task. A problem may have a method of that name for itself."""
    declared = problem.function if isinstance(problem.function, str) else ""
    return " ".join(declared.split()).removeprefix("def ").removesuffix(":")


def entry_of(problem: Problem[Any]) -> str:
    """The name of the function that a heuristic defines."""
    return function_of(problem).partition("(")[0] or SOLVE


def field_of(instance: Any, name: str) -> Any:
    return instance.get(name) if isinstance(instance, Mapping) else getattr(instance, name, None)


def _count(value: Any) -> int:
    if isinstance(value, int | float | str):
        return 1
    if hasattr(value, "model_dump"):
        value = value.model_dump()
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple | set | frozenset):
        return len(value) if {int, float} >= set(map(type, value)) else sum(map(_count, value))
    size = getattr(value, "size", 1)  # an array has one, and a graph counts its edges
    return int(size() if callable(size) else size)
