"""Writes recorded/, and any run that format-1/ lacks. Run it in a checkout of dbdfa49 only.

python -m tests.compatibility.record [PART...]
"""

import contextlib
import json
import shutil
import sys
import tempfile
from pathlib import Path

import evoheur
from benchmarks.rig.places import ROOT
from tests.compatibility import bundled, paused
from tests.compatibility.scenarios import SCENARIOS
from tests.compatibility.support import RECORDED, ending, flags_in_help


def lineage(folder):
    results = {}
    for name, scenario in SCENARIOS.items():
        (folder / name).mkdir()
        results[name] = scenario(folder / name)
    return results


def paused_runs(folder):
    results = {}
    for name in (*paused.WITH_A_MODEL, "feeder"):
        if not (paused.FROZEN / name).exists():
            with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
                paused.make(name)
                (paused.FROZEN / name).mkdir(parents=True)
                shutil.copy(Path(name, "run.db"), paused.FROZEN / name)
        run = paused.copy_of(name, folder / name)
        results[name] = {"stored": paused.stored(run)}
        if name in paused.WITH_A_MODEL:
            results[name]["replayed"] = paused.replayed(run)
            results[name]["resumed"] = paused.resumed(run)[0]
    return results


def study(folder):
    run = shutil.copytree(ROOT / "runs" / "study" / "psp-mutation", folder / "psp-mutation")
    stored = paused.stored(run)
    return {run.name: {"stored": stored, "summary": ending(evoheur.resume(run, sandbox="process"))}}


def problems(folder):
    return {
        problem: {
            "figures": bundled.figures(problem, folder),
            **{level: bundled.tools(problem, level, folder) for level in ("basic", "fast")},
            "baselines": baselines(problem),
        }
        for problem in bundled.SIZES
    }


def baselines(problem):
    """By name, with the source of those that import evoheur's modules."""
    files = sorted((ROOT / "evoheur" / "problems" / problem / "baselines").glob("[!_]*.py"))
    sources = {file.stem: file.read_text(encoding="utf-8") for file in files}
    return {name: text if "from evoheur" in text else None for name, text in sources.items()}


def flags(folder):
    commands = "evolve resume best report score compare check bound generate doctor"
    return {name: flags_in_help(name) for name in (*commands.split(), "quay reschedule")}


def laid_out(value, indent=""):
    """JSON with a line for each row, so that a diff can be read."""
    inner = indent + " "
    if isinstance(value, dict) and (not indent or any(map(_has_rows, value.values()))):
        lines = [f"{inner}{json.dumps(k)}: {laid_out(v, inner)}" for k, v in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and _has_rows(value):
        return "[\n" + ",\n".join(inner + json.dumps(row) for row in value) + f"\n{indent}]"
    return json.dumps(value)


def _has_rows(value):
    if isinstance(value, dict):
        return any(isinstance(item, list) or _has_rows(item) for item in value.values())
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)


PARTS = {
    "lineage": lineage,
    "paused": paused_runs,
    "study": study,
    "problems": problems,
    "flags": flags,
}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as scratch:
            text = laid_out(PARTS[part](Path(scratch)))
        (RECORDED / f"{part}.json").write_text(text + "\n", encoding="utf-8")
