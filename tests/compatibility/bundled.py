"""What is compared of each bundled problem, and dbdfa49's baselines as files of a user's."""

import json
import re
import textwrap

import evoheur
from tests.compatibility.scenarios import digest
from tests.compatibility.support import cli, fields

SIZES = {"psp": "20_3_6_T24", "channel": "10", "quay": "5", "feeder": "2_4"}
SCORING = {"sandbox": "process", "workers": 1, "grace": 60, "load_limit": 600}


def small_instance(problem, folder):
    file = folder / "small.json"
    file.write_text(json.dumps(evoheur.generate(SIZES[problem], 1, problem=problem)))
    return file


def figures(problem, folder):
    """A generated instance, and what the deterministic `greedy` makes of it."""
    file = small_instance(problem, folder)
    [outcome] = evoheur.score("baseline:greedy", file, problem=problem, time_limit=60, **SCORING)
    names = ("status", "objective", "score", "bound", "components", "variant")
    instance = json.dumps(json.loads(file.read_text()), sort_keys=True)
    return {"instance": digest(instance), **fields(outcome, names)}


def tools(problem, level, folder):
    """Every call that the prompt offers, with its parameters."""
    arguments = ("--problem", problem, "--tools", level, "--train", small_instance(problem, folder))
    prompt = cli("evolve", *arguments, "--dry-run").out
    return re.findall(r"(?m)^- `([^`]+)`", prompt.partition("## Tools")[2])


def all_in_one(sources):
    """One heuristic that runs each source and prints its verdict, to load Numba only once."""
    parts = [
        f"def _{name}():\n{textwrap.indent(source, '    ')}\n    return solve\n\n"
        for name, source in sources.items()
    ]
    solvers = ", ".join(f"{name!r}: _{name}()" for name in sources)
    return "".join(parts) + textwrap.dedent(f"""\
        SOLVERS = {{{solvers}}}

        def solve(instance, tools, time_limit_s):
            for name, solver in SOLVERS.items():
                answer = solver(instance, tools, time_limit_s * (20 if name == "cpsat" else 1))
                print("verdict", name, tools["is_feasible"](answer))
            return answer
        """)
