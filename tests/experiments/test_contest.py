"""The arithmetic of the benchmark that sets a winner against a portfolio."""

from benchmarks.outside import contests
from benchmarks.rig.contest import Judge

CASES = ("a::0", "a::1", "b::0")


def rows(better, **heuristics):
    return [
        {"arm": "x", "split": split, "heuristic": name, "case": case, "better": better}
        | {"status": "timeout" if score is None else "ok", "score": str(score)}
        for name, splits in heuristics.items()
        for split, scores in splits.items()
        for case, score in zip(CASES, scores, strict=True)
    ]


def test_files_weigh_the_same_and_a_failure_is_never_averaged_away():
    scores = dict(zip(CASES, (1.0, None, 3.0), strict=True))
    assert (Judge(higher=True).mean(scores), Judge(higher=False).mean(scores)) == (1.75, None)


def test_costs_go_by_failures_first():
    found = rows(
        "lower",
        ours={"test": (4, 4, 6)},
        trained={"train": (1, 1, 1), "test": (2, None, 2)},
        steady={"train": (2, 2, 2), "test": (6, 4, 5)},
    )
    assert list(contests(found)) == [
        ["x", "lower", "5.0", "no mean (1 failed), win", "5.0, tie", "2.5, loss", "0, 1, 2"]
    ]


def test_a_tie_in_training_favours_the_portfolio():
    found = rows(
        "higher",
        ours={"test": (1, 1, 0.5)},
        first={"train": (1, 1, 1), "test": (0.5, 0.5, 0.5)},
        second={"train": (1, 1, 1), "test": (0, 1, 1)},
    )
    assert list(contests(found)) == [
        ["x", "higher", "0.7500", "0.7500, tie", "0.7500, tie", "0.8750, loss", "1, 1, 1"]
    ]
