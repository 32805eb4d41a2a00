"""The Jinja templates of prompts: the bundled ones, under any that the user replaces."""

import contextlib
import logging
import traceback
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from jinja2 import StrictUndefined, TemplateError, TemplateSyntaxError
from jinja2.loaders import FunctionLoader
from jinja2.sandbox import SandboxedEnvironment

from evoheur.errors import InputError
from evoheur.evolution.prompts.views import landmarks
from evoheur.files.text import MAX_SOURCE_BYTES, read_text
from evoheur.programs.fences import fenced
from evoheur.resources import bundled

log = logging.getLogger(__name__)

SUFFIX = ".md.j2"


class Templates:
    def __init__(self, replacements: Mapping[str, str]) -> None:
        own = _bundled()
        texts = own | dict(replacements)
        self.names = texts.keys()
        self.replaced = frozenset(n.removesuffix(SUFFIX) for n in texts if texts[n] != own.get(n))
        """The names of those that are not as they are bundled."""
        self._environment = SandboxedEnvironment(
            loader=FunctionLoader(lambda n: (texts[n], n, None) if n in texts else None),
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        self._environment.filters |= {"fenced": fenced, "amount": _amount, "landmarks": landmarks}
        with self._blame():
            for name in replacements:
                self._environment.get_template(name)

    def render(self, name: str, **variables: Any) -> str:
        with self._blame():
            return self._environment.get_template(name + SUFFIX).render(variables).strip() + "\n"

    @contextlib.contextmanager
    def _blame(self) -> Iterator[None]:
        try:
            yield
        except TemplateSyntaxError as error:
            raise InputError(
                f"template {error.name}: line {error.lineno}: {error.message}"
            ) from None
        except (TemplateError, TypeError, ValueError, ArithmeticError, RecursionError) as error:
            frames = traceback.extract_tb(error.__traceback__)
            places = [f"{f.filename}: line {f.lineno}" for f in frames if f.filename in self.names]
            where = places[-1] if places else "error"
            raise InputError(f"template {where}: {type(error).__name__}: {error}") from None


def read_replacements(folder: Path) -> dict[str, str]:
    """By name. A copy of the bundled folder will do, and so will a flat one."""
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder of templates")
    found = _read(folder)
    known = _bundled()
    if not any(name in known or name.startswith("problems/") for name in found):
        names = ", ".join(name for name in known if "/" not in name)
        raise InputError(f"{folder} replaces no template; their names are {names}")
    for name in found.keys() - known.keys():
        if "/" not in name and not any(name in text for text in found.values()):
            log.warning("%s in %s replaces no template, and none includes it", name, folder)
    return found


def _amount(value: float) -> str:
    return f"{value:.1f}" if abs(value) >= 1000 or value == round(value) else f"{value:.6g}"


def _bundled() -> dict[str, str]:
    return _read(bundled("templates"))


def _read(folder: Path) -> dict[str, str]:
    return {
        file.relative_to(folder).as_posix().removeprefix("prompts/"): read_text(
            file, MAX_SOURCE_BYTES
        )
        for file in sorted(folder.rglob(f"[!.]*{SUFFIX}"))
    }
