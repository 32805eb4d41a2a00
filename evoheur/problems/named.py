"""An instance as the problem has it, and as text in a public and a secret part."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pydantic import BaseModel

from evoheur.errors import InputError
from evoheur.files.data import without_numpy
from evoheur.files.exact import exact
from evoheur.files.records import WITH_REMARKS, validated
from evoheur.problems.faults import own_code
from evoheur.problems.overrides import Overrides as Overrides
from evoheur.problems.overrides import replaced, require_table
from evoheur.problems.protocol import Problem, field_of, hidden_of


@dataclass(frozen=True)
class NamedInstance:
    name: str
    data: Any
    """A dict, or an instance of the problem's `instance_model`."""
    hidden: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        """The JSON that a heuristic receives."""
        return self._texts[0]

    @property
    def secret(self) -> str:
        """The hidden fields, which stay on the host; empty if it has none."""
        return self._texts[1]

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

    @cached_property
    def _texts(self) -> tuple[str, str]:
        is_model = isinstance(self.data, BaseModel)
        public, secret = self.data.model_dump(mode="json") if is_model else self.data, {}
        if isinstance(public, Mapping):
            secret = {key: public[key] for key in self.hidden if key in public}
            public = {key: value for key, value in public.items() if key not in secret}
        try:
            text = json.dumps(public, separators=(",", ":")) if is_model else exact.dumps(public)
            return text, exact.dumps(secret) if secret else ""
        except ValueError as error:
            raise InputError(f"the instance {self.name} is not plain data: {error}") from None


def named(
    problem: Problem[Any], name: str, data: Any, overrides: Overrides = None
) -> NamedInstance:
    require_table(overrides)
    with own_code(f"the instance {name}"):
        instance = checked(problem, data)
        if overrides:
            instance = replaced(problem, name, instance, without_numpy(dict(overrides)))
    labels = problem.labels_in(instance) if hasattr(problem, "labels_in") else ()
    return NamedInstance(name, instance, (*hidden_of(problem), *labels))


def restored(problem: Problem[Any], text: str, secret: str = "") -> Any:
    """A new copy of the whole instance."""
    data = seen_by_heuristics(problem, text)
    if secret:
        data |= exact.loads(secret)
    return problem.instance_model.model_validate(data) if problem.instance_model else data


def seen_by_heuristics(problem: Problem[Any], text: str) -> Any:
    return json.loads(text) if problem.instance_model else exact.loads(text)


def variant(problem: Problem[Any], instance: Any) -> dict[str, Any]:
    """Which reading of the rules holds for this instance."""
    return {field: field_of(instance, field) for field in problem.variant_fields}


def checked(problem: Problem[Any], data: Any) -> Any:
    """As an instance of the problem's model, if it has one."""
    if isinstance(data, BaseModel):
        data = data.model_dump(mode="json")
    model = problem.instance_model
    return validated(model, without_numpy(data), WITH_REMARKS) if model else data
