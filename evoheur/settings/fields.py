"""The kinds of value that settings hold."""

import os
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from evoheur.files.data import parse_json

Text = Annotated[str, BeforeValidator(lambda v: os.fspath(v) if isinstance(v, os.PathLike) else v)]
Texts = Annotated[
    tuple[Text, ...], BeforeValidator(lambda v: (v,) if isinstance(v, str | os.PathLike) else v)
]
Table = Annotated[
    dict[str, Any], BeforeValidator(lambda v: parse_json(v) if isinstance(v, str) else v)
]


def setting(default: Any, description: str, **limits: Any) -> Any:
    """`limits` lose to those of the field's type: for a tighter one, annotate the type again."""
    return Field(default, description=description, **limits)
