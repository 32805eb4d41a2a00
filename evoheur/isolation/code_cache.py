"""Heuristics' compiled code, kept between loads. It is untrusted, and is never looked into here.

A blob is what one load compiled. Its provenance is the sources that could have written to it: the
one that was loaded, and the provenance of every blob that its sandbox was handed. A job gets a blob
only if all of those are its own source or its ancestors.

A file is a checksum, a line of provenance and the blob. The host writes the first two.
"""

import contextlib
import hashlib
import logging
import os
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from evoheur.isolation.runtime import Runtime, digest
from evoheur.resources import cache_folder

log = logging.getLogger(__name__)

MAX_HANDED_BYTES = 32 * 2**20
_MAX_BYTES = 512 * 2**20
_MAX_FILES = 2000
_CHECKSUM_BYTES = 32


@dataclass(frozen=True)
class Blob:
    name: str
    provenance: frozenset[str]
    content: bytes = field(repr=False)


class CodeCache:
    """A cache that cannot be read or written only makes loading slower."""

    def __init__(self, folder: Path | None = None, most_bytes: int = _MAX_BYTES) -> None:
        self._chosen, self._most_bytes = folder, most_bytes

    def find(self, runtime: Runtime, source: str, ancestors: Sequence[str]) -> list[Blob]:
        """All that this program may use, as far as there is room, nearest and newest first."""
        found: list[Blob] = []
        room = MAX_HANDED_BYTES
        with contextlib.suppress(OSError):
            lineage = dict.fromkeys(_owners(runtime, [source, *ancestors]))
            for file in self._files_of(list(lineage)):
                blob = _read(file, room)
                if blob and blob.provenance <= lineage.keys():
                    found.append(blob)
                    room -= len(blob.content)
                    with contextlib.suppress(OSError):
                        os.utime(file)
        return found

    def keep(self, runtime: Runtime, source: str, handed: Sequence[Blob], content: bytes) -> None:
        """Workers that load one file side by side choose one name, and so keep one copy."""
        [owner] = _owners(runtime, [source])
        provenance = {owner}.union(*(blob.provenance for blob in handed))
        name = f"{owner}-{digest(sorted(blob.name for blob in handed))}"
        body = " ".join(sorted(provenance)).encode() + b"\n" + content
        try:
            folder = self._folder()
            draft = folder / f"part-{secrets.token_hex(8)}"
            try:
                draft.write_bytes(_checksum(name, body) + body)
                draft.replace(folder / name)
            finally:
                draft.unlink(missing_ok=True)
            self._trim(folder)
        except OSError as error:
            log.debug("Compiled code was not kept: %s", error)

    def discard(self, blobs: Sequence[Blob]) -> None:
        for blob in blobs:
            with contextlib.suppress(OSError):
                (self._folder() / blob.name).unlink()

    def _folder(self) -> Path:
        return self._chosen or cache_folder("compiled")

    def _files_of(self, owners: list[str]) -> Iterator[Path]:
        folder = self._folder()
        by_owner: dict[str, list[Path]] = {owner: [] for owner in owners}
        for name in os.listdir(folder):  # noqa: PTH208 - a Path for each would slow every job
            if (files := by_owner.get(name.partition("-")[0])) is not None:
                files.append(folder / name)
        for files in by_owner.values():
            yield from (file for file, _ in _newest_first(files))

    def _trim(self, folder: Path) -> None:
        total = 0
        for count, (file, size) in enumerate(_newest_first(list(folder.iterdir())), 1):
            total += size
            if total > self._most_bytes or count > _MAX_FILES:
                file.unlink(missing_ok=True)


def _owners(runtime: Runtime, sources: Sequence[str]) -> list[str]:
    """Compiled code holds parts of the toolkit, so it is never shared between grants."""
    grant = runtime.grant
    modules = [(module.name, hashlib.sha256(module.text).digest()) for module in grant.modules]
    setting = digest(
        runtime.platform, runtime.worker_folder.name, grant.level, grant.packages, modules
    )
    texts = (f"{setting}{source}".encode(errors="surrogatepass") for source in sources)
    return [hashlib.sha256(text).hexdigest() for text in texts]


def _newest_first(files: Sequence[Path]) -> list[tuple[Path, int]]:
    """With their sizes. Another process may be removing some."""
    found = []
    for file in files:
        with contextlib.suppress(FileNotFoundError):
            status = file.stat()
            found.append((status.st_mtime_ns, file, status.st_size))
    return [(file, size) for _, file, size in sorted(found, reverse=True)]


def _checksum(name: str, body: bytes) -> bytes:
    return hashlib.sha256(name.encode() + body).digest()


def _read(file: Path, room: int) -> Blob | None:
    """None if it is damaged, gone or too large."""
    with contextlib.suppress(OSError, ValueError):
        if file.stat().st_size <= room:
            data = file.read_bytes()
            checksum, body = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
            if checksum == _checksum(file.name, body):
                provenance, _, content = body.partition(b"\n")
                return Blob(file.name, frozenset(provenance.decode().split()), content)
    return None
