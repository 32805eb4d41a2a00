"""A problem's picture of a solution, and the files that `--plot` writes."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from evoheur.errors import InputError
from evoheur.problems.faults import own_code
from evoheur.problems.protocol import has_own
from evoheur.problems.registry import ProblemSpec

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUFFIXES = (".png", ".svg", ".pdf")
_DOTS_PER_INCH = 130


def require_pictures(spec: ProblemSpec) -> None:
    problem = spec.load()
    if not has_own(problem, "plot"):
        raise InputError(f"the problem {problem.name} has no picture: it does not define plot()")


def prepare_file(spec: ProblemSpec, file: Path) -> None:
    """Fail before the work is done."""
    require_pictures(spec)
    if file.is_dir() or file.suffix.lower() not in SUFFIXES:
        raise InputError(f"--plot {file}: expected a file that ends in .png, .svg or .pdf")
    file.parent.mkdir(parents=True, exist_ok=True)


def prepare_place(spec: ProblemSpec, place: Path) -> None:
    """The same for a path that may also be a folder."""
    if _is_folder(place):
        require_pictures(spec)
        place.mkdir(parents=True, exist_ok=True)
    else:
        prepare_file(spec, place)


def files_in(place: Path, instances: Sequence[str]) -> dict[str, Path]:
    """By instance. Several that share one file name each add their own name to it."""
    if _is_folder(place):
        return {name: place / f"{name}.png" for name in instances}
    if len(instances) == 1:
        return {instances[0]: place}
    return {name: place.with_stem(f"{place.stem}_{name}") for name in instances}


def draw(spec: ProblemSpec, instance: Any, solution: object) -> "Figure":
    from matplotlib.figure import Figure

    try:
        with own_code(spec.name):
            figure = spec.load().plot(instance, solution)
    except InputError as error:
        raise InputError(f"plot() failed: {error}") from None
    if not isinstance(figure, Figure):
        raise InputError(f"{spec.name}: plot() gave no Matplotlib figure for this solution")
    return figure


def save(spec: ProblemSpec, instance: Any, solution: object, file: Path) -> None:
    draw(spec, instance, solution).savefig(file, dpi=_DOTS_PER_INCH)


def _is_folder(place: Path) -> bool:
    """`plots` and `limit-0.5` are folders, and `plot.jpg` is a file of an unknown kind."""
    return place.is_dir() or not place.suffix[1:].isalpha()
