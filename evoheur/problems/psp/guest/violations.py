"""The kernel's findings, put into words."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from evoheur.problems.evaluation import Violation
from evoheur.problems.psp.guest import checks
from evoheur.problems.psp.guest.checks import NONE, Findings, Port
from evoheur.problems.psp.guest.solution import UNSERVED, Answer


class _Tow:
    def __init__(self, port: Port, answer: Answer, index: int) -> None:
        self.outbound, self.vessel = divmod(index, len(answer.berth))
        self.name = f"vessel {self.vessel}'s {'outbound' if self.outbound else 'inbound'} tow"
        self.time = int(port.tow_time[index])
        self.preparation = port.preparation_out if self.outbound else port.preparation_in
        jobs = slice(answer.first_job[index], answer.first_job[index + 1])
        self.tugs, self.starts = answer.tug[jobs], answer.start[jobs]

    @property
    def start(self) -> int:
        return int(self.starts[0])

    def violation(self, rule: str, complaint: str, job: int = 0) -> Violation:
        where = {"vessel": self.vessel, "tug": int(self.tugs[job]), "period": int(self.starts[job])}
        return Violation(rule, f"{self.name} {complaint}", where)


def violations(port: Port, answer: Answer, findings: Findings) -> Iterator[Violation]:
    """Each vessel's own violations, then overlaps at berths, then overlaps of tugs."""
    n = len(answer.berth)
    for vessel in np.flatnonzero(findings.faults).tolist():
        faults = int(findings.faults[vessel])
        inbound, outbound = _Tow(port, answer, vessel), _Tow(port, answer, n + vessel)
        yield from _of_stay(port, answer, inbound, outbound, faults)
        yield from _of_tow(port, answer, inbound, faults)
        yield from _of_tow(port, answer, outbound, faults >> 1)
    for vessel in np.flatnonzero(findings.berth_clash != NONE).tolist():
        yield _berth_overlap(port, answer, vessel, int(findings.berth_clash[vessel]))
    jobs = np.flatnonzero(findings.tug_clash != NONE)
    if len(jobs):
        yield from _tug_overlaps(port, answer, jobs.tolist(), findings.tug_clash[jobs].tolist())


def _at_berth(answer: Answer, vessel: int, rule: str, complaint: str) -> Violation:
    berth, period = int(answer.berth[vessel]), int(answer.berthing[vessel])
    where = {"vessel": vessel, "berth": berth, "period": period}
    return Violation(rule, f"vessel {vessel} {complaint}", where)


def _of_stay(
    port: Port, answer: Answer, inbound: _Tow, outbound: _Tow, faults: int
) -> Iterator[Violation]:
    i = inbound.vessel
    berth, b = answer.berth[i], answer.berthing[i]
    if faults & checks.BERTH_SIZE:
        complaint = f"has size {port.size[i]}, but berth {berth} takes {port.capacity[berth]}"
        yield _at_berth(answer, i, "berth_size", complaint)
    if faults & checks.ARRIVAL_WINDOW:
        window = f"{port.eta[i] - port.early[i]}..{port.eta[i] + port.late[i]}"
        yield inbound.violation("arrival_window", f"starts at {inbound.start}, outside {window}")
    if faults & checks.BERTHING_GAP:
        end = inbound.start + inbound.time
        complaint = f"berths at {b}, but its inbound tow allows {end}..{end + port.tolerance}"
        yield _at_berth(answer, i, "berthing_gap", complaint)
    if faults & checks.DEPARTURE_GAP:
        end = b + port.stay[i]
        complaint = f"starts at {outbound.start}, but its stay allows {end}..{end + port.tolerance}"
        yield outbound.violation("departure_gap", complaint)
    if faults & checks.STAY_HORIZON:
        yield _at_berth(answer, i, "horizon", f"berths at {b}, outside 1..{port.periods}")


def _of_tow(port: Port, answer: Answer, tow: _Tow, faults: int) -> Iterator[Violation]:
    if faults & checks.TEAM:
        yield _team(port, answer, tow)
    if faults & checks.HORSEPOWER:
        power, need = port.power[np.unique(tow.tugs)].sum(), port.need[tow.vessel]
        yield tow.violation("horsepower", f"has {power} horsepower, but needs {need}")
    if faults & checks.TOW_HORIZON:
        if not port.must_finish:
            complaint = f"starts at {tow.start}, outside 1..{port.periods}"
        elif tow.outbound:
            complaint = f"ends at {tow.start + tow.time}, after the horizon {port.periods}"
        else:
            complaint = f"starts at {tow.start}, before period 0"
        yield tow.violation("horizon", complaint)


def _team(port: Port, answer: Answer, tow: _Tow) -> Violation:
    if not len(tow.tugs):
        kind = "outbound" if tow.outbound else "inbound"
        return _at_berth(answer, tow.vessel, "team", f"is served, but has no {kind} tugs")
    if answer.berth[tow.vessel] == UNSERVED:
        return tow.violation("team", "has tugs, but the vessel is unserved")
    seen = set()
    for job, tug in enumerate(tow.tugs.tolist()):
        if tug in seen:
            return tow.violation("team", f"lists tug {tug} twice", job)
        if tow.starts[job] != tow.start:
            complaint = f"has tugs that start at both {tow.start} and {tow.starts[job]}"
            return tow.violation("team", complaint, job)
        seen.add(tug)
    return tow.violation("team", f"has {len(seen)} tugs, above the limit of {port.team_limit}")


def _berth_overlap(port: Port, answer: Answer, vessel: int, holder: int) -> Violation:
    since = answer.berthing[holder]
    complaint = (
        f"takes berth {answer.berth[vessel]} at {answer.berthing[vessel]}, "
        f"while vessel {holder} holds it for [{since}, {since + port.stay[holder]})"
    )
    return _at_berth(answer, vessel, "berth_overlap", complaint)


def _tug_overlaps(
    port: Port, answer: Answer, jobs: list[int], holders: list[int]
) -> Iterator[Violation]:
    tow_of = np.repeat(np.arange(len(port.tow_time)), np.diff(answer.first_job)).tolist()
    tow_at = cache(partial(_Tow, port, answer))
    for job, holder in zip(jobs, holders, strict=True):
        tow, other = tow_at(tow_of[job]), tow_at(tow_of[holder])
        since = int(answer.start[holder])
        complaint = (
            f"takes tug {answer.tug[job]} at {answer.start[job]}, while {other.name} holds it "
            f"for [{since}, {since + other.time + other.preparation}), preparation included"
        )
        yield tow.violation("tug_overlap", complaint, job - answer.first_job[tow_of[job]])
