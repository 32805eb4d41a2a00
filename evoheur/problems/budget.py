"""How long a bundled solver may search."""

import math
import time

USABLE_SHARE = 0.97  # of a time limit; the rest is for handing the answer back
RESERVE_S = 0.02


class Budget:
    """Seconds from now, iterations or both. A search that iterations alone limit is repeatable.

    A search either asks before each `step`, which keeps back the time of its slowest step, or
    reads `left` and `progress`, which keep back a fixed reserve.
    """

    def __init__(
        self,
        seconds: float = math.inf,
        iterations: float | None = None,
        *,
        usable_share: float = USABLE_SHARE,
    ) -> None:
        self._usable = usable_share * seconds
        self.seconds = max(self._usable - RESERVE_S, seconds / 2)
        self._iterations = math.inf if iterations is None else iterations
        self._began = time.perf_counter()
        self._last_step = self._longest_step = 0.0
        self._taken = 0
        self.spent = 0.0  # the share that steps have used up, from 0 to 1
        self.over = False

    def elapsed(self) -> float:
        return time.perf_counter() - self._began

    def left(self) -> float:
        return self.seconds - self.elapsed()

    def progress(self, iteration: int) -> float:
        """From 0 at the start to 1 at the end; by the count, if iterations are limited."""
        if self.left() <= 0:
            return 1.0
        if self._iterations == math.inf:
            return self.elapsed() / self.seconds
        return iteration / self._iterations

    def step(self, iterations: int = 1) -> bool:
        """Whether there is room for one more step, were it as slow as the slowest so far."""
        elapsed = self.elapsed()
        self._longest_step = max(self._longest_step, elapsed - self._last_step)
        self._last_step = elapsed
        self.over = self._taken >= self._iterations or elapsed + self._longest_step >= self._usable
        if not self.over:
            self.spent = max(self._taken / self._iterations, elapsed / self._usable)
            self._taken += iterations
        return not self.over
