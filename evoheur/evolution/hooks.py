"""What a Python caller lends to a run, and the run cannot store."""

import inspect
import threading
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from evoheur.errors import InputError
from evoheur.files.records import quoted
from evoheur.problems.protocol import Problem
from evoheur.problems.registry import ProblemSpec
from evoheur.proposers.function import Function
from evoheur.scoring.outcome import Outcome
from evoheur.store.records import FUNCTION, Split
from evoheur.store.run import Run
from evoheur.store.standings import Standing, standings


@dataclass(frozen=True, slots=True)
class Seen(Standing):
    """A candidate that has just been stored, as the callback gets it."""

    run: Path = Path()
    source: str | None = None
    outcomes: tuple[Outcome, ...] = field(default=(), hash=False, repr=False)
    """In training."""


Callback = Callable[[Seen], object]


@dataclass(frozen=True)
class Hooks:
    callback: Callback | None = None
    proposer: Function | None = None
    interrupt: threading.Event = field(default_factory=threading.Event)
    """Ctrl-C, for a run that is not in the main thread."""

    def __post_init__(self) -> None:
        for name, given in (("callback", self.callback), ("proposer", self.proposer)):
            if given is not None and (not callable(given) or inspect.iscoroutinefunction(given)):
                raise InputError(f"{name}: expected a function, not async, got {quoted(given)}")


def take_function(settings: dict[str, Any]) -> Function | None:
    """If the proposer is one, it leaves the name of its way behind."""
    if not callable(given := settings.get("proposer")):
        return None
    settings["proposer"] = FUNCTION
    return given


def take_object(settings: dict[str, Any]) -> ProblemSpec | None:
    is_object = isinstance(settings.get("problem"), Problem | type)
    return ProblemSpec.find(settings.pop("problem")) if is_object else None


class Onlooker:
    """Shows the callback each candidate that is settled from now on, once."""

    def __init__(self, run: Run, callback: Callback | None) -> None:
        self._run, self._callback = run, callback
        self._shown = {c.id for c in run.candidates() if not c.status.pending}

    def wants_to_stop(self) -> bool:
        """Only True stops it, so that the result of a `write` or a `put` cannot."""
        if self._callback is None:
            return False
        import numpy as np

        run = self._run
        fresh = [c for c in run.candidates() if not (c.status.pending or c.id in self._shown)]
        verdicts = []
        for standing in standings(run, fresh):
            self._shown.add(standing.id)
            own = {one.name: getattr(standing, one.name) for one in fields(Standing)}
            outcomes = tuple(run.outcomes(standing.id, Split.TRAIN))
            seen = Seen(**own, run=run.folder, source=run.source(standing.id), outcomes=outcomes)
            verdicts.append(self._callback(seen))
        return any(verdict is True or verdict is np.True_ for verdict in verdicts)
