"""Which failed requests are sent again, and when."""

import logging

import tenacity
from tenacity import RetryCallState

from evoheur.proposers.openai.completions import Fault
from evoheur.proposers.protocol import Gate, Request

log = logging.getLogger(__name__)

_MAX_TRIES = 8
_BACKOFF = tenacity.wait_exponential(multiplier=0.5, max=30)


class Mended(Fault):
    """The request was refused, and has been changed as the server asked: no need to wait."""


def retries(request: Request, gate: Gate, deadline: float) -> tenacity.Retrying:
    """Raises the last fault when it gives up, and Withdrawn if the gate admits no further try."""

    def announce(state: RetryCallState) -> None:
        if wait := state.upcoming_sleep:
            log.warning("#%d: %s; trying again in %g s", request.id, _fault(state), wait)

    def pass_gate(seconds: float) -> None:
        gate.sleep(seconds)
        gate.admit()

    return tenacity.Retrying(
        retry=tenacity.retry_if_exception(_is_worth_another_try),
        wait=_wait,
        stop=tenacity.stop_after_attempt(_MAX_TRIES) | tenacity.stop_before_delay(deadline),
        before_sleep=announce,
        sleep=pass_gate,
        reraise=True,
    )


def _is_worth_another_try(error: BaseException) -> bool:
    return isinstance(error, Fault) and error.passing and not error.too_long


def _wait(state: RetryCallState) -> float:
    fault = _fault(state)
    return 0 if isinstance(fault, Mended) else max(fault.retry_after, _BACKOFF(state))


def _fault(state: RetryCallState) -> Fault:
    error = state.outcome and state.outcome.exception()
    assert isinstance(error, Fault)
    return error
