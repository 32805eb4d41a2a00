"""Installed packages that a sandbox may be granted."""

import functools
import importlib.metadata
import json

from evoheur.errors import InputError
from evoheur.isolation.interpreter import distributions


def installed(name: str) -> tuple[str, ...]:
    """The distributions that provide it, given its name in `pip install` or in `import`."""
    try:
        return (importlib.metadata.distribution(name).name,)
    except (importlib.metadata.PackageNotFoundError, ValueError):
        return tuple(sorted(set(_providers().get(name.partition(".")[0], ()))))


def require_grantable(name: str) -> None:
    if not (found := installed(name)):
        raise InputError(f"cannot grant {name}: it is not installed (pip install {name})")
    try:
        needed = distributions(found)
    except importlib.metadata.PackageNotFoundError as error:
        raise InputError(f"cannot grant {name}: it needs {error.name}, which is missing") from None
    if "evoheur" in needed:
        raise InputError(f"cannot grant {name}: it would bring the harness into the sandbox")
    for distribution in needed.values():
        origin = json.loads(distribution.read_text("direct_url.json") or "{}")
        if origin.get("dir_info", {}).get("editable"):
            raise InputError(
                f"cannot grant {distribution.name}: it is an editable install. Install it "
                "plainly, or put it beside the heuristic"
            )


def is_grantable(name: str) -> bool:
    try:
        require_grantable(name)
    except InputError:
        return False
    return True


@functools.cache
def _providers() -> dict[str, list[str]]:
    return dict(importlib.metadata.packages_distributions())
