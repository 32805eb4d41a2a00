"""From the scores that rank, in which lower is better, to those that people read."""

from dataclasses import dataclass

NORMALISED = "normalised score"
BEST_KNOWN = "best known"
RAW = "none"
"""With no yardstick, a score is the objective itself."""
RAW_UNIT = 1e12
"""What a raw objective is divided by, so that it ranks below the penalties for failing."""


@dataclass(frozen=True)
class Measure:
    yardstick: str = "reference cost"
    maximise: bool = False
    """Of the objective. A normalised score is better when higher, whichever this is."""

    @property
    def higher(self) -> bool:
        return self.maximise or self.yardstick == NORMALISED

    @property
    def is_converted(self) -> bool:
        """Whether the score that is shown differs from the one that ranks."""
        return self.higher or self.yardstick == RAW

    @property
    def noun(self) -> str:
        return "value" if self.maximise else "cost"

    @property
    def own_unit(self) -> str:
        """The noun, where a score is a ratio that should have the objective beside it."""
        is_ratio = self.yardstick not in (RAW, NORMALISED)
        return self.noun if is_ratio and (self.maximise or self.yardstick == BEST_KNOWN) else ""

    @property
    def better(self) -> str:
        return f"{'higher' if self.higher else 'lower'} is better"

    @property
    def bound(self) -> str:
        return "upper bound" if self.maximise else "lower bound"

    @property
    def quantity(self) -> str:
        """What a score is the mean of."""
        if self.yardstick == NORMALISED:
            return NORMALISED
        return self.noun if self.yardstick == RAW else f"{self.noun} ÷ {self.yardstick}"

    def shown(self, score: float) -> float:
        """For the score of feasible answers, a mean of them, or a difference."""
        if self.yardstick == RAW:
            score = float(f"{score * RAW_UNIT:.14g}")
        return 0.0 - score if self.higher else score

    def mean(self, solved: float, failed: float, count: int) -> float:
        """From the totals of the scores. Where higher is better, a failure counts as 0."""
        return self.shown((solved if self.higher else solved + failed) / count)
