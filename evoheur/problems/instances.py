"""The instances that users name: files, folders, globs and suites."""

import os
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.paths import given_path
from evoheur.files.records import quoted
from evoheur.problems.faults import own_code
from evoheur.problems.instance_files import (
    natural,
    printable,
    read_file,
    read_place,
    require_index,
    split_index,
)
from evoheur.problems.named import NamedInstance, Overrides, named
from evoheur.problems.protocol import Problem, home_of
from evoheur.problems.tasks.cases import ALL, Cases
from evoheur.problems.tasks.folder import TaskFolder
from evoheur.resources import bundled

Place = str | Path | Mapping[Any, Any]
Places = Place | Iterable[Place]
_HELD_OUT = 3  # of one list of instances, every third is for the test

_Keyed = dict[tuple[Path, int], NamedInstance]


def read_instance(
    problem: Problem[Any], place: str | Path, overrides: Overrides = None
) -> NamedInstance:
    """The one in a file, or the one named `FILE::INDEX`."""
    path = given_path(place)
    found = [] if path.is_dir() else list(_at(problem, place, overrides).values())
    found = found or _by_name(problem, place, overrides)
    found = found or read_file(problem, path, overrides)  # which says what is wrong
    if len(found) > 1:
        raise InputError(f"{place} holds {len(found)} instances: name one, such as {place}::0")
    return found[0]


def find_instances(
    problem: Problem[Any], places: Iterable[Place], overrides: Overrides = None
) -> list[NamedInstance]:
    """A path that holds instances wins over a suite's name."""
    found: _Keyed = {}
    for at, place in enumerate(places):
        if not isinstance(place, str | os.PathLike):
            found[Path(), at] = named(problem, f"instance-{at}", place, overrides)
            continue
        path = given_path(place)
        if not _is_task_suite(problem, place) and (there := _at(problem, place, overrides)):
            found |= there
        elif str(place) in suite_names(problem):
            found |= {(Path(place, i.name), 0): i for i in suite(problem, str(place), overrides)}
        elif own := _by_name(problem, place, overrides):
            found[path, 0] = own[0]
        elif path.is_dir():
            raise InputError(f"{path}: the folder holds no {problem.name} instance")
        else:
            names = ", ".join(suite_names(problem)) or "none"
            raise InputError(f"{path}: no such file, folder or suite (the suites: {names})")
    return _with_distinct_names(found)


def instances_or_suite(
    problem: Problem[Any], places: Places, default: str, overrides: Overrides = None
) -> list[NamedInstance]:
    if not isinstance(places, Iterable | Path):
        raise InputError(f"instances: expected paths, suites or dicts, got {quoted(places)}")
    listed = [places] if isinstance(places, str | Path | Mapping) else list(places)
    if listed:
        return find_instances(problem, listed, overrides)
    return suite(problem, default, overrides)


def instances_to_score(
    problem: Problem[Any], places: Places, overrides: Overrides = None
) -> list[NamedInstance]:
    """By default the test suite; but all of them, if the problem gives just one list."""
    return instances_or_suite(problem, places, ALL if ALL in _given(problem) else "test", overrides)


def is_suite(problem: Problem[Any], place: str) -> bool:
    is_path = not _is_task_suite(problem, place) and _at(problem, place, None)
    return place in suite_names(problem) and not is_path


def suite_names(problem: Problem[Any]) -> list[str]:
    if isinstance(problem, TaskFolder):
        return Cases(problem).suite_names()
    if given := _given(problem):
        return sorted({*given, *(("train", "test") if list(given) == [ALL] else ())})
    folders = (bundled("instances") / problem.name).glob("*/")
    return sorted({folder.name for folder in folders} - {"solutions"} | set(problem.suites))


def suite(problem: Problem[Any], name: str, overrides: Overrides = None) -> list[NamedInstance]:
    if isinstance(problem, TaskFolder):
        return Cases(problem).suite(name, overrides)
    if name in problem.suites:
        first = zlib.crc32(name.encode()) % 9000  # so that suites do not share seeds
        return [
            generated(problem, size, seed, overrides)
            for seed, size in enumerate(problem.suites[name], first)
        ]
    if (given := _given(problem)) and name in suite_names(problem):
        if name in given:
            return _listed(problem, name, given[name], overrides)
        whole = _listed(problem, ALL, given[ALL], overrides)
        test = whole[_HELD_OUT - 1 :: _HELD_OUT] or whole[-1:]
        names = {instance.name for instance in test}
        return test if name == "test" else [i for i in whole if i.name not in names] or test
    files = sorted((bundled("instances") / problem.name / name).glob("*.json"), key=natural)
    if given or not files:
        raise InputError(f"the problem {problem.name} has no {name} suite: name its instances")
    return [instance for file in files for instance in read_file(problem, file, overrides)]


def generated(
    problem: Problem[Any], size: str, seed: int, overrides: Overrides = None
) -> NamedInstance:
    with own_code("generate()"):
        data = problem.generate(size, seed)
    return named(problem, f"{size}_s{seed}", data, overrides)


def _by_name(problem: Problem[Any], name: str | Path, overrides: Overrides) -> list[NamedInstance]:
    """Among the problem's own `instances`, as results name them."""
    suites = (suite(problem, own, overrides) for own in _given(problem))
    return [instance for found in suites for instance in found if instance.name == str(name)][:1]


def _is_task_suite(problem: Problem[Any], place: str | Path) -> bool:
    """A task folder's `train` is its split, though it may have a subfolder of that name."""
    return isinstance(problem, TaskFolder) and place in suite_names(problem)


def _at(problem: Problem[Any], place: str | Path, overrides: Overrides) -> _Keyed:
    """By file and index, so that none is taken twice."""
    name, index = split_index(place)
    path = given_path(name)
    if isinstance(problem, TaskFolder):
        files = Cases(problem).read_place(path, overrides)
    else:
        files = read_place(problem, path, overrides)
    for file in files if index is not None else ():
        require_index(file, index or 0, len(files[file]))
    return {
        (file.resolve(), at): instance
        for file, instances in files.items()
        for at, instance in enumerate(instances)
        if index in (None, at)
    }


def _given(problem: Problem[Any]) -> Mapping[str, Any]:
    """The problem's `instances`, by suite."""
    if problem.suites or problem.instances is None:
        return {}
    with own_code("instances"):
        given = problem.instances() if callable(problem.instances) else problem.instances
    is_by_suite = isinstance(given, Mapping) and {"train", "test"} & given.keys()
    return given if is_by_suite else {ALL: given}


def _listed(
    problem: Problem[Any], name: str, given: Any, overrides: Overrides
) -> list[NamedInstance]:
    """Paths are taken from the problem's folder, if they are found there."""
    prefix = "instance" if name == ALL else name
    with own_code("instances"):
        if isinstance(given, Mapping):
            entries = list(given.items())
        else:
            listed = [given] if isinstance(given, str | os.PathLike) else given
            entries = [(f"{prefix}-{at}", entry) for at, entry in enumerate(listed)]
    found: _Keyed = {}
    for at, (label, entry) in enumerate(entries):
        if not isinstance(entry, str | os.PathLike):
            found[Path(prefix), at] = named(problem, str(label), entry, overrides)
            continue
        places = (home_of(problem) / given_path(entry), Path(entry))
        if not (there := next(filter(None, (_at(problem, p, overrides) for p in places)), None)):
            raise InputError(
                f"the problem {problem.name} names {entry}, where there is no instance"
            )
        found |= there
    if not found:
        raise InputError(f"the problem {problem.name} lists no instances for {name}")
    return _with_distinct_names(found)


def _with_distinct_names(found: _Keyed) -> list[NamedInstance]:
    """Results and solution files go by name, so files that share a stem get a longer one."""
    counts = Counter(instance.name for instance in found.values())
    distinct: dict[str, NamedInstance] = {}
    for (path, _), instance in found.items():
        name = instance.name
        if counts[name] > 1:
            name = printable(f"{path.parent.name}-{name}")
        while name in distinct:
            name += "+"
        distinct[name] = instance if name == instance.name else replace(instance, name=name)
    return list(distinct.values())
