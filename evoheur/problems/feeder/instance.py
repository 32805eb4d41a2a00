"""A feeder instance, and the checks that span its fields."""

from collections import Counter
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from evoheur.files.records import ANY_CASE, Count, Positive, Record, Whole
from evoheur.problems.precedences import cycle_in

# Within these limits and the ranges below, a feasible cost is under 2**53, so exact as a float.
MAX_TERMINALS = 50
MAX_VESSELS = 500
MAX_OPERATIONS = 1000
MAX_CLOSURES = 200
MAX_PRECEDENCES = 10_000

Time = Annotated[Count, Field(le=10**6)]
Sailing = Annotated[Count, Field(le=10**4)]
TravelRow = Annotated[tuple[Sailing, ...], Field(max_length=MAX_TERMINALS + 1)]


class Terminal(Record):
    id: Positive
    closures: tuple[tuple[Time, Time], ...] = Field((), max_length=MAX_CLOSURES)

    @model_validator(mode="after")
    def _check_closures(self) -> Self:
        for index, (begin, end) in enumerate(self.closures):
            if begin >= end:
                raise ValueError(f"closures[{index}]: [{begin}, {end}] must end after it begins")
        return self


class Vessel(Record):
    id: Count
    arrival: Time
    latest_departure: Time
    priority: Annotated[Positive, Field(le=100)]
    capacity: Count
    through_cargo: Count

    @model_validator(mode="after")
    def _check_stay(self) -> Self:
        if self.latest_departure <= self.arrival:
            raise ValueError(
                f"latest_departure {self.latest_departure} is not after arrival {self.arrival}"
            )
        return self


class Operation(Record):
    id: Count
    vessel: Count
    terminal: Count
    containers: Annotated[Whole, Field(ge=-(10**5), le=10**5)]
    duration: Annotated[Positive, Field(le=10**4)]
    earliest_start: Time
    latest_start: Time

    @model_validator(mode="after")
    def _check_window(self) -> Self:
        if self.latest_start < self.earliest_start:
            raise ValueError(
                f"latest_start {self.latest_start} is before earliest_start {self.earliest_start}"
            )
        return self


class Instance(Record):
    problem: Annotated[Literal["feeder"], ANY_CASE] = "feeder"
    name: str = Field("", max_length=200)
    departure_weight: Annotated[Count, Field(le=10**4)]
    travel: tuple[TravelRow, ...] = Field(max_length=MAX_TERMINALS + 1)
    terminals: tuple[Terminal, ...] = Field(min_length=1, max_length=MAX_TERMINALS)
    vessels: tuple[Vessel, ...] = Field(min_length=1, max_length=MAX_VESSELS)
    operations: tuple[Operation, ...] = Field(min_length=1, max_length=MAX_OPERATIONS)
    precedences: tuple[tuple[Count, Count], ...] = Field((), max_length=MAX_PRECEDENCES)

    @model_validator(mode="after")
    def _cross_check(self) -> Self:
        _check_ids(self)
        _check_travel(self)
        _check_cargo(self)
        _check_precedences(self)
        return self


def _check_ids(instance: Instance) -> None:
    for field in ("terminals", "vessels", "operations"):
        key, count = Counter(entry.id for entry in getattr(instance, field)).most_common(1)[0]
        if count > 1:
            raise ValueError(f"{field}: id {key} appears more than once")
    terminals = {terminal.id for terminal in instance.terminals}
    if max(terminals) != len(terminals):
        raise ValueError(f"terminals: ids must be 1..{len(terminals)}, as they index travel")
    vessels = {vessel.id for vessel in instance.vessels}
    for index, operation in enumerate(instance.operations):
        for field, known in (("vessel", vessels), ("terminal", terminals)):
            if (key := getattr(operation, field)) not in known:
                raise ValueError(f"operations[{index}].{field}: there is no {field} {key}")


def _check_travel(instance: Instance) -> None:
    side = len(instance.terminals) + 1
    if [len(row) for row in instance.travel] != [side] * side:
        raise ValueError(f"travel: expected {side} rows of {side}, the gate and then each terminal")
    travel = np.array(instance.travel)
    for via in range(side):
        if travel[via, via]:
            raise ValueError(f"travel[{via}][{via}]: expected 0, got {travel[via, via]}")
        detour = travel[:, via, None] + travel[via]
        if (travel > detour).any():
            a, b = np.argwhere(travel > detour)[0]
            raise ValueError(
                f"travel[{a}][{b}]: {travel[a, b]} breaks the triangle inequality,"
                f" as sailing by way of {via} takes {detour[a, b]}"
            )


def _check_cargo(instance: Instance) -> None:
    for index, vessel in enumerate(instance.vessels):
        moves = [op.containers for op in instance.operations if op.vessel == vessel.id]
        if not moves:
            raise ValueError(f"vessels[{index}]: vessel {vessel.id} has no operation")
        arriving = vessel.through_cargo - sum(move for move in moves if move < 0)
        for event, load in (("arrives", arriving), ("leaves", arriving + sum(moves))):
            if load > vessel.capacity:
                raise ValueError(
                    f"vessels[{index}].capacity: {vessel.capacity} is less than"
                    f" the {load} containers that it {event} with"
                )


def _check_precedences(instance: Instance) -> None:
    known = {operation.id for operation in instance.operations}
    for index, pair in enumerate(instance.precedences):
        if unknown := set(pair) - known:
            raise ValueError(f"precedences[{index}]: there is no operation {min(unknown)}")
    if cycle := cycle_in(instance.precedences):
        order = " -> ".join(map(str, cycle))
        raise ValueError(f"precedences: these operations form a cycle: {order:.200}")
