"""The first prompt of a run that is not started."""

import logging
import tempfile
from pathlib import Path

from evoheur.evolution.blueprint import from_statement
from evoheur.evolution.prompts.briefing import prompter_for
from evoheur.evolution.scorer import Scorer
from evoheur.evolution.selection.model_planner import AgentPlanner, ModelPlanner
from evoheur.evolution.selection.planner import Room
from evoheur.evolution.ways import name_of_way, way_of
from evoheur.scoring.executors import open_executor
from evoheur.settings.whole import Settings
from evoheur.store.records import Split

log = logging.getLogger(__name__)


def first_prompt(settings: Settings) -> str:
    """Starting heuristics are scored, since the prompt carries their results. Nothing is kept."""
    way, selection = way_of(settings.model), settings.selection
    if way.proposer.reads_prompts:
        blueprint = way.draw_up(settings)
    else:
        name = name_of_way(settings.model).capitalize()
        log.info("%s uses no prompt. This is what a model would be sent", name)
        blueprint = from_statement(settings)
        selection = selection.model_copy(update={"operator": ()})
    prompter = prompter_for(settings, blueprint.header, blueprint.cases, agent=way.proposer.agent)
    planning = AgentPlanner if way.proposer.agent else ModelPlanner
    planner = planning(selection, settings.model, settings.scoring.seed)
    planner.room = Room(settings.budget.candidates)
    with tempfile.TemporaryDirectory() as folder, blueprint.create(Path(folder)) as run:
        if starts := run.candidates():
            bundled = all(start.bundled for start in blueprint.starts)
            with open_executor(settings.scoring, bundled_only=bundled) as executor:
                for start in map(Scorer(run, executor).rate, starts):
                    scores = [outcome.score for outcome in run.outcomes(start.id, Split.TRAIN)]
                    planner.settled(start, scores, 0)
        first = planner.plan(len(starts) + 1)
        return prompter.opening(run, first, planner.members(first))
