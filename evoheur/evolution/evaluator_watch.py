"""Stops a search from spending its budget on an evaluator that cannot judge."""

import re
from collections.abc import Sequence

from evoheur.errors import RunPaused
from evoheur.store.records import Candidate, Status

_IN_A_ROW = 5
_PLACE = re.compile(r"line \d+: \w+")


class EvaluatorWatch:
    """It counts afresh on each resume, so that a run can be made to go on."""

    def __init__(self, earlier: Sequence[Candidate]) -> None:
        self._has_passed = any(candidate.feasible for candidate in earlier)
        self._faults: list[str] = []

    def note(self, candidate: Candidate) -> None:
        """Raises RunPaused if a fault repeats and nothing has passed, or if little else happens."""
        if candidate.feasible:
            self._has_passed, self._faults = True, []
        if candidate.status is not Status.UNJUDGED:
            return
        fault = candidate.note[candidate.note.find("the evaluator failed") :]
        place = found[0] if (found := _PLACE.search(fault)) else fault
        is_repeat = place in self._faults and not self._has_passed
        self._faults.append(place)
        if is_repeat or len(self._faults) >= _IN_A_ROW:
            raise RunPaused(
                f"{fault}\nThat is {len(self._faults)} candidates that it could not judge. Mend it "
                "and resume, and they are scored again; if their answers are at fault, make it "
                "raise evoheur.Malformed"
            )


def is_stuck(candidates: Sequence[Candidate]) -> bool:
    """Whether the evaluator may have paused the run."""
    judged = [c for c in candidates if c.feasible or c.status is Status.UNJUDGED]
    return not any(candidate.feasible for candidate in judged[-_IN_A_ROW:])
