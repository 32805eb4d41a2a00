"""How long a search may run."""

import time

USABLE_SHARE = 0.97
RESERVE_S = 0.02


class Budget:
    """Seconds from now, less a margin for returning the answer.

    With `iterations`, the search ends and cools by that count, so that a seed fixes its result.
    """

    def __init__(self, seconds: float, iterations: int | None = None) -> None:
        self.seconds = max(USABLE_SHARE * seconds - RESERVE_S, seconds / 2)
        self._iterations = iterations
        self._began = time.perf_counter()

    def elapsed(self) -> float:
        return time.perf_counter() - self._began

    def left(self) -> float:
        return self.seconds - self.elapsed()

    def progress(self, iteration: int) -> float:
        """From 0 at the start to 1 at the end."""
        if self.left() <= 0:
            return 1.0
        if self._iterations is None:
            return self.elapsed() / self.seconds
        return iteration / self._iterations
