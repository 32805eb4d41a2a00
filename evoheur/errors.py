"""The errors that users see: each is one message that names its cause."""


class EvoheurError(Exception):
    """Something that the user can mend. The command line prints it without a traceback."""


class InputError(EvoheurError):
    """A file, setting or argument is wrong."""


class SandboxError(EvoheurError):
    """The sandbox itself failed. This is never held against a heuristic."""


class RunPaused(EvoheurError):
    """A run stopped early with everything saved; `resume` continues it."""
