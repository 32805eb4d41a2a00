import math
import os

import pytest

from evoheur.scoring import cores as module
from evoheur.scoring.cores import cores, quota


@pytest.mark.parametrize(
    ("membership", "files", "expected"),
    [
        ("0::/", {"cpu.max": "max 100000"}, math.inf),
        ("0::/", {"cpu.max": "250000 100000"}, 2.5),
        ("0::/a/b", {"a/b/cpu.max": "800000 100000", "a/cpu.max": "300000 100000"}, 3),
        ("0::/as/the/host/calls/it", {"cpu.max": "50000 100000"}, 0.5),
        (
            "4:cpu,cpuacct:/j",
            {"cpu/j/cpu.cfs_quota_us": "4000", "cpu/j/cpu.cfs_period_us": "1000"},
            4,
        ),
        ("4:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "1000"}, math.inf),
        ("nonsense", {}, math.inf),
    ],
)
def test_the_quota_is_the_tightest_above_this_process(tmp_path, membership, files, expected):
    for name, text in {"membership": membership, **files}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert quota(tmp_path, tmp_path / "membership") == expected


@pytest.mark.parametrize(("allowed", "count"), [(math.inf, 4), (2.5, 2), (0.2, 1), (9, 4)])
def test_cores_are_those_of_the_affinity_that_the_quota_pays_for(monkeypatch, allowed, count):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {3, 5, 8, 9}, raising=False)
    monkeypatch.setattr(module, "quota", lambda: allowed)
    assert cores() == [3, 5, 8, 9][:count]


def test_slurms_allotment_counts_even_where_it_is_not_enforced(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(64)), raising=False)
    monkeypatch.setattr(module, "quota", lambda: math.inf)
    monkeypatch.setenv("SLURM_CPUS_ON_NODE", "8")
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", "3")
    assert cores() == [0, 1, 2]
