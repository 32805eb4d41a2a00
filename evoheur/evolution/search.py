"""Puts the loop together for one run."""

import logging
from collections.abc import Mapping, Sequence
from pathlib import Path

from evoheur.errors import InputError
from evoheur.evolution.hooks import Hooks, Onlooker
from evoheur.evolution.loop import Loop
from evoheur.evolution.prompts.briefing import prompter_for
from evoheur.evolution.prompts.fitting import Fitting
from evoheur.evolution.prompts.prompter import Prompter
from evoheur.evolution.reply_watch import ReplyWatch
from evoheur.evolution.scorer import Scorer
from evoheur.evolution.spending import Spending
from evoheur.evolution.stages.asking import Asking
from evoheur.evolution.stages.keeping import Keeping
from evoheur.evolution.stages.planning import Plan, Planning
from evoheur.evolution.stages.reading import Reading
from evoheur.evolution.stages.scoring import ScoringQueue
from evoheur.evolution.stages.validating import Validating
from evoheur.evolution.ways import way_of
from evoheur.proposers import function
from evoheur.scoring.job import Case
from evoheur.settings.whole import Settings
from evoheur.store.records import Header, Split, Status
from evoheur.store.run import Run

log = logging.getLogger(__name__)


class Search:
    """Making one opens the proposer, so that a missing key is found before anything is built."""

    def __init__(self, settings: Settings, folder: Path, hooks: Hooks) -> None:
        way = way_of(settings.model)
        self._settings, self._kind, self._hooks = settings, way.proposer, hooks
        self.reads_prompts = way.proposer.reads_prompts
        self._planner = way.planner(settings.selection, settings.model, settings.scoring.seed)
        self._proposer = way.proposer.open(settings.model, settings.scoring.seed, folder)
        if hooks.proposer:
            self._proposer = function.FunctionProposer(hooks.proposer)

    def require_proposer(self) -> None:
        if self._kind is function.KIND and not self._hooks.proposer:
            raise InputError(function.ABSENT)

    def prompter(self, header: Header, cases: Mapping[Split, Sequence[Case]]) -> Prompter | None:
        """None if the proposer reads no prompts. Making one finds any fault in the templates."""
        if not self.reads_prompts:
            return None
        return prompter_for(self._settings, header, cases, agent=self._kind.agent)

    def run(self, run: Run, scorer: Scorer, prompter: Prompter | None, onlooker: Onlooker) -> str:
        """Search until a budget is spent or the planner has no more, and say which."""
        settings, selection = self._settings, self._settings.selection
        if settings.budget.minutes is not None:
            scorer.set_up()  # before the clock starts
        usual = 1 if self._kind.serial else max(self._kind.least_parallel, scorer.workers)
        parallel = settings.model.parallel_calls or usual
        spending = Spending(settings.budget, settings.model, run, metered=self._kind.metered)
        if spending.one_at_a_time and self._kind.agent:
            parallel = 1
            log.info("To keep the budget, commands run one at a time")
        elif spending.one_at_a_time and self._kind.metered:
            log.info("To keep the budget, calls go one at a time; --max-tokens lets them overlap")
        planning = Planning(run, self._planner, spending, workers=scorer.workers, parallel=parallel)
        prompts = Fitting(run, prompter)
        asking = Asking(
            *(run, self._proposer, prompts, spending),
            parallel=parallel,
            put_back=planning.put_back,
            billed=self._kind.metered and not self._kind.agent,
        )
        validating = Validating(run, scorer)
        replies = ReplyWatch(
            run,
            self._kind,
            lambda: not spending.spent() and spending.allows_proposal(self._planner.proposals),
        )
        loop = Loop(
            planning,
            asking,
            Reading(run, skip_duplicates=selection.skip_duplicates),
            ScoringQueue(run, scorer),
            Keeping(run, planning, spending, prompts, validating, replies, onlooker),
            validating,
            self._hooks.interrupt,
        )
        for candidate in run.candidates():  # a kill may have come between a result and its feedback
            prompts.store_feedback(candidate)
        unscored = [c for c in run.candidates() if c.status in (Status.REPLIED, Status.QUEUED)]
        with asking:
            loop.run(map(Plan, unscored))
        return planning.reason
