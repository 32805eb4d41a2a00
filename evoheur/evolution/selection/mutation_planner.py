"""Plans for mutation, which needs a parent and can repair nothing."""

from evoheur.evolution.selection.breeder import Breeder
from evoheur.evolution.selection.operators import MUTATION_OPERATORS, NUDGE, SPLICE
from evoheur.evolution.selection.planner import Stop
from evoheur.store.records import Author, Candidate, Status


class MutationPlanner(Breeder):
    operators = MUTATION_OPERATORS
    ignores = ("initial", "edits", "repair_tries")
    converses = False

    def plan(self, id: int) -> Candidate:
        # A population did not pay for mutation in benchmarks/search.py, but a splice needs one.
        usual = "weighted" if SPLICE in self._selection.operator else "best"
        pool = self._pool(id, self._selection.parents or usual)
        if not pool.members:
            raise Stop("no heuristic has run on every instance, so there is nothing to mutate")
        options = self._options(pool, self.operators) or {NUDGE: (pool.members[0],)}
        blank = Candidate(id, NUDGE, Author.MUTATION, Status.ASKED, island=self._next_island)
        return self._bred(blank, options, pool)

    def adopt(self, candidate: Candidate) -> Candidate | None:
        return candidate if candidate.author is Author.MUTATION else None
