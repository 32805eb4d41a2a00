"""Evolve scheduling heuristics with a language model.

The names in `__all__` are the public API, and the modules beneath are private. Each name is
imported on first use, so that the command line starts quickly.
"""

# Python has loaded these already. Any other import would leave a moment for Ctrl-C to land in.
import _signal
import os
import sys

# As the command, and never as a library: until `cli.main` takes over, there is nothing to save.
_PROGRAM = "".join(sys.orig_argv[-len(sys.argv) :][:1]).rpartition("/")[2]
if _PROGRAM in ("evoheur", "-mevoheur") and _signal.getsignal(_signal.SIGINT) != _signal.SIG_IGN:
    _signal.signal(_signal.SIGINT, lambda *_: os._exit(130))

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from evoheur.api.checking import bound, check, generate
    from evoheur.api.comparing import compare
    from evoheur.api.diagnosing import doctor
    from evoheur.api.experimenting import experiment
    from evoheur.api.reviewing import best, report
    from evoheur.api.running import evolve, resume
    from evoheur.api.scoring import score
    from evoheur.api.using import load_instance, tools
    from evoheur.api.watching import watch
    from evoheur.errors import EvoheurError, InputError, RunPaused, SandboxError
    from evoheur.files.records import Record
    from evoheur.problems.evaluation import Evaluation, Infeasible, Malformed, Violation
    from evoheur.problems.protocol import Problem
    from evoheur.scoring.outcome import Outcome

_HOMES = {
    "api.checking": ("bound", "check", "generate"),
    "api.comparing": ("compare",),
    "api.diagnosing": ("doctor",),
    "api.experimenting": ("experiment",),
    "api.reviewing": ("best", "report"),
    "api.running": ("evolve", "resume"),
    "api.scoring": ("score",),
    "api.using": ("load_instance", "tools"),
    "api.watching": ("watch",),
    "errors": ("EvoheurError", "InputError", "RunPaused", "SandboxError"),
    "files.records": ("Record",),
    "problems.evaluation": ("Evaluation", "Infeasible", "Malformed", "Violation"),
    "problems.protocol": ("Problem",),
    "scoring.outcome": ("Outcome",),
}

__all__ = [
    "Evaluation",
    "EvoheurError",
    "Infeasible",
    "InputError",
    "Malformed",
    "Outcome",
    "Problem",
    "Record",
    "RunPaused",
    "SandboxError",
    "Violation",
    "best",
    "bound",
    "check",
    "compare",
    "doctor",
    "evolve",
    "experiment",
    "generate",
    "load_instance",
    "report",
    "resume",
    "score",
    "tools",
    "watch",
]


def __getattr__(name: str) -> "Any":
    import importlib

    for home, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"evoheur.{home}"), name)
    raise AttributeError(f"module 'evoheur' has no attribute {name!r}")
