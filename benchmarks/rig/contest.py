"""One heuristic against a portfolio, on the same cases of a task folder."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

Scores = Mapping[str, float | None]
"""By case, as `FILE::INDEX`. None is a failure."""


@dataclass(frozen=True)
class Judge:
    higher: bool
    """Whether higher scores are better. A failure then counts as 0."""

    def mean(self, scores: Scores) -> float | None:
        """Over files, of the mean over their cases. Costs with a failure have none."""
        if not self.higher and None in scores.values():
            return None
        files = [case.rpartition("::")[0] for case in scores]
        cases = Counter(files)
        return fmean([score or 0.0 for score in scores.values()], [1 / cases[f] for f in files])

    def rank(self, scores: Scores) -> tuple[int, float]:
        """Lower is better. Costs go by their failures first, and then by the other cases."""
        if self.higher:
            return 0, -(self.mean(scores) or 0.0)
        solved = {case: score for case, score in scores.items() if score is not None}
        return len(scores) - len(solved), (solved and self.mean(solved)) or 0.0

    def best_on_each(self, portfolio: Mapping[str, Scores]) -> Scores:
        choose, members = (max if self.higher else min), list(portfolio.values())
        return {
            case: choose((s for one in members if (s := one[case]) is not None), default=None)
            for case in members[0]
        }

    def verdict(self, ours: Scores, theirs: Scores) -> str:
        first, second = self.rank(ours), self.rank(theirs)
        if first[0] == second[0] and math.isclose(first[1], second[1], rel_tol=1e-9):
            return "tie"
        return "win" if first < second else "loss"

    def tally(self, ours: Scores, theirs: Scores) -> Counter[str]:
        return Counter(self.verdict({case: ours[case]}, {case: theirs[case]}) for case in ours)
