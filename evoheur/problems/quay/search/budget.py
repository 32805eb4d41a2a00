"""When a search stops."""

import math
import time

_USABLE = 0.97  # of a time limit; the rest is for handing the answer back


class Budget:
    """Seconds, iterations or both. A search that is limited by iterations alone is repeatable."""

    def __init__(self, *, seconds: float = math.inf, iterations: float = math.inf) -> None:
        self._seconds, self._iterations = seconds * _USABLE, iterations
        self._started = time.perf_counter()
        self._elapsed = self._longest_step = 0.0
        self._taken = 0
        self.spent = 0.0  # the share that is used up, from 0 to 1
        self.over = False

    def step(self, iterations: int = 1) -> bool:
        """Whether there is room for one more step, were it as slow as the slowest so far."""
        elapsed = time.perf_counter() - self._started
        self._longest_step = max(self._longest_step, elapsed - self._elapsed)
        self._elapsed = elapsed
        self.over = self._taken >= self._iterations or elapsed + self._longest_step >= self._seconds
        if not self.over:
            self.spent = max(self._taken / self._iterations, elapsed / self._seconds)
            self._taken += iterations
        return not self.over
