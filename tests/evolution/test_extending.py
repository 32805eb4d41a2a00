"""The additions of docs/architecture.md: each is one definition and one line of wiring."""

import shutil

import evoheur
from benchmarks.rig.places import ROOT
from benchmarks.rig.replies import program, reply, varied
from evoheur.evolution.finish import steps
from evoheur.evolution.selection.model_planner import ModelPlanner
from evoheur.evolution.selection.operators import MODEL_OPERATORS
from evoheur.evolution.ways import WAYS, Way
from evoheur.proposers.protocol import Kind
from evoheur.store.records import Reply, Split
from evoheur.store.run import Run
from tests.scripted import QUICK, candidates


class Counting:
    def propose(self, request, gate):
        assert "## Your task" in request.prompt
        return Reply(reply(program(10 * request.id)))


def test_a_way_of_proposing(tmp_path, monkeypatch):
    monkeypatch.setitem(WAYS, "counting", Way(Kind(lambda *_: Counting()), ModelPlanner))
    evoheur.evolve(out=tmp_path, proposer="counting", candidates=1, **QUICK)
    summary = evoheur.resume(tmp_path, candidates=3)
    assert (summary.statuses, summary.winner.id, summary.winner.model) == ({"ok": 3}, 3, "counting")


def test_an_operator(evolve, tmp_path, monkeypatch):
    folder = shutil.copytree(ROOT / "templates" / "prompts", tmp_path / "prompts")
    (folder / "shorten.md.j2").write_text("Shorten heuristic {{ parents[0].id }}.")
    monkeypatch.setitem(MODEL_OPERATORS, "shorten", MODEL_OPERATORS["refine"])
    summary, server = evolve(
        varied, candidates=1, start="baseline:greedy", operator="shorten", templates=folder
    )
    assert server.prompts == ["Shorten heuristic 1.\n"]
    assert candidates(summary.folder)[1].operator == "shorten"


def test_a_finishing_step_whose_results_are_found_again_on_resume(tmp_path, monkeypatch):
    seen = []

    def one_more_seed(run, scorer, finish):
        seen.append(scorer.evaluate(run.finalists()[0], Split.TRAIN, 99))

    monkeypatch.setattr(steps, "STEPS", [*steps.STEPS, one_more_seed])
    evoheur.evolve(out=tmp_path, candidates=0, **QUICK)
    evoheur.resume(tmp_path)
    with Run.open(tmp_path) as run:
        timings = [[o.seconds for o in outcomes] for outcomes in (*seen, run.reruns(1))]
    assert len(timings[0]) == 3
    assert timings == [timings[0]] * 3
