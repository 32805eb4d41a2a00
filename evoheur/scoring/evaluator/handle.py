"""A problem's evaluator, wherever it runs."""

import contextlib
import functools
import threading
from collections.abc import Iterator
from typing import Any

from evoheur.errors import InputError
from evoheur.problems.evaluation import Evaluation
from evoheur.problems.named import restored
from evoheur.problems.registry import ProblemSpec
from evoheur.scoring.evaluator.process import Process, borrowed, start_early
from evoheur.scoring.evaluator.verdicts import Stalled, Unjudged, verdict
from evoheur.scoring.job import EVALUATOR_SECONDS

REFERENCE_SECONDS = 300


class Evaluator:
    """A bundled one runs in this process. Any other has its own, and a time limit."""

    def __init__(
        self,
        spec: ProblemSpec,
        limit: float = EVALUATOR_SECONDS,
        closing: threading.Event | None = None,
    ) -> None:
        self.spec, self.limit, self.closing = spec, limit, closing or threading.Event()
        self.stalls = 0
        """How many times in a row it has passed its limit."""

    def prepare(self) -> None:
        if not self.spec.is_bundled:
            start_early(self.spec)

    def evaluate(self, text: str, secret: str, solution: Any) -> Evaluation:
        """Raises Malformed, or Unjudged if the fault may be the evaluator's."""
        if self.spec.is_bundled:
            return verdict(self.spec, lambda: instance_of(self.spec, text, secret), solution)
        with self.process() as process:
            process.send("evaluate", self.limit, text, secret, solution)
            return process.receive(self.limit, self.closing)

    def reference(self, text: str, secret: str) -> float | None:
        """It runs where the evaluator does, since it often calls that."""
        try:
            with borrowed(self.spec, self.closing) as process:
                process.send("reference", REFERENCE_SECONDS, text, secret)
                return process.receive(REFERENCE_SECONDS, self.closing)
        except Unjudged as error:
            late = f"{self.spec.name}: reference() took more than {REFERENCE_SECONDS} s"
            raise InputError(str(error) or late) from None

    @contextlib.contextmanager
    def process(self) -> Iterator[Process]:
        stalls, self.stalls = self.stalls, 0
        try:
            with borrowed(self.spec, self.closing) as process:
                yield process
        except Stalled:
            self.stalls = stalls + 1
            raise Stalled(
                f"the evaluator failed: {self.spec.name}: it was stopped at its limit of "
                f"{self.limit:g} s (--evaluator-limit)"
            ) from None


@functools.lru_cache(maxsize=64)
def instance_of(spec: ProblemSpec, text: str, secret: str = "") -> Any:
    """Shared, so no user's code may be given it."""
    return restored(spec.load(), text, secret)
