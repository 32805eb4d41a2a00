"""The templates, styles and scripts that pages are made from."""

import base64
import hashlib

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from evoheur.reporting.facts import name_of
from evoheur.resources import bundled


def asset(name: str) -> str:
    return (bundled("templates") / "report" / name).read_text(encoding="utf-8")


def script_hash(script: str) -> str:
    """For a Content-Security-Policy that lets no other script run."""
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def environment() -> Environment:
    made = Environment(
        loader=FileSystemLoader(bundled("templates") / "report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters["number"] = lambda value, form: "" if value is None else format(value, form)
    made.filters["name"] = name_of
    return made
