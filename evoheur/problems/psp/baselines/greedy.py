"""Serve vessels one at a time, the most valuable for the tug time they take first.

Each gets the first plan that fits, trying starts nearest its ETA first. Occupancy is one integer
of bits for each period, so the work for a vessel does not grow with the number already served.
"""

from bisect import bisect_left
from typing import Any

PARAMETERS = {"POWER_EXPONENT": (0.0, 2.0), "STAY_WEIGHT": (0.0, 2.0), "LATE_WEIGHT": (0.2, 5.0)}
POWER_EXPONENT = 0.5
STAY_WEIGHT = 0.5
LATE_WEIGHT = 1.0

Team = list[list[int]]


class Pool:
    """Tugs or berths. Bit r stands for the one of rank r, counted from the weakest."""

    def __init__(self, strengths: list[int]) -> None:
        self.ids = sorted(range(len(strengths)), key=strengths.__getitem__)
        self.strengths = sorted(strengths)
        self.busy: dict[int, int] = {}

    def free(self, start: int, length: int) -> int:
        taken = 0
        for period in range(start, start + length):
            taken |= self.busy.get(period, 0)
        return ~taken & ((1 << len(self.ids)) - 1)

    def pick(self, free: int, need: int, most: int) -> list[int]:
        """Ranks that meet the need: the strongest, until the weakest that suffices can finish."""
        ranks: list[int] = []
        while free and len(ranks) < most:
            first = bisect_left(self.strengths, need)
            if enough := free >> first << first:
                return [*ranks, (enough & -enough).bit_length() - 1]
            ranks.append(free.bit_length() - 1)
            free ^= 1 << ranks[-1]
            need -= self.strengths[ranks[-1]]
        return []

    def flip(self, ranks: list[int], start: int, length: int) -> None:
        """Book free ranks, or release booked ones."""
        bits = sum(1 << rank for rank in ranks)
        for period in range(start, start + length):
            self.busy[period] = self.busy.get(period, 0) ^ bits


class Port:
    def __init__(self, instance: dict[str, Any]) -> None:
        self.data = instance
        self.tugs = Pool(instance["tugboat_horsepower"])
        self.berths = Pool(instance["berth_capacities"])

    def job_time(self, vessel: int, kind: str) -> int:
        tow = self.data[f"vessel_{kind}_service_times"][vessel]
        return tow + self.data[f"{kind}_preparation_time"]

    def team(self, vessel: int, kind: str, start: int) -> list[int]:
        free = self.tugs.free(start, self.job_time(vessel, kind))
        need = self.data["vessel_horsepower_requirements"][vessel]
        return self.tugs.pick(free, need, self.data["max_tugboats_per_service"])

    def last_departure(self, vessel: int) -> int:
        if self.data["horizon_rule"] == "start":
            return self.data["time_periods"]
        return self.data["time_periods"] - self.data["vessel_outbound_service_times"][vessel]

    def book_rest(self, vessel: int, arrival: int) -> tuple[list[int], Team] | None:
        """Book the earliest stay and outbound tow that can follow an inbound one."""
        stay, slack = self.data["vessel_durations"][vessel], self.data["time_constraint_tolerance"]
        size, last = self.data["vessel_sizes"][vessel], self.last_departure(vessel)
        untried = arrival
        for berthing in range(arrival, min(arrival + slack, last - stay) + 1):
            if not (berth := self.berths.pick(self.berths.free(berthing, stay), size, 1)):
                continue
            ready = berthing + stay
            for start in range(max(ready, untried), min(ready + slack, last) + 1):
                untried = start + 1
                if team := self.team(vessel, "outbound", start):
                    self.berths.flip(berth, berthing, stay)
                    self.tugs.flip(team, start, self.job_time(vessel, "outbound"))
                    return [self.berths.ids[berth[0]], berthing], self.jobs(team, start)
        return None

    def book(self, vessel: int, starts: list[int]) -> tuple[list[int], Team, Team] | None:
        """Book the whole visit from the first of `starts` that works."""
        tow = self.data["vessel_inbound_service_times"][vessel]
        length = self.job_time(vessel, "inbound")
        for start in starts:
            if team := self.team(vessel, "inbound", start):
                self.tugs.flip(team, start, length)
                if rest := self.book_rest(vessel, start + tow):
                    return rest[0], self.jobs(team, start), rest[1]
                self.tugs.flip(team, start, length)
        return None

    def jobs(self, team: list[int], start: int) -> Team:
        return [[self.tugs.ids[rank], start] for rank in team]


def merit(port: Port, vessel: int) -> float:
    periods = port.job_time(vessel, "inbound") + port.job_time(vessel, "outbound")
    periods += STAY_WEIGHT * port.data["vessel_durations"][vessel]
    power = (port.data["vessel_horsepower_requirements"][vessel] + 1) ** POWER_EXPONENT
    return port.data["vessel_priority_weights"][vessel] / (1.0 + periods * power)


def nearest_first(window: tuple[int, int], eta: int) -> list[int]:
    starts = range(window[0], window[1] + 1)
    return sorted(starts, key=lambda start: max(eta - start, LATE_WEIGHT * (start - eta)))


def solve(instance: dict[str, Any], tools: dict[str, Any], time_limit_s: float) -> dict[str, Any]:
    port, vessels = Port(instance), range(instance["vessel_num"])
    stays: dict[int, list[int] | None] = dict.fromkeys(vessels)
    inbound: dict[int, Team] = {vessel: [] for vessel in vessels}
    outbound: dict[int, Team] = {vessel: [] for vessel in vessels}
    for vessel in sorted(vessels, key=lambda vessel: -merit(port, vessel)):
        starts = nearest_first(tools["vessel_time_window"](vessel), instance["vessel_etas"][vessel])
        if plan := port.book(vessel, starts):
            stays[vessel], inbound[vessel], outbound[vessel] = plan
    return {"vessel_assignments": stays, "inbound_tugboats": inbound, "outbound_tugboats": outbound}
