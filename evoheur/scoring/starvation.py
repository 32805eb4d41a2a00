"""Telling a slow heuristic from one that the machine kept waiting."""

import logging
from collections.abc import Sequence

from evoheur.isolation.session import Exchange
from evoheur.scoring.outcome import Outcome

log = logging.getLogger(__name__)

STARVED = "starved of CPU"
SLOW_LOAD = "slow to load"
NO_SANDBOX = "left without a sandbox"

_LEAST_SECONDS = 0.05
_SHARE = 0.2
_SHARE_IF_LATE = 0.05  # a little is enough to turn an answer into a timeout


def lost_share(exchange: Exchange) -> float:
    """The share of its wall time that it went without a core; 0 if too little to matter.

    Wall time beyond CPU time counts only as far as it stood in a queue, so sleeping is no excuse.
    """
    cpu, waited = (exchange.ending.get(key, 0) for key in ("cpu", "waited"))
    lost = min(exchange.seconds - cpu, waited)
    share = _SHARE_IF_LATE if exchange.timed_out else _SHARE
    return lost / exchange.seconds if lost > max(_LEAST_SECONDS, share * exchange.seconds) else 0.0


def warn_if_disturbed(name: str, outcomes: Sequence[Outcome]) -> None:
    if causes := [outcome.disturbed for outcome in outcomes if outcome.disturbed]:
        log.warning(
            "%s was %s in %d of %d measurements, even when run again: those may be too poor",
            *(name, " or ".join(sorted(set(causes))), len(causes), len(outcomes)),
        )
