"""An experiment's folder: `experiment.json`, and a run in `ARM/REPEAT` for each."""

import json
from pathlib import Path
from typing import Any, Self

from evoheur.errors import InputError
from evoheur.files.data import parse_json
from evoheur.files.records import Positive, Record, validated
from evoheur.files.text import read_text, write_text
from evoheur.store.database import FILENAME as RUN_FILE

FILENAME = "experiment.json"
FORMAT = 1
RUN_THREAD = "run "
"""A run's thread is named this and `ARM/REPEAT`, which tells its log records from the others'."""


class Manifest(Record):
    format: Positive = FORMAT
    repeats: Positive
    arms: dict[str, dict[str, Any]]
    """The settings that each was given."""
    dropped: dict[str, dict[str, Any]] = {}  # noqa: RUF012 - pydantic copies it
    """Arms of earlier plans, in case they come back."""

    @classmethod
    def read(cls, folder: Path) -> Self:
        file = folder / FILENAME
        text = read_text(file)
        try:
            data = parse_json(text)
            if isinstance(data, dict) and data.get("format") in range(FORMAT + 1, 1000):
                raise InputError("it is from a later evoheur: upgrade evoheur to open it")
            manifest = validated(cls, data)
            for name in manifest.arms:
                if Path(name).name != name or name in ("", ".."):
                    raise InputError(f"{name!r:.60} is no arm's name")
        except (InputError, ValueError) as error:
            raise InputError(f"cannot read {file}: {error}") from None
        return manifest

    def write(self, folder: Path) -> None:
        text = json.dumps(self.model_dump(mode="json"), indent=2, ensure_ascii=False)
        write_text(folder / FILENAME, text + "\n")

    def places(self) -> list[tuple[str, int]]:
        return [(arm, repeat) for arm in self.arms for repeat in range(1, self.repeats + 1)]


def is_experiment(folder: Path) -> bool:
    return (folder / FILENAME).is_file()


def is_run(folder: Path) -> bool:
    return (folder / RUN_FILE).is_file()


def run_folder(folder: Path, arm: str, repeat: int) -> Path:
    return folder / arm / str(repeat)


def runs_in(folder: Path) -> list[Path]:
    """Whether or not the plan has them."""
    return sorted(file.parent for file in folder.glob(f"*/*/{RUN_FILE}"))
