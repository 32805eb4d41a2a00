"""Prompts as files and replies as files, so that any chat window or tool can be the model."""

import logging
from pathlib import Path

from evoheur.errors import InputError, RunPaused
from evoheur.files.text import read_text, write_text
from evoheur.proposers.protocol import Gate, Kind, Request, estimated_usage
from evoheur.store.records import Reply

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.25
_SETTLE_SECONDS = 1.0


class InboxProposer:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def propose(self, request: Request, gate: Gate) -> Reply:
        prompt = self._folder / f"{request.id:04}.prompt.md"
        reply = self._folder / f"{request.id:04}.reply.md"
        try:
            write_text(prompt, request.prompt)
            log.info("Waiting for a reply to %s in %s", prompt, reply.name)
            text = self._wait_for(reply, gate)
        except InputError as error:
            raise RunPaused(str(error)) from None
        return Reply(text, usage=estimated_usage(request.prompt, text))

    def _wait_for(self, reply: Path, gate: Gate) -> str:
        """A file counts once it has text and has stopped changing."""
        names = (reply, reply.with_suffix(".txt"), reply.with_suffix(".md.txt"))
        while True:
            for path in names:
                if before := _state(path):
                    gate.sleep(_SETTLE_SECONDS)
                    if _state(path) == before and (text := read_text(path)).strip():
                        return text
            gate.sleep(_POLL_SECONDS)


def _state(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


KIND = Kind(lambda model, seed, folder: InboxProposer(folder / "inbox"), least_parallel=4)
