"""The first prompt of a run that is not started."""

import logging
import tempfile
from pathlib import Path

from evoheur.evolution.blueprint import draw_up
from evoheur.evolution.context import Context
from evoheur.evolution.planner import Planner
from evoheur.evolution.prompts import Prompter
from evoheur.evolution.ranking import rated
from evoheur.evolution.settings import Settings
from evoheur.scoring.executors import open_executor

log = logging.getLogger(__name__)


def first_prompt(settings: Settings) -> str:
    """Starting heuristics are scored, since the prompt carries their results. Nothing is kept."""
    if settings.proposer_kind == "mutation":
        log.info("Mutation uses no prompt. This is what a model would be sent")
        settings = settings.model_copy(update={"proposer": "inbox", "operator": ()})
    blueprint = draw_up(settings)
    train = blueprint.training_cases()
    prompter = Prompter(settings, blueprint.problem, train, blueprint.templates)
    planner = Planner(settings)
    with tempfile.TemporaryDirectory() as folder, blueprint.create(Path(folder), train) as run:
        if starts := run.candidates():
            bundled = all(start.bundled for start in blueprint.starts)
            with open_executor(settings, bundled_only=bundled) as executor:
                context = Context(run, settings, executor)
                for start in starts:
                    job = context.training_job(run.source(start.id) or "")
                    outcomes = executor.submit(job).result()
                    scored = rated(start, outcomes, len(train), settings)
                    run.save_outcomes(scored, "train", outcomes, solutions=False)
                    planner.settled(scored, [outcome.score for outcome in outcomes], 0)
        first = planner.plan(len(starts) + 1)
        assert first is not None  # a model can always start from nothing
        return prompter.for_run(run, first, planner.population.islands[first.island])
