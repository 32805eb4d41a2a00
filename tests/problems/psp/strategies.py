"""Hypothesis strategies for tiny instances, zero lengths included, and for answers to them."""

from hypothesis import strategies as st

from benchmarks.rig.psp_schedules import AWAY, solution_of


@st.composite
def instances(draw, most_vessels=5, most_tugs=4):
    n, berths, tugs = (draw(st.integers(1, most)) for most in (most_vessels, 3, most_tugs))

    def column(count, high, scale=1):
        values = st.lists(st.integers(0, high), min_size=count, max_size=count)
        return [scale * value for value in draw(values)]

    return {
        "vessel_num": n,
        "berth_num": berths,
        "tugboat_num": tugs,
        "time_periods": draw(st.integers(1, 14)),
        "vessel_sizes": column(n, 2),
        "vessel_etas": column(n, 6),
        "vessel_durations": column(n, 3),
        "vessel_inbound_service_times": column(n, 2),
        "vessel_outbound_service_times": column(n, 2),
        "vessel_priority_weights": column(n, 9, 0.3),
        "vessel_waiting_costs": column(n, 9, 1.7),
        "vessel_jit_costs": column(n, 9, 0.9),
        "vessel_horsepower_requirements": column(n, 3),
        "vessel_early_limits": column(n, 2),
        "vessel_late_limits": column(n, 2),
        "berth_capacities": column(berths, 4),
        "tugboat_horsepower": column(tugs, 4),
        "tugboat_costs": column(tugs, 9, 1.1),
        "inbound_preparation_time": draw(st.integers(0, 2)),
        "outbound_preparation_time": draw(st.integers(0, 2)),
        "max_tugboats_per_service": draw(st.integers(1, 3)),
        "time_constraint_tolerance": draw(st.integers(0, 2)),
        "penalty_parameter": draw(st.sampled_from([500.0, 30.0])),
        "objective_weights": [0.1 + weight for weight in column(4, 5, 0.2)],
        "horizon_rule": draw(st.sampled_from(["start", "finish"])),
    }


@st.composite
def answers(draw, data):
    """Plans near the rules' edges, with now and then a wild time or a broken team."""
    slip = st.sampled_from([0] * 12 + [1, 1, 1, 2, -1, -1, 3, -3, 10**8, -(10**8)])
    tug = st.integers(0, data["tugboat_num"] - 1)

    def team(start):
        if draw(st.integers(0, 9)) == 9:
            return [[k, start + draw(slip)] for k in draw(st.lists(tug, max_size=6))]
        return [[k, start] for k in draw(st.lists(tug, min_size=1, max_size=2, unique=True))]

    def plan(i):
        a = data["vessel_etas"][i] + draw(slip)
        b = a + data["vessel_inbound_service_times"][i] + draw(slip)
        o = b + data["vessel_durations"][i] + draw(slip)
        stay = [draw(st.integers(0, data["berth_num"] - 1)), b]
        served = (stay, team(a), team(o))
        return draw(st.sampled_from([served] * 6 + [AWAY] * 3 + [(None, [], served[2])]))

    return solution_of(*map(plan, range(data["vessel_num"])))
