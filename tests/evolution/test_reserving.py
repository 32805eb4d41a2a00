"""Threads under any timing, replies and restarts, with no sandbox and no model."""

import contextlib
from collections import Counter
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from evoheur.evolution.selection.model_planner import AgentPlanner, ModelPlanner
from evoheur.evolution.selection.planner import Room, Stop
from evoheur.settings.groups import Selection
from evoheur.settings.model import Model
from evoheur.store.records import Status
from evoheur.store.standings import merit


def answered(turn, rng):
    if turn.draft > turn.allowance or (turn.draft > 1 and rng.random() < 0.2):
        return replace(turn, status=Status.DONE)
    if rng.random() < 0.3:
        return replace(turn, status=Status.UNUSABLE)
    score = 1 + rng.random()
    return replace(turn, status=Status.OK, finished=True, score=score, seconds=1, fitness=score)


@settings(max_examples=150)
@given(
    st.sampled_from([ModelPlanner, AgentPlanner]),
    *(st.integers(1, 30), st.integers(2, 6), st.integers(1, 4), st.sampled_from([None, 0, 1])),
    st.randoms(use_true_random=False),
)
def test_the_budget_is_spent_exactly_and_only_best_drafts_breed(
    kind, budget, tries, at_once, repair_tries, rng
):
    turns = {}

    def restarted():
        planner = kind(Selection(tries=tries, repair_tries=repair_tries, initial=1), Model(), 0)
        planner.room = Room(budget, at_once)
        for turn in turns.values():
            planner.planned(turn)
        for turn in turns.values():
            if not turn.status.pending:
                planner.settled(turn, [turn.score], 1)
        return planner

    def drafts(thread):
        return [t for t in turns.values() if t.thread == thread and t.status is not Status.DONE]

    planner = restarted()
    while True:
        with contextlib.suppress(Stop):
            while planner.proposals < budget:
                turn = turns[len(turns) + 1] = planner.plan(len(turns) + 1)
                planner.planned(turn)
                for parent in turn.parents if turn.draft == 1 else ():
                    assert parent == min(drafts(turns[parent].thread), key=merit).id
        if not (pending := [turn for turn in turns.values() if turn.status.pending]):
            break
        assert len(pending) == len({turn.thread for turn in pending}) <= at_once
        turn = answered(rng.choice(pending), rng)
        turns[turn.id] = turn
        if turn.status is Status.DONE:
            planner.refund(turn)
        planner.settled(turn, [turn.score], 1)
        planner = restarted() if rng.random() < 0.2 else planner
    sizes = Counter(turn.thread for turn in turns.values() if turn.status is not Status.DONE)
    assert sizes.total() == budget
    assert max(sizes.values()) <= tries
