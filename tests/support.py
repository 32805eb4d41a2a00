"""Helpers that many tests share."""

import importlib
import inspect
import random
import subprocess
import sys
import types

import numpy as np
import pytest

from benchmarks.rig.places import PUBLIC

needs_public_data = pytest.mark.skipif(
    not PUBLIC.is_dir(), reason="the public PSP data is not in ../shared/data/psp"
)


def run_here(problem, baseline, instance, time_limit, seed=0):
    """Run a bundled baseline in this process, as the worker would, and return its solution."""
    toolkit = importlib.import_module(problem.toolkit)
    if hasattr(toolkit, "KERNELS"):
        sys.modules["toolkit"] = toolkit.KERNELS

    def arguments(chosen):
        data = chosen.model_dump(mode="json")
        return data, {**toolkit.make_tools(data, "fast"), "submit": lambda solution: None}

    module = sys.modules["heuristic"] = types.ModuleType("heuristic")
    source = problem.baselines()[baseline].replace("cache=True", "cache=False")
    exec(compile(source, "heuristic.py", "exec"), module.__dict__)
    sample = problem.generate(problem.sample_size, 0)
    if hasattr(toolkit, "warm"):
        toolkit.warm(sample.model_dump(mode="json"), "fast")
    if warmup := getattr(module, "warmup", None):
        warmup(*(arguments(sample) if inspect.signature(warmup).parameters else ()))
    random.seed(seed)
    np.random.seed(seed)
    solution = module.solve(*arguments(instance), time_limit)
    return solution.to_solution() if hasattr(solution, "to_solution") else solution


def run_cli(*arguments, timeout=600, **options):
    """Run the real command in a new process."""
    command = [sys.executable, "-m", "evoheur", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=timeout, **options)
