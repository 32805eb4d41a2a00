"""Keep: a result is stored, announced and handed to planning."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace

from evoheur.evolution.evaluator_watch import EvaluatorWatch
from evoheur.evolution.hooks import Onlooker
from evoheur.evolution.prompts.fitting import Fitting
from evoheur.evolution.reply_watch import ReplyWatch
from evoheur.evolution.spending import Spending
from evoheur.evolution.stages.planning import Planning
from evoheur.evolution.stages.validating import Validating
from evoheur.scoring.measure import Measure
from evoheur.scoring.outcome import Outcome
from evoheur.scoring.starvation import warn_if_disturbed
from evoheur.store.records import Candidate, Split, Status
from evoheur.store.run import Run
from evoheur.store.standings import merit

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Gauge:
    """Rides on log records as `progress`, for a live display."""

    fraction: float
    text: str


class Keeping:
    def __init__(
        self,
        run: Run,
        planning: Planning,
        spending: Spending,
        prompts: Fitting,
        validating: Validating,
        replies: ReplyWatch,
        onlooker: Onlooker,
    ) -> None:
        self._validating, self._replies, self._onlooker = validating, replies, onlooker
        self._run, self._planning, self._spending, self._prompts = run, planning, spending, prompts
        earlier = run.candidates()
        self._best = min((c for c in earlier if c.feasible), key=merit, default=None)
        self._watch, self._measure = EvaluatorWatch(earlier), run.measure()

    def keep(self, candidate: Candidate, outcomes: Sequence[Outcome] = ()) -> None:
        candidate = replace(candidate, elapsed=self._spending.elapsed)
        is_record = candidate.feasible and (not self._best or merit(candidate) < merit(self._best))
        self._run.reopen()
        self._run.save_outcomes(candidate, Split.TRAIN, outcomes, solutions=is_record)
        if is_record:
            self._best = candidate
            self._validating.validate(candidate)
        self._prompts.store_feedback(candidate)
        self._planning.settled(candidate)
        remark = ", new best" if is_record else ""
        line = one_line(candidate, self._measure)
        log.info("%s%s", line, remark, extra={"progress": self._gauge()})
        warn_if_disturbed(candidate.label, outcomes)
        if self._onlooker.wants_to_stop():
            self._spending.halted = True
        self._watch.note(candidate)
        self._replies.note(candidate)

    def _gauge(self) -> Gauge:
        tried, spending = self._planning.tried, self._spending
        parts = [f"{tried} tried"]
        if self._best:
            parts.append(
                f"best {self._measure.shown(self._best.score or 0):.4f} (#{self._best.id})"
            )
        if spending.tokens:
            parts.append(f"{spending.tokens:,} tokens")
        if spending.money:
            parts.append(f"cost {spending.money:.2f}")
        return Gauge(spending.fraction(tried), ", ".join(parts))


def one_line(candidate: Candidate, measure: Measure) -> str:
    if candidate.status is Status.DONE:
        return f"Thread {candidate.thread} is done, after draft {candidate.draft - 1}"
    parents = ",".join(map(str, candidate.parents))
    head = f"#{candidate.id} {candidate.operator}{f' of {parents}' if parents else ''}"
    if candidate.thread is not None:
        head += f" (thread {candidate.thread}, draft {candidate.draft} of {candidate.allowance})"
    if candidate.feasible:
        return f"{head}: {measure.shown(candidate.score or 0):.4f} in {candidate.seconds:.2f} s"
    first_line = candidate.note.partition("\n")[0]
    most = 400 if candidate.status is Status.UNJUDGED else 140  # to reach the evaluator's line
    return f"{head}: {candidate.status}: {first_line[:most]}"
