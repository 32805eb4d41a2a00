"""A pydantic base for what users write, and its errors as one readable line."""

import difflib
from collections.abc import Iterable
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from evoheur.errors import InputError
from evoheur.files.keys import match_keys

ModelT = TypeVar("ModelT", bound=BaseModel)


def _not_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("expected a number, not true or false")
    return value


def _folded(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


NOT_BOOLEAN = BeforeValidator(_not_boolean)
Whole = Annotated[int, Field(ge=-(10**9), le=10**9), NOT_BOOLEAN]
Count = Annotated[int, Field(ge=0, le=10**9), NOT_BOOLEAN]
Positive = Annotated[int, Field(ge=1, le=10**9), NOT_BOOLEAN]
Amount = Annotated[float, Field(ge=0, le=1e15, allow_inf_nan=False), NOT_BOOLEAN]
ANY_CASE = BeforeValidator(_folded)  # for choices: Annotated[Literal["in", "out"], ANY_CASE]


class Record(BaseModel):
    """Frozen. Keys match in any case or spacing, and an unknown key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _match_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        matched = match_keys(data, cls.model_fields)
        if cls.model_config.get("extra") == "forbid":
            for key in matched:
                if key not in cls.model_fields:
                    raise ValueError(f"unknown key {key[:60]!r}{suggestion(key, cls.model_fields)}")
        return matched


def suggestion(word: str, choices: Iterable[str]) -> str:
    close = difflib.get_close_matches(word[:60].lower(), list(choices), n=1)
    return f" (did you mean {close[0]!r}?)" if close else ""


def validated(model: type[ModelT], data: object) -> ModelT:
    """Build the model, or raise an InputError that names the first wrong field."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
        field = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in first["loc"])
        message = first["msg"].removeprefix("Value error, ")
        if first["type"] != "value_error":
            message = message[0].lower() + message[1:]
        if first["type"] == "missing":
            message = "missing"
        elif not isinstance(first["input"], dict | list | tuple):
            message += f", got {first['input']!r:.60}"
        more = f" (and {error.error_count() - 1} more)" if error.error_count() > 1 else ""
        raise InputError(f"{field.lstrip('.')}: {message}{more}".removeprefix(": ")) from None
