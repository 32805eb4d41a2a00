"""A program to edit, and ways of writing to it."""

from evoheur.programs.fingerprints import fingerprint
from evoheur.programs.replies import read_reply
from evoheur.programs.syntax import parse_source

RANK = '''\
def rank(job):
    """Lower is sooner."""
    # slack, less a reward
    return job["due"] - PULL * job["weight"]
'''
SOLVE = """\
def solve(instance, tools, time_limit_s):
    jobs = instance["jobs"]
    order = list(range(len(jobs)))
    order.sort(key=lambda i: rank(jobs[i]))
    return {"order": order}
"""
PARENT = f'"""Sorts by slack."""\nimport math\n\nPULL = 3\nFLOOR = 0\n\n\n{RANK}\n\n{SOLVE}'
PULLED = PARENT.replace("PULL = 3", "PULL = 9")
TWINS = "def a():\n    x = 1\n    return x\n\n\ndef solve():\n    x = 1\n    return x + a()\n"


def block(code, language="python"):
    return f"```{language}\n{code.rstrip()}\n```\n"


def marked(old, new, marks=("<<<<<<< SEARCH", "=======", ">>>>>>> REPLACE")):
    return "\n".join(filter(None, [marks[0], old, marks[1], new, marks[2]])) + "\n"


def envelope(body):
    return f"*** Begin Patch\n*** Update File: mine.py\n{body}\n*** End Patch\n"


def source_of(text, parent=PARENT, **more):
    return read_reply(text, parent, "stop", **more).source


def meaning(source):
    return fingerprint(parse_source(source))


def loaded(source):
    exec(source, scope := {})
    return scope
