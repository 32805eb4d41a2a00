"""A pydantic base for what users write, and its errors as one readable line."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from types import NoneType
from typing import Annotated, Any, TypeVar, get_args

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from evoheur.errors import InputError
from evoheur.files.keys import match_keys

ModelT = TypeVar("ModelT", bound=BaseModel)

_REMARK = re.compile(
    r"(?i)[_$#/].*|(?:comment|note|remark|author)s?|description|title|name|label|source"
    r"|meta(?:data)?|version|date|timestamp|(?:created|exported|generated)(?:[ _]?(?:at|by|on))?"
)


def _not_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("expected a number, not true or false")
    return value


def _folded(value: object) -> object:
    if not isinstance(value, str):
        return value
    return unicodedata.normalize("NFKC", value).strip().removesuffix(".").lower()


NOT_BOOLEAN = BeforeValidator(_not_boolean)
Whole = Annotated[int, Field(ge=-(10**9), le=10**9), NOT_BOOLEAN]
Count = Annotated[int, Field(ge=0, le=10**9), NOT_BOOLEAN]
Positive = Annotated[int, Field(ge=1, le=10**9), NOT_BOOLEAN]
Amount = Annotated[float, Field(ge=0, le=1e15, allow_inf_nan=False), NOT_BOOLEAN]
ANY_CASE = BeforeValidator(_folded)  # for choices: Annotated[Literal["in", "out"], ANY_CASE]
WITH_REMARKS = object()
"""For `validated`: keys such as `comment` are dropped, and null stands for an empty default."""


class Record(BaseModel):
    """Frozen. Keys match in any case or spacing, and an unknown key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _match_keys(cls, data: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, dict):
            return data
        matched = match_keys(data, cls.model_fields)
        if cls.model_config.get("extra") == "forbid":
            if info.context is WITH_REMARKS:
                matched = {k: matched[k] for k in matched if not cls._says_nothing(k, matched)}
            for key in matched:
                if key not in cls.model_fields:
                    raise ValueError(f"unknown key {key[:60]!r}{suggestion(key, cls.model_fields)}")
        return matched

    @classmethod
    def _says_nothing(cls, key: str, data: dict[str, Any]) -> bool:
        """A remark that resembles a field that is absent may be a typo."""
        if field := cls.model_fields.get(key):
            is_blank = data[key] is None and NoneType not in get_args(field.annotation)
            return is_blank and field.default in ("", ())
        return bool(_REMARK.fullmatch(key)) and not suggestion(key, cls.model_fields.keys() - data)


def suggestion(word: str, choices: Iterable[str]) -> str:
    close = difflib.get_close_matches(word[:60].lower(), list(choices), n=1)
    return f" (did you mean {close[0]!r}?)" if close else ""


def quoted(value: object) -> str:
    """Short enough for a message."""
    try:
        return f"{value!r:.60}"
    except ValueError:  # Python refuses to print it
        return "a huge integer"


def validated(model: type[ModelT], data: object, context: object = None) -> ModelT:
    """Build the model, or raise an InputError that names the first wrong field."""
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
        field = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in first["loc"])
        message = first["msg"].removeprefix("Value error, ")
        if first["type"] != "value_error":
            message = message[0].lower() + message[1:]
        if first["type"] == "model_type":
            message = "expected keys and their values"
        if first["type"] == "missing":
            message = "missing"
        elif not isinstance(first["input"], dict | list | tuple):
            message += f", got {quoted(first['input'])}"
        more = f" (and {error.error_count() - 1} more)" if error.error_count() > 1 else ""
        raise InputError(f"{field.lstrip('.')}: {message}{more}".removeprefix(": ")) from None
