# Exported by evoheur: candidate 6, ok.
# Made by tune from 2.
# From the run format-1: its parent with tuned parameters.
# Problem tardiness, --tools fast.
# Training score 0.47782 at 2 s.

WEIGHT = 28.6076


def solve(instance, tools, time_limit_s):
    jobs = instance["jobs"]

    key = lambda i: jobs[i]["due"] + WEIGHT * jobs[i]["duration"] / jobs[i]["weight"]
    return {"order": sorted(range(len(jobs)), key=key)}


PARAMETERS = {"WEIGHT": (0.0, 40.0)}
