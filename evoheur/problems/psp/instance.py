"""A validated instance, and the limits on its size."""

from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import Field, model_validator

from evoheur.files.keys import match_keys
from evoheur.files.records import ANY_CASE, Amount, Count, Positive, Record, suggestion
from evoheur.problems.psp.aliases import SHORT_NAMES, with_long_names

MAX_VESSELS = 100_000
MAX_BERTHS = 10_000
MAX_TUGS = 20_000
MAX_PERIODS = 20_000
MAX_SLACK = 1_000_000
MAX_RESOURCE_PERIODS = 20_000_000  # (berths + tugs) × periods
MAX_TEAM_PLACES = 10_000_000  # vessels × the largest possible team
MAX_KEYS = 200

ItemT = TypeVar("ItemT")
Column = Annotated[list[ItemT], Field(max_length=MAX_VESSELS, fail_fast=True)]
Length = Annotated[Count, Field(le=MAX_PERIODS)]
Slack = Annotated[Count, Field(le=MAX_SLACK)]

_COUNTED_BY = {"vessel": "vessel_num", "berth": "berth_num", "tugboat": "tugboat_num"}


class Instance(Record):
    """Times and horsepower are whole numbers, so every rule is decided exactly.

    A length of zero is allowed: the interval is empty and overlaps nothing.
    """

    vessel_num: Annotated[Positive, Field(le=MAX_VESSELS)]
    berth_num: Annotated[Positive, Field(le=MAX_BERTHS)]
    tugboat_num: Annotated[Positive, Field(le=MAX_TUGS)]
    time_periods: Annotated[Positive, Field(le=MAX_PERIODS)]
    vessel_sizes: Column[Count]
    vessel_etas: Column[Slack]
    vessel_durations: Column[Length]
    vessel_inbound_service_times: Column[Length]
    vessel_outbound_service_times: Column[Length]
    vessel_priority_weights: Column[Amount]
    vessel_waiting_costs: Column[Amount]
    vessel_jit_costs: Column[Amount]
    vessel_horsepower_requirements: Column[Count]
    vessel_early_limits: Column[Slack]
    vessel_late_limits: Column[Slack]
    berth_capacities: Column[Count]
    tugboat_horsepower: Column[Count]
    tugboat_costs: Column[Amount]
    inbound_preparation_time: Length
    outbound_preparation_time: Length
    max_tugboats_per_service: Annotated[Positive, Field(le=MAX_TUGS)]
    time_constraint_tolerance: Slack
    penalty_parameter: Amount
    objective_weights: Annotated[list[Amount], Field(min_length=4, max_length=4)]
    horizon_rule: Annotated[Literal["start", "finish"], ANY_CASE] = "finish"

    @model_validator(mode="before")
    @classmethod
    def _match_keys(cls, data: Any) -> Any:
        return fields_of(data, {}) if isinstance(data, dict) else data

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        for name, values in self:
            counter = _COUNTED_BY.get(name.partition("_")[0])
            if counter and name != counter and len(values) != (count := getattr(self, counter)):
                raise ValueError(f"{name}: has {len(values)} values, but {counter} is {count}")
        check_products(
            self.vessel_num,
            self.berth_num,
            self.tugboat_num,
            self.time_periods,
            self.max_tugboats_per_service,
        )
        return self


KEYS = (*Instance.model_fields, *SHORT_NAMES)


def check_products(vessels: int, berths: int, tugs: int, periods: int, team: int) -> None:
    """Raise ValueError if the arrays that tools allocate would be too large."""
    if (berths + tugs) * periods > MAX_RESOURCE_PERIODS:
        raise ValueError(
            f"(berth_num + tugboat_num) × time_periods is above the limit of "
            f"{MAX_RESOURCE_PERIODS:,}"
        )
    if vessels * min(team, tugs) > MAX_TEAM_PLACES:
        raise ValueError(
            f"vessel_num × max_tugboats_per_service is above the limit of {MAX_TEAM_PLACES:,}"
        )


def fields_of(data: dict[str, Any], lines: dict[str, int]) -> dict[str, Any]:
    """The instance's fields under their long names, without metadata such as `name`.

    Raises ValueError for an unknown key that resembles an absent field, as it is probably a typo.
    """
    if len(data) > MAX_KEYS:
        raise ValueError(f"more keys than the limit of {MAX_KEYS}")
    merged = with_long_names(match_keys(data, KEYS), lines)
    fields = {key: value for key, value in merged.items() if key in Instance.model_fields}
    absent = [name for name in Instance.model_fields if name not in fields]
    for key in merged:
        if key not in fields and (hint := suggestion(key, absent)):
            here = f"line {lines[key]}: " if key in lines else ""
            raise ValueError(f"{here}unknown key {key[:60]!r}{hint}")
    return fields
