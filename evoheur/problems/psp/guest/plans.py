"""One vessel's plan, as plain numbers."""

from typing import NamedTuple

from evoheur.problems.psp.guest.state import State


class Plan(NamedTuple):
    """How one vessel is served: a named tuple (berth, berthing, inbound, outbound, inbound_tugs,
    outbound_tugs) of a berth id, three start periods and two lists of tug ids.
    """

    berth: int
    berthing: int
    inbound: int
    outbound: int
    inbound_tugs: list[int]
    outbound_tugs: list[int]


def plan_in(state: State, row: int) -> Plan | None:
    berth, berthing, inbound, outbound, _ = state.plans[row].item()
    if berth < 0:
        return None
    tugs_in, tugs_out = ([tug for tug in team if tug >= 0] for team in state.teams[row].tolist())
    return Plan(berth, berthing, inbound, outbound, tugs_in, tugs_out)
