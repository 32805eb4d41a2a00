"""A port and the vessels that call at it. Times are hours; lengths are quay segments."""

import unicodedata
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from evoheur.files.records import ANY_CASE, Amount, Count, Positive, Record, Whole, suggestion

MAX_VESSELS = 500
MAX_TUGS = 100
MAX_CRANES = 200
MAX_SEGMENTS = 100_000
MAX_HOURS = 1_000_000

Hours = Annotated[Count, Field(le=MAX_HOURS)]
Duration = Annotated[Positive, Field(le=MAX_HOURS)]
Range = tuple[Positive, Positive]


def _lowered(name: str) -> str:
    return unicodedata.normalize("NFKC", name).lower()


class Costs(Record):
    port_time: Amount
    delay: Amount
    deviation: Amount
    tug: Amount
    crane: Amount


class VesselType(Record):
    """How a class of vessel is towed. The optional fields are the ranges it was drawn from."""

    min_tugs: Positive
    tug_hours: Annotated[list[Duration | None], Field(min_length=1, max_length=MAX_TUGS)]
    length_m: Range | None = None
    crane_hours: Range | None = None
    min_cranes: Range | None = None
    max_cranes: Range | None = None
    share: Amount | None = None

    @model_validator(mode="after")
    def _check_ranges(self) -> Self:
        for name in ("length_m", "crane_hours", "min_cranes", "max_cranes"):
            bounds = getattr(self, name)
            if bounds and bounds[0] > bounds[1]:
                raise ValueError(f"{name} runs backwards, from {bounds[0]} to {bounds[1]}")
        return self


class Vessel(Record):
    id: Whole
    arrival: Hours
    length: Positive
    preferred_position: Count
    due: Count
    min_cranes: Positive
    max_cranes: Positive
    crane_hours: Positive
    type: Annotated[str, AfterValidator(_lowered)]

    @model_validator(mode="after")
    def _check_cranes(self) -> Self:
        if self.min_cranes > self.max_cranes:
            raise ValueError(f"min_cranes {self.min_cranes} exceeds max_cranes {self.max_cranes}")
        return self


class QuayInstance(Record):
    problem: Annotated[Literal["quay"], ANY_CASE] = "quay"
    name: str = ""
    quay_length: Annotated[Positive, Field(le=MAX_SEGMENTS)]
    segment_m: Positive = 50
    num_cranes: Annotated[Positive, Field(le=MAX_CRANES)]
    num_tugs: Annotated[Positive, Field(le=MAX_TUGS)]
    horizon: Duration
    buffer: Hours
    crane_policy: Annotated[Literal["partial", "invariant"], ANY_CASE] = "partial"
    costs: Costs
    vessel_types: Annotated[dict[str, VesselType], Field(min_length=1, max_length=MAX_VESSELS)]
    vessels: Annotated[list[Vessel], Field(min_length=1, max_length=MAX_VESSELS)]

    @field_validator("vessel_types")
    @classmethod
    def _lower_names(cls, kinds: dict[str, VesselType]) -> dict[str, VesselType]:
        lowered = {_lowered(name): kind for name, kind in kinds.items()}
        if len(lowered) < len(kinds):
            raise ValueError("two names differ only in case")
        return lowered

    @model_validator(mode="after")
    def _cross_check(self) -> Self:
        for name, kind in self.vessel_types.items():
            if len(kind.tug_hours) < self.num_tugs:
                raise ValueError(
                    f"vessel_types.{name[:60]}.tug_hours: has {len(kind.tug_hours)} entries, "
                    f"but num_tugs is {self.num_tugs}"
                )
        seen = set()
        for index, vessel in enumerate(self.vessels):
            if vessel.id in seen:
                raise ValueError(f"vessels[{index}].id: {vessel.id} appears twice")
            seen.add(vessel.id)
            if fault := self._misfit(vessel) or self._unservable(vessel):
                raise ValueError(f"vessels[{index}].{fault}")
        return self

    def _misfit(self, vessel: Vessel) -> str | None:
        if vessel.type not in self.vessel_types:
            hint = suggestion(vessel.type, self.vessel_types)
            return f"type: {vessel.type[:60]!r} is not in vessel_types{hint}"
        if vessel.length > self.quay_length:
            return f"length: {vessel.length} exceeds quay_length {self.quay_length}"
        if vessel.preferred_position > (last := self.quay_length - vessel.length):
            return f"preferred_position: {vessel.preferred_position} is outside 0..{last}"
        if vessel.min_cranes > self.num_cranes:
            return f"min_cranes: {vessel.min_cranes} exceeds num_cranes {self.num_cranes}"
        return None

    def _unservable(self, vessel: Vessel) -> str | None:
        """Why the vessel could not be served even in an empty port."""
        kind = self.vessel_types[vessel.type]
        tows = [hours for hours in kind.tug_hours[kind.min_tugs - 1 : self.num_tugs] if hours]
        if not tows:
            return f"type: {vessel.type[:60]!r} cannot be towed with num_tugs {self.num_tugs}"
        handling = -(-vessel.crane_hours // min(vessel.max_cranes, self.num_cranes))
        departed = vessel.arrival + 2 * min(tows) + handling
        if departed >= self.horizon:
            return (
                f"arrival: vessel {vessel.id} arrives at hour {vessel.arrival} and cannot depart "
                f"before hour {departed}, but horizon is {self.horizon}"
            )
        return None
