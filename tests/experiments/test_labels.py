from evoheur.experiments.labels import labels


def test_paths_keep_what_tells_them_apart():
    deep = "/home/someone/experiments/of/the/autumn/{}/with/a/long/way/still/to/go/on/best.py"
    names = ["runs/a/best.py", "runs/b/best.py", "baseline:lns", deep.format(1), deep.format(2)]
    short = list(labels(names).values())
    assert short[:3] == ["a/best.py", "b/best.py", "baseline:lns"]
    assert [label[:6] for label in short[3:]] == ["1/with", "2/with"]


def test_names_that_differ_only_where_they_are_cut_are_numbered():
    names = [f"{'x' * 30}{letter}{'x' * 30}.py" for letter in "ab"]
    assert [label[-3:] for label in labels(names).values()] == ["(1)", "(2)"]
