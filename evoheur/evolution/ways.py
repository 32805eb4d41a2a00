"""The ways of proposing: each pairs a proposer with its planner. Only this file names them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution import blueprint, replaying
from evoheur.evolution.blueprint import Blueprint
from evoheur.evolution.selection.model_planner import AgentPlanner, ModelPlanner
from evoheur.evolution.selection.mutation_planner import MutationPlanner
from evoheur.evolution.selection.planner import Planner
from evoheur.evolution.selection.replay_planner import ReplayPlanner
from evoheur.proposers import command, function, inbox, mutation, replay
from evoheur.proposers.openai import service
from evoheur.proposers.protocol import Kind
from evoheur.settings.groups import Budget
from evoheur.settings.model import Model
from evoheur.settings.whole import Settings
from evoheur.store.records import FUNCTION

DEFAULT_CANDIDATES = 40


def _some_budget(settings: Settings, given: dict[str, Any]) -> dict[str, Any]:
    return given | {"candidates": DEFAULT_CANDIDATES} if settings.budget == Budget() else given


@dataclass(frozen=True)
class Way:
    proposer: Kind
    planner: type[Planner]
    draw_up: Callable[[Settings], Blueprint] = blueprint.from_statement
    with_defaults: Callable[[Settings, dict[str, Any]], dict[str, Any]] = _some_budget
    """Completes the settings that were given for a new run."""


WAYS = {
    "openai": Way(service.KIND, ModelPlanner),
    "inbox": Way(inbox.KIND, ModelPlanner),
    "command": Way(command.KIND, AgentPlanner),
    "replay": Way(replay.KIND, ReplayPlanner, replaying.draw_up, replaying.with_defaults),
    "mutation": Way(mutation.KIND, MutationPlanner, blueprint.from_starters),
    FUNCTION: Way(function.KIND, ModelPlanner),
}
NAMED_WAYS = [name for name in WAYS if name != FUNCTION]
"""Those that a command line can ask for."""


def name_of_way(model: Model) -> str:
    signs = {"replay": model.replay, "command": model.command, "openai": model.names}
    implied = next((name for name, sign in signs.items() if sign), "mutation")
    name = implied if model.proposer is None else model.proposer
    if name not in WAYS:
        raise InputError(f"proposer: expected one of {', '.join(NAMED_WAYS)}, got {name!r:.60}")
    if (name == "replay") != bool(model.replay):
        raise InputError("--proposer replay and --replay RUN go together")
    return name


def way_of(model: Model) -> Way:
    return WAYS[name_of_way(model)]
