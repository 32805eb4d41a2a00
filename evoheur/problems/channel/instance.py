"""The instance file, and the checks that tie its fields together."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from evoheur.files.records import ANY_CASE, Amount, Count, Positive, Record
from evoheur.problems.precedences import cycle_in

MAX_MOVEMENTS = 500
MAX_PRECEDENCES = 5_000
MAX_TUGS = 60  # a set of tugs is one 64-bit mask
# These two keep every start of a schedule without idle time under the 10**9 that answers may hold.
MAX_MOMENT = 10**8
MAX_MINUTES = 10**5

Moment = Annotated[Count, Field(le=MAX_MOMENT)]
Minutes = Annotated[Count, Field(le=MAX_MINUTES)]
SomeMinutes = Annotated[Positive, Field(le=MAX_MINUTES)]


class Movement(Record):
    """One passage of one ship, in or out."""

    id: Count
    direction: Annotated[Literal["in", "out"], ANY_CASE]
    tugs_required: Count
    request_time: Moment | None = None
    anchorage_time: Minutes = 0
    channel_time: SomeMinutes
    basin_time: Minutes
    mooring_time: Minutes
    tide_window: tuple[Moment, Moment] | None = None
    follows: Count | None = None
    handling_time: Minutes | None = None
    length: Amount | None = None
    berth: Positive | None = None

    @property
    def duration(self) -> int:
        return self.anchorage_time + self.channel_time + self.basin_time + self.mooring_time

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.request_time is None) == (self.follows is None):
            raise ValueError("give exactly one of request_time and follows")
        if (self.handling_time is None) != (self.follows is None):
            raise ValueError("give follows and handling_time together, or neither")
        if self.direction == "in" and self.follows is not None:
            raise ValueError("follows is only for outbound movements")
        if self.direction == "out" and self.anchorage_time:
            raise ValueError("anchorage_time must be 0 for an outbound movement")
        if self.tide_window:
            opens, closes = self.tide_window
            end = max(opens, self.request_time or 0) + self.duration
            if end > closes:
                raise ValueError(f"tide_window closes at {closes}, but the earliest end is {end}")
        return self


class ChannelInstance(Record):
    """A port and the movements requested in it. Times are whole minutes."""

    problem: Annotated[Literal["channel"], ANY_CASE] = "channel"
    name: str = ""
    num_tugs: Annotated[Positive, Field(le=MAX_TUGS)]
    num_berths: Positive | None = None
    safety_gap: SomeMinutes
    long_reposition: Minutes
    short_reposition: Minutes
    precedences: Annotated[tuple[tuple[Count, Count], ...], Field(max_length=MAX_PRECEDENCES)] = ()
    movements: Annotated[tuple[Movement, ...], Field(max_length=MAX_MOVEMENTS)]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.movements:
            raise ValueError("movements: there must be at least one")
        by_id: dict[int, Movement] = {}
        for position, movement in enumerate(self.movements):
            if movement.id in by_id:
                raise ValueError(f"movements[{position}].id: {movement.id} appears twice")
            by_id[movement.id] = movement
            self._check_resources(movement, f"movements[{position}]")
        self._check_follows(by_id)
        self._check_precedences(by_id)
        return self

    def _check_resources(self, movement: Movement, field: str) -> None:
        if movement.tugs_required > self.num_tugs:
            raise ValueError(
                f"{field}.tugs_required: {movement.tugs_required} exceeds num_tugs, {self.num_tugs}"
            )
        if movement.berth and self.num_berths and movement.berth > self.num_berths:
            raise ValueError(
                f"{field}.berth: {movement.berth} exceeds num_berths, {self.num_berths}"
            )

    def _check_follows(self, by_id: dict[int, Movement]) -> None:
        followed = set()
        for position, movement in enumerate(self.movements):
            if (arrival := movement.follows) is None:
                continue
            field = f"movements[{position}].follows"
            if arrival not in by_id or by_id[arrival].direction != "in":
                raise ValueError(f"{field}: no inbound movement has id {arrival}")
            if arrival in followed:
                raise ValueError(f"{field}: another movement already follows {arrival}")
            followed.add(arrival)

    def _check_precedences(self, by_id: dict[int, Movement]) -> None:
        for position, pair in enumerate(self.precedences):
            for key in pair:
                if key not in by_id:
                    raise ValueError(f"precedences[{position}]: no movement has id {key}")
        returns = [(m.follows, m.id) for m in self.movements if m.follows is not None]
        if cycle := cycle_in([*returns, *self.precedences]):
            order = " before ".join(map(str, cycle))
            raise ValueError(f"precedences: no order can have {order:.200}")
