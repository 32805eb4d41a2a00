"""All of a run's settings, grouped and flat."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import model_validator

from evoheur.files.records import Record, validated
from evoheur.settings.groups import Budget, Finish, Inputs, Prompting, Scoring, Selection
from evoheur.settings.model import Model

CHANGEABLE = (
    *Budget.model_fields,
    *(name for name in Model.model_fields if name != "replay"),
    *("prompt_chars", "workers", "sandbox", "scheduler", "tune", "evaluator_limit", "grant"),
    *("hint", "start", "tries"),
)
"""What `resume` takes."""
PATHS = (
    *("problem", "train", "validation", "test", "start", "baseline"),
    *("replay", "templates", "share"),
)
SYNONYMS = {"validate": "validation"}
"""Names that users may give, and that pydantic keeps for itself."""


def respelled(values: Mapping[str, Any]) -> dict[str, Any]:
    return {SYNONYMS.get(name, name): value for name, value in values.items()}


class Flat(Scoring, Finish, Selection, Budget, Prompting, Model, Inputs):
    """As users give them, so that an error names the flag. The last base's fields come first."""

    @model_validator(mode="after")
    def _money_has_prices(self) -> Self:
        if self.money is not None and not all(map(self.price_of, self.names or [""])):
            raise ValueError("--money needs a --price for every model")
        return self


class Settings(Record):
    """As runs store them: to add, rename or move a field is to change the stored format."""

    inputs: Inputs
    model: Model
    prompting: Prompting
    budget: Budget
    selection: Selection
    finish: Finish
    scoring: Scoring

    @classmethod
    def from_flat(cls, values: Mapping[str, Any]) -> Self:
        flat = dict(validated(Flat, dict(values)))
        groups: dict[str, Any] = {name: f.annotation for name, f in cls.model_fields.items()}
        return cls.model_validate(
            {name: {key: flat[key] for key in groups[name].model_fields} for name in groups}
        )

    def flat(self) -> dict[str, Any]:
        groups = self.model_dump(mode="json").values()
        return {name: value for group in groups for name, value in group.items()}
