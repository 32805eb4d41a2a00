"""Small task folders, with the traps of the real ones."""

import json
import pickle

import networkx as nx

LOCAL = {"sandbox": "process", "workers": 1, "grace": 60}

CONFIG = """
import numpy as np

DESCRIPTION = "Give each job a slot of its own, so that the sum of weight × slot is least."
BEST = {"a.txt": [4, 10, 0], "b.txt": [7777]}


def solve(**kwargs):
    \"""Gets `weights`, `gaps`, `tight` and `due`. Returns {"slots": {job: slot}}.\"""


def load_data(path):
    rows = [[int(word) for word in line.split()] for line in open(path) if line.strip()]
    return [
        {
            "weights": np.array(row),
            "gaps": {(0, 1): 2},
            "tight": {0, 1},
            "due": {job: 9 for job in range(len(row))},
            "penalty": 1,
            "label_slots": [31337],
            "upper_bound": 424242,
            "upper_bounds": [5],
        }
        for row in rows
    ]


def eval_func(weights, gaps, tight, due, penalty, label_slots, upper_bound, slots, scale=1):
    assert upper_bound and label_slots
    if sorted(slots) != list(range(len(weights))) or len(set(slots.values())) < len(slots):
        raise ValueError("each job needs a slot of its own")
    cost = sum(weights[job] * slot for job, slot in slots.items()) + gaps.pop((0, 1)) - 2
    return scale * penalty * cost


def norm_score(results):
    def one(best, cost):
        return cost if isinstance(cost, str) else best / cost if best else 1 / (cost + 1)

    known = {file: result for file, result in results.items() if file in BEST}
    return {f: (list(map(one, BEST[f], costs)), error) for f, (costs, error) in known.items()}


def get_dev():
    return {"a.txt": [], "b.txt": [0]}
"""
FILES = {"a.txt": "2 1\n3 2 1\n0 0\n", "b.txt": "7777 0\n", "unknown.txt": "1 1\n"}
EXTRAS = """
EXTRA_TOOLS_DESCRIPTION = [
    {"name": "heaviest_first", "input": "", "output": "list", "purpose": "The jobs by weight."}
]


def extra_tools(instance):
    return {"heaviest_first": lambda: (-instance["weights"]).argsort().tolist()}
"""
SPEC = "from mace.framework import ProblemSpec\n_DIRECTION = 'min'   # 'min' or 'max'\n"

BY_WEIGHT = """
FIRST = 1.0
def solve(**kwargs):
    order = (-kwargs["weights"]).argsort()
    return {"slots": {job: FIRST + place for place, job in enumerate(order)}}
"""

GRAPHS = """
import pathlib
import pickle

DESCRIPTION = "Colour the nodes with few colours. Return {node: colour}."


def load_data(path):
    path = pathlib.Path(path)
    files = sorted(path.glob("*.gpickle")) if path.is_dir() else [path]
    return [{"graph": pickle.loads(file.read_bytes()), "best_known": 2} for file in files]


def eval_func(graph, best_known, **colours):
    if any(colours[str(a)] == colours[str(b)] for a, b in graph.edges):
        return 0.0
    return best_known / len(set(colours.values()))
"""


def written(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def cobench(parent, config=CONFIG):
    return written(parent / "Slot jobs", {"config.py": config, "README.md": "Notes.", **FILES})


def mace(parent, splits, config=CONFIG, extras=EXTRAS):
    entries = [{"file": file, "case_idx": at, "split": split} for file, at, split in splits]
    written(parent, {"instances.json": json.dumps({"slots": entries})})
    code = {"config.py": config, "extras.py": extras, "spec.py": SPEC, "__init__.py": ""}
    return written(parent / "problems/slots", code | {f"instances/{n}": FILES[n] for n in FILES})


def graphs(parent):
    files = {f"rings/{n}.gpickle": pickle.dumps(nx.cycle_graph(n)) for n in (4, 5)}
    return written(parent / "colours", {"config.py": GRAPHS, **files})


def heuristic(folder, source, name="mine.py"):
    return written(folder, {name: source}) / name
