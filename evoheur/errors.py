"""The errors that users see: each is one message that names its cause."""

import re

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def plain(text: object) -> str:
    """With control characters spelled out."""
    return _CONTROLS.sub(lambda match: match[0].encode("unicode_escape").decode(), str(text))


class EvoheurError(Exception):
    """Something that the user can mend. The command line prints it without a traceback."""


class InputError(EvoheurError):
    """A file, setting or argument is wrong."""


class SandboxError(EvoheurError):
    """The sandbox itself failed. This is never held against a heuristic."""


class RunPaused(EvoheurError):
    """A run stopped early with everything saved; `resume` continues it."""
