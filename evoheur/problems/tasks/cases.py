"""A task folder's cases, and its splits."""

import contextlib
import logging
import tempfile
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.data import read_json
from evoheur.files.text import MAX_DATA_BYTES, read_text
from evoheur.problems.faults import own_code
from evoheur.problems.instance_files import (
    Found,
    entries_of,
    is_note,
    matching,
    printable,
    require_index,
)
from evoheur.problems.named import NamedInstance, Overrides, named
from evoheur.problems.tasks.folder import CASE, TaskFolder

log = logging.getLogger(__name__)

ALL = "all"
_MARKS = (b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff")
_ANSWERS = ("_sol", "_par")  # which CO-Bench keeps among its instances
_MOST_NAMED = 3

Listed = dict[str, list[int]]
"""Case indices by file."""


class Cases:
    def __init__(self, task: TaskFolder) -> None:
        self._task = task
        home = task.spec.folder
        self._root = home / "instances" if (home / "instances").is_dir() else home

    def suite_names(self) -> list[str]:
        return sorted({ALL, "train", "test", *self._splits})

    def suite(self, name: str, overrides: Overrides) -> list[NamedInstance]:
        """By `instances.json`, else by `get_dev()`, else by subfolder; else it is all of them."""
        if name in self._splits:
            found = self._listed(name, self._splits[name], overrides)
        elif name != ALL and (dev := self._dev) is not None:
            files = [f for f in self._scored_files() if name == "test" or self._key(f) in dev]
            found = [
                case
                for file in files
                for at, case in enumerate(self._read(file, overrides))
                if (at in dev.get(self._key(file), ())) == (name == "train")
            ]
        else:
            within = self._root / name if (self._root / name).is_dir() else None
            found = [c for file in self._scored_files(within) for c in self._read(file, overrides)]
        if not found:
            raise InputError(f"{self._task.spec.name} has no case in its {name} split")
        with own_code(self._task.spec.name):
            known = [case for case in found if self._task.has_figure(*case.data[CASE])]
        if 0 < len(known) < len(found):
            log.warning("%d case(s) have no figure, and are left out", len(found) - len(known))
        return known or found

    def read_place(self, path: Path, overrides: Overrides) -> Found:
        """A path may also be given from the task's folder, or from its `instances`."""
        for place in (path, self._root / path, self._task.spec.folder / path):
            entries = [place] if place.exists() else [p for p in matching(place) if not is_note(p)]
            if files := [file for entry in entries for file in self._files(entry)]:
                return {file: self._read(file, overrides) for file in self._with_figures(files)}
        return {}

    @cached_property
    def _splits(self) -> dict[str, Listed]:
        """MACE's. One with `test` in its name is part of the test, and so on."""
        home = self._task.spec.folder
        index = home.parent.parent / "instances.json"
        splits: dict[str, Listed] = defaultdict(lambda: defaultdict(list))
        whole = read_json(index) if index.is_file() else {}
        try:
            entries = whole.get(home.name, []) if isinstance(whole, dict) else []
            names = {entry["split"] for entry in entries}
            trains = any("train" in name for name in names)
            for entry in entries:
                own = entry["split"]
                usual = "test" if "test" in own else "validation" if trains else "train"
                for name in {own, "train" if "train" in own else usual}:
                    splits[name][entry["file"]].append(int(entry.get("case_idx", 0)))
        except (KeyError, TypeError, ValueError) as error:
            raise InputError(f"{index}: expected file, case_idx and split ({error!r})") from None
        return dict(splits)

    @cached_property
    def _dev(self) -> Listed | None:
        with own_code(self._task.spec.name):
            dev = getattr(self._task.config, "get_dev", lambda: None)()
            return None if dev is None else {file: list(dev[file]) or [0] for file in dev}

    def _listed(self, name: str, listed: Listed, overrides: Overrides) -> list[NamedInstance]:
        files = [self._root / file for file in listed]
        if absent := [file for file in files if not file.exists()]:
            self._left_out(absent, f"of the {name} split are absent")
        found = []
        for file in self._with_figures([file for file in files if file.exists()]):
            cases = self._read(file, overrides)
            for index in listed[self._name(file)]:
                require_index(file, index, len(cases))
                found.append(cases[index])
        return found

    def _scored_files(self, within: Path | None = None) -> list[Path]:
        return self._with_figures(self._files(within or self._root))

    def _with_figures(self, files: Sequence[Path]) -> list[Path]:
        with own_code(self._task.spec.name):
            known = [file for file in files if self._task.has_figure(self._key(file))]
        if known and (others := [file for file in files if file not in known]):
            self._left_out(others, "have no figure in norm_score")
        return known or list(files)

    def _left_out(self, files: Sequence[Path], why: str) -> None:
        names = ", ".join(map(self._name, files[:_MOST_NAMED])) + ", …" * (len(files) > _MOST_NAMED)
        log.warning("%d file(s) %s, and are left out: %s", len(files), why, names)

    def _files(self, place: Path) -> list[Path]:
        """In CO-Bench's layout, `load_data` may take a whole subfolder for one file."""
        if not place.is_dir():
            return [place]
        if (place / "run.db").exists() or place == self._task.spec.folder / "portfolio":
            return []
        if place.parent.resolve() == self._task.spec.folder == self._root:
            with contextlib.suppress(InputError):
                if self._loaded(place):
                    return [place]
        entries = (e for e in entries_of(place) if not (is_note(e) or e.name.endswith(_ANSWERS)))
        return [file for entry in entries for file in self._files(entry)]

    def _name(self, file: Path) -> str:
        inside = (p.relative_to(self._root) for p in _forms(file) if p.is_relative_to(self._root))
        return printable(next(inside, Path(file.name)).as_posix())

    def _key(self, file: Path) -> str:
        """What `norm_score` and `get_dev` call it: its path, its name, or its subfolder."""
        name = self._name(file)
        keys = (name, file.name, name.partition("/")[0])
        with own_code(self._task.spec.name):
            known = (k for k in keys if self._task.has_figure(k) or k in (self._dev or ()))
            return next(known, name)

    def _read(self, file: Path, overrides: Overrides) -> list[NamedInstance]:
        """Once a field is replaced, the folder's figure is for another instance."""
        name = self._name(file)
        key = f"{name}, changed" if overrides else self._key(file)
        return [
            named(self._task, f"{name}::{at}", {**case, CASE: (key, at)}, overrides)
            for at, case in enumerate(self._loaded(file))
        ]

    def _loaded(self, file: Path) -> list[Mapping[str, Any]]:
        """`load_data` opens the file itself, so one in another encoding is copied for it."""
        try:
            with own_code(self._task.spec.name), tempfile.TemporaryDirectory() as scratch:
                if file.is_file() and file.stat().st_size > 8 * MAX_DATA_BYTES:
                    raise InputError(f"larger than the limit of {8 * MAX_DATA_BYTES // 2**20} MB")
                cases = self._task.config.load_data(str(_plainly_encoded(file, Path(scratch))))
                cases = [cases] if isinstance(cases, Mapping) else list(cases)
        except InputError as error:
            raise InputError(f"{file}: load_data failed: {error}") from None
        if not all(isinstance(case, Mapping) for case in cases):
            raise InputError(f"{file}: load_data must give a list of dicts")
        return cases


def _forms(file: Path) -> tuple[Path, Path]:
    return file.parent.resolve() / file.name, file.absolute()


def _plainly_encoded(file: Path, scratch: Path) -> Path:
    if not file.is_file():
        return file
    with file.open("rb") as opened:
        head = opened.read(8)
    is_wide = len(head) == 8 and (head[::2] == bytes(4)) != (head[1::2] == bytes(4))
    if head.startswith(_MARKS) or (is_wide and head.replace(b"\0", b"").isascii()):
        with contextlib.suppress(InputError):  # it is binary after all
            (scratch / file.name).write_text(read_text(file), encoding="utf-8")
            return scratch / file.name
    return file
