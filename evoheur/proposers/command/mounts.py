"""From what a confined command may see to bubblewrap's options."""

import os
from collections.abc import Iterable, Mapping
from enum import IntEnum, auto
from pathlib import Path

_MOST_LINKS = 40


class Access(IntEnum):
    """Where two are given for one place, the later one here holds."""

    EMPTY = auto()
    READ = auto()
    WRITE = auto()


def mount_options(view: Mapping[Path, Access], secrets: Iterable[Path]) -> list[str]:
    """The deepest entry of `view` decides for each path, but nothing in a secret is ever shown."""
    hidden = {_real(secret) for secret in secrets if os.path.exists(secret)}  # noqa: PTH110
    wanted: dict[Path, Access] = {}
    links: dict[Path, Path] = {}
    for path, access in sorted(view.items(), key=lambda entry: entry[1]):
        real = _real(path)
        present = access is Access.EMPTY or os.path.exists(real)  # noqa: PTH110
        if present and real != Path("/") and hidden.isdisjoint([real, *real.parents]):
            wanted[real] = access
            links |= _links_to(path)
    options = []
    mounted: dict[Path, Access] = {}
    for path in sorted(wanted.keys() | hidden):  # a folder comes before what it holds
        around = _access_at(path.parent, mounted)
        access = wanted.get(path, Access.EMPTY)
        if access is Access.EMPTY and around is not Access.EMPTY:
            options += _blank(path)
        elif access > around:
            options += ["--bind" if access is Access.WRITE else "--ro-bind", str(path), str(path)]
        else:
            continue
        mounted[path] = access
    for link, target in links.items():
        if _access_at(link, mounted) is Access.EMPTY:
            options += ["--symlink", str(target), str(link)]
    return options


def _blank(path: Path) -> list[str]:
    if path.is_dir():
        return ["--tmpfs", str(path)]
    return ["--ro-bind", os.devnull, str(path)] if path.exists() else []


def _access_at(path: Path, mounted: Mapping[Path, Access]) -> Access:
    return next((mounted[p] for p in (path, *path.parents) if p in mounted), Access.EMPTY)


def _links_to(path: Path) -> dict[Path, Path]:
    """The symbolic links on the way from a path to its real place, where it is mounted."""
    links: dict[Path, Path] = {}
    reached, rest = Path("/"), list(path.parts)
    for _ in range(_MOST_LINKS):
        while rest and not os.path.islink(reached / rest[0]):  # noqa: PTH114
            reached = Path(os.path.normpath(reached / rest.pop(0)))
        if not rest:
            break
        link = reached / rest.pop(0)
        links[link] = link.readlink()
        rest[:0] = links[link].parts
    return links


def _real(path: Path) -> Path:
    """Unlike `resolve`, it never raises."""
    return Path(os.path.realpath(path))
