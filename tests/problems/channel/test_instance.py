import pytest

from evoheur.errors import InputError
from evoheur.files.records import validated
from evoheur.problems.channel.instance import ChannelInstance
from tests.problems.channel.cases import CASE, arrival, departure, harbour, return_of


def test_an_instance_survives_a_round_trip():
    assert validated(ChannelInstance, CASE.model_dump(mode="json")) == CASE


def test_choices_and_keys_match_in_any_case():
    instance = harbour(arrival(1, direction=" IN "), **{"Num Berths": 4})
    assert (instance.movements[0].direction, instance.num_berths) == ("in", 4)


@pytest.mark.parametrize(
    ("movements", "message"),
    [
        ([], "movements: there must be at least one"),
        ([arrival(key) for key in range(501)], "movements: .*at most 500"),
        ([arrival(1), departure(1)], r"movements\[1\].id: 1 appears twice"),
        ([arrival(1, direction="up")], r"movements\[0\].direction"),
        ([arrival(1, basin_time=-1)], r"movements\[0\].basin_time"),
        ([arrival(1, channel_time=0)], r"movements\[0\].channel_time"),
        ([arrival(1, mooring_time=10**6)], r"movements\[0\].mooring_time"),
        ([arrival(1, request_time=1.5)], r"movements\[0\].request_time"),
        ([arrival(1, request_time=True)], r"movements\[0\].request_time"),
        ([arrival(1, request_time=None)], "exactly one of request_time and follows"),
        ([arrival(1, tugs_required=4)], "tugs_required: 4 exceeds num_tugs"),
        ([arrival(1, tide=(0, 90))], "unknown key 'tide'"),
        ([arrival(1, tide_window=(90, 0))], "tide_window closes at 0"),
        ([arrival(1, request_time=41, tide_window=(0, 90))], "earliest end is 91"),
        ([departure(1, anchorage_time=5)], "anchorage_time must be 0"),
        ([departure(1, handling_time=5)], "follows and handling_time together"),
        ([arrival(1), return_of(1, 2, request_time=0)], "exactly one of"),
        ([arrival(1), return_of(1, 2, handling_time=None)], "together"),
        ([arrival(1), return_of(1, 2, direction="in")], "only for outbound"),
        ([return_of(9, 2)], r"movements\[0\].follows: no inbound movement has id 9"),
        ([return_of(2, 2)], "no inbound movement has id 2"),
        ([arrival(1), return_of(1, 2), return_of(1, 3)], "already follows 1"),
    ],
)
def test_broken_movements_are_named(movements, message):
    with pytest.raises(InputError, match=message):
        harbour(*movements)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"problem": "other"}, "problem"),
        ({"num_tugs": 0}, "num_tugs"),
        ({"num_tugs": 61}, "num_tugs"),
        ({"safety_gap": 0}, "safety_gap"),
        ({"num_berths": 4}, "berth: 5 exceeds num_berths"),
        ({"precedences": [(1, 9)]}, r"precedences\[0\]: no movement has id 9"),
        ({"precedences": [(1, 2, 0)]}, r"precedences\[0\]"),
        ({"precedences": [(1, 1)]}, "no order can have 1 before 1"),
        ({"precedences": [(2, 1), (1, 0)]}, "0 before 2 before 1|2 before 1 before 0"),
        ({"precedences": [(0, 1)] * 5001}, "precedences: .*at most 5000"),
    ],
)
def test_broken_ports_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        harbour(arrival(0), arrival(1, berth=5), return_of(0, 2), **changes)
