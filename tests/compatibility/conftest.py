import json

import pytest

import evoheur
from benchmarks.rig.model_server import ModelServer
from benchmarks.rig.replies import reply
from tests.compatibility.ferry import AS_LOADED, BY_WEIGHT
from tests.compatibility.support import FERRY, SCORING, one_draft


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    """Far from the files that any stored run was made from."""
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def deck(tmp_path):
    """Its best order costs 10, and the order as loaded costs 14."""
    (tmp_path / "deck.json").write_text(json.dumps({"weights": [1, 2, 3]}))
    return "deck.json"


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """The summary of a run that no test changes. #1 is poor, #2 unusable, and its child #3 wins."""
    replies = [reply(AS_LOADED, "As loaded."), "No code.", reply(BY_WEIGHT, "By weight.")]
    with ModelServer(replies) as server:
        return evoheur.evolve(
            out=tmp_path_factory.mktemp("finished") / "crossing",
            **{**SCORING, "problem": str(FERRY), "runtime_weight": 0},
            **{"model": "scripted", "base_url": server.url, "price": "2,10"},
            **{"candidates": 3, "initial": 1, "finalists": 1, "reruns": 1, **one_draft()},
        )
