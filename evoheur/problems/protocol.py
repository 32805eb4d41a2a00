"""What the harness needs to know about a problem."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from pydantic import BaseModel

from evoheur.files.data import parse_json
from evoheur.problems.evaluation import Evaluation

if TYPE_CHECKING:
    from matplotlib.figure import Figure

InstanceT = TypeVar("InstanceT", bound=BaseModel)
MakeTools = Callable[[dict[str, Any], str], Mapping[str, Callable[..., Any]]]


class Problem(Protocol[InstanceT]):
    """A minimisation problem. Subclass it, and fill in whatever has no default.

    A heuristic receives `instance.model_dump(mode="json")`.
    """

    name: str
    instance_model: type[InstanceT]
    sample_size: str
    """A tiny size for `generate`: the instance that `warmup(instance, tools)` receives."""

    statement: str | None = None
    """The problem as a model reads it. By default, the template `problems/<name>.md.j2`."""

    toolkit: str | MakeTools | None = None
    """What builds `tools` inside the sandbox, where only NumPy and Numba are installed.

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

    def evaluate(self, instance: InstanceT, solution: object) -> Evaluation:
        """Check and cost untrusted data. Raise `Malformed` if it is no solution at all."""

    def generate(self, size: str, seed: int) -> InstanceT:
        """The same instance for the same arguments. Raise `InputError` for an unknown size."""

    def size(self, instance: InstanceT) -> int:
        """How large the instance is, such as its number of vessels."""

    def reference(self, instance: InstanceT) -> float:
        """A quick, positive yardstick that costs are divided by, where there is no bound."""

    def parse(self, text: str) -> Any:
        """The data in an instance file. Raise `InputError`, naming the line, if it has none."""
        return parse_json(text)

    def bound(self, instance: InstanceT) -> float | None:
        """A lower bound on the cost, the same on every call; None if the problem has none."""
        return None

    def bound_is_quick(self, instance: InstanceT) -> bool:
        """Whether `bound` is cheap enough to compute without being asked."""
        return True

    def baselines(self) -> Mapping[str, str]:
        """Heuristic source by name. By default, the files in `baselines/` beside the class."""
        folder = Path(inspect.getfile(type(self))).parent / "baselines"
        return {f.stem: f.read_text(encoding="utf-8") for f in sorted(folder.glob("[!_]*.py"))}

    def plot(self, instance: InstanceT, solution: object) -> "Figure | None":
        """A picture of a well-formed solution with its violations marked; None if there is none."""
        return None
