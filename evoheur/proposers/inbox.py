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
_EARLIER, _REPLIED, _NEW = (
    f"########## {name} ##########" for name in ("EARLIER MESSAGE", "YOUR REPLY", "NEW MESSAGE")
)


class InboxProposer:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def propose(self, request: Request, gate: Gate) -> Reply:
        prompt = self._folder / f"{request.id:04}.prompt.md"
        reply = self._folder / f"{request.id:04}.reply.md"
        try:
            write_text(prompt, _document(request))
        except InputError as error:
            gate.refund()
            raise RunPaused(str(error)) from None
        place = f" (thread {request.thread}, draft {request.draft})" if request.thread else ""
        log.info("Waiting for a reply to %s in %s%s", prompt, reply.name, place)
        try:
            text = self._wait_for(reply, gate)
        except InputError as error:
            raise RunPaused(str(error)) from None
        return Reply(text, usage=estimated_usage(request.text, text))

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


def _document(request: Request) -> str:
    """The whole conversation, for a fresh chat. One that has it already needs only the new part."""
    if not request.history:
        return request.prompt
    parts = [
        f"This is thread {request.thread}: the conversation so far, and then a new message. "
        "If you have read the conversation, skip to the last banner, which marks what is new. "
        "Reply to the new message only."
    ]
    for prompt, reply in request.history:
        parts += [_EARLIER, prompt, _REPLIED, reply]
    parts += [_NEW, request.prompt]
    return "\n\n".join(part.strip() for part in parts) + "\n"


def _state(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


KIND = Kind(lambda model, seed, folder: InboxProposer(folder / "inbox"), least_parallel=4)
