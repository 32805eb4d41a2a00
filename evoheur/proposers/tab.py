"""What a call has cost before, or without, its reply."""

from collections.abc import Callable
from dataclasses import replace

from evoheur.store.records import LostCall, Usage

_IN_FLIGHT = "it was in flight when the run stopped, or still is"


class Tab:
    """The call's thread writes it, and the main loop reads `state` to store it."""

    def __init__(self, approve: Callable[[], bool] = lambda: True) -> None:
        self.approve = approve
        """Waits until another request is on record. False if the run can afford none."""
        self.state: tuple[tuple[LostCall, ...], LostCall | None] = ((), None)
        """The requests that were lost, and the one in flight. One value, to be read at once."""

    def run_up(self, usage: Usage) -> None:
        """What the request in flight has cost so far."""
        self.state = self.state[0], LostCall(_IN_FLIGHT, replace(usage, estimated=True))

    def lose(self, reason: str, usage: Usage) -> None:
        """It gave no reply, and may be billed."""
        self.state = (*self.state[0], LostCall(reason, replace(usage, estimated=True))), None

    def waive(self) -> None:
        """It was refused, or never left."""
        self.state = self.state[0], None
