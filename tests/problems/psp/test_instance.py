import re

import pytest

from benchmarks.rig.psp_schedules import AWAY, harbour, solution_of
from evoheur.errors import InputError
from evoheur.files.records import validated
from evoheur.problems.psp.aliases import LONG_NAMES, WEIGHTS
from evoheur.problems.psp.instance import MAX_VESSELS, Instance
from evoheur.problems.psp.problem import PROBLEM


def short_names():
    data = harbour()
    weights = dict(zip(WEIGHTS, data["objective_weights"], strict=True))
    return {short: data[long] for short, long in LONG_NAMES.items()} | weights


def without(data, *keys):
    return {key: value for key, value in data.items() if key not in keys}


@pytest.mark.parametrize(
    "data",
    [
        harbour(),
        without(harbour(), "horizon_rule"),
        harbour(horizon_rule=" Finish", time_periods=12.0),
        harbour(name="Rotterdam", problem="psp", vessel_names=["a", "b"], seed=3),
        harbour(**short_names()),
        harbour(M=1000.0000000000001),
        without(harbour(**short_names()), *LONG_NAMES.values(), "objective_weights"),
    ],
)
def test_spellings_give_one_instance(data):
    assert validated(Instance, data).model_dump(mode="json") == harbour()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (harbour(M=999), "M disagrees with penalty_parameter"),
        (harbour(tau_in=[2, 2]), "tau_in disagrees with vessel_inbound_service_times, at index 1"),
        (harbour(P_k=[1]), "1 values against 4"),
        (harbour(lambda_3=0.9), "lambda_3 disagrees with objective_weights"),
        (without(harbour(lambda_1=0.4), "objective_weights"), "lambda_2 is missing"),
        (without(harbour(horizon="start"), "horizon_rule"), "did you mean 'horizon_rule'"),
        (without(harbour(), "tugboat_costs"), "tugboat_costs: missing"),
        (harbour(horizon_rule="end"), "horizon_rule: "),
        (harbour(vessel_etas=[1]), "vessel_etas: has 1 values, but vessel_num is 2"),
        (harbour(berth_num=3), "berth_capacities: has 2 values, but berth_num is 3"),
        (harbour(tugboat_costs=[1] * 5), "tugboat_costs: has 5 values, but tugboat_num is 4"),
        (harbour(objective_weights=[1, 1, 1]), "objective_weights: "),
        (harbour(vessel_durations=[1, 1.5]), "vessel_durations[1]: "),
        (harbour(vessel_durations=[-1, 1]), "vessel_durations[0]: "),
        (harbour(vessel_sizes=[True, 1]), "vessel_sizes[0]: "),
        (harbour(penalty_parameter=float("nan")), "penalty_parameter: "),
        (harbour(max_tugboats_per_service=0), "max_tugboats_per_service: "),
        (harbour(time_periods=10**6), "time_periods: input should be less than or equal to 20000"),
        (harbour(vessel_durations=[1, 10**6]), "vessel_durations[1]: "),
        (harbour(vessel_sizes=[1] * (MAX_VESSELS + 1)), "at most 100000"),
        (harbour(berth_num=5000, berth_capacities=[1] * 5000, time_periods=5000), "× time_periods"),
        (harbour(**{f"note{i}": i for i in range(300)}), "more keys than the limit"),
    ],
)
def test_a_fault_is_named(data, message):
    with pytest.raises(InputError, match=re.escape(message)):
        validated(Instance, data)


def test_the_reference_is_the_cost_of_serving_nobody_and_stays_positive():
    instance = validated(Instance, harbour())
    nobody = PROBLEM.evaluate(instance, solution_of(AWAY, AWAY))
    assert PROBLEM.reference(instance) == pytest.approx(nobody.objective)
    assert PROBLEM.reference(validated(Instance, harbour(penalty_parameter=0))) > 0
