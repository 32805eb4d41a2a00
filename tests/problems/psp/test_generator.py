from statistics import fmean, pstdev

import pytest

from benchmarks.rig.places import PUBLIC
from benchmarks.rig.psp_schedules import first_fit
from evoheur.errors import InputError
from evoheur.files.text import read_text
from evoheur.problems.psp.generator import generate
from evoheur.problems.psp.problem import PROBLEM
from evoheur.resources import bundled
from tests.problems.psp.public import public_instance
from tests.support import needs_public_data


def test_the_seed_decides_the_instance():
    assert generate("30_4_8_T24", 1) == generate(" 30_4_8_t24", 1)
    assert len({generate("30_4_8_T24", seed).model_dump_json() for seed in (-1, 0, 1)}) == 3


@pytest.mark.parametrize(
    "size", ["1_1_1_T1", "9_2_1_T5", "20_3_3_T12", "300_25_60_T48", "5000_40_100_T480"]
)
def test_every_vessel_fits_a_berth_and_a_team(size):
    port = generate(size, 3)
    assert size == f"{port.vessel_num}_{port.berth_num}_{port.tugboat_num}_T{port.time_periods}"
    strongest = sorted(port.tugboat_horsepower)[-port.max_tugboats_per_service :]
    assert max(port.vessel_horsepower_requirements) <= sum(strongest)
    assert max(port.vessel_sizes) <= max(port.berth_capacities)
    assert 2 * sum(capacity >= 4 for capacity in port.berth_capacities) >= port.berth_num
    assert 1 <= min(port.vessel_etas) <= max(port.vessel_etas) <= port.time_periods
    assert port.horizon_rule == "start"


@pytest.mark.parametrize(
    "size", ["", "big", "10_2_3", "0_2_3_T24", "10_2_3_T0", "999999999_2_3_T24", "9_9000_9_T9000"]
)
def test_a_bad_size_is_refused(size):
    with pytest.raises(InputError, match=r"size|limit"):
        generate(size, 0)


@needs_public_data
@pytest.mark.parametrize("horizon", ["T24", "T48"])
def test_distributions_match_the_benchmark(horizon):
    paths = sorted(PUBLIC.glob(f"benchmark/*_{horizon}.txt"))
    theirs = [dict(public_instance(path)) for path in paths]
    ours = [dict(generate(path.stem, 0)) for path in paths]
    for key in theirs[0].keys() - {"horizon_rule", "objective_weights"}:
        if isinstance(theirs[0][key], list):
            real, made = ([x for port in ports for x in port[key]] for ports in (theirs, ours))
            assert fmean(made) == pytest.approx(fmean(real), rel=0.08), key
            assert pstdev(made) == pytest.approx(pstdev(real), rel=0.12), key
    for real, made in zip(theirs, ours, strict=True):
        for key, value in real.items():
            if key == "objective_weights" or isinstance(value, int | float):
                assert made[key] == pytest.approx(value, rel=0.02), key


@pytest.mark.parametrize(
    ("suite", "count", "finishing"),
    [
        ("train", 6, 3),
        ("validation", 6, 3),
        ("test", 18, 9),
        ("train-start", 6, 0),
        ("train-200", 4, 0),
        ("test-start", 18, 0),
    ],
)
def test_bundled_suites_are_what_their_names_generate(suite, count, finishing):
    paths = list((bundled("instances") / "psp" / suite).glob("*.json"))
    rules = []
    for path in paths:
        size, seed = path.stem.split("_s")
        data = PROBLEM.parse(read_text(path))
        rules.append(data["horizon_rule"])
        assert data | {"horizon_rule": "start"} == generate(size, int(seed)).model_dump(mode="json")
    assert (len(rules), rules.count("finish")) == (count, finishing)


def test_training_instances_are_congested():
    for path in (bundled("instances") / "psp").glob("train*/*.json"):
        stays = first_fit(PROBLEM.parse(read_text(path)))["vessel_assignments"].values()
        assert 0.3 < fmean(stay is not None for stay in stays) < 0.85, path.name
