"""Which failed requests are sent again, and when."""

import logging

import tenacity
from tenacity import RetryCallState

from evoheur.proposers.openai.faults import Cause, Fault
from evoheur.proposers.protocol import Gate, Request, Withdrawn

log = logging.getLogger(__name__)

MAX_TRIES = 8
_MAX_MENDS = 8
_LONGEST_WAIT = 1800.0
_BACKOFF = tenacity.wait_exponential(multiplier=0.5, max=30)


class Mended(Fault):
    """The request was refused, and has been changed as the server asked: no need to wait."""


def retries(request: Request, gate: Gate, deadline: float | None, tries: int) -> tenacity.Retrying:
    """Raises the last fault when it gives up, and Withdrawn if the run admits no further try."""
    mends = 0

    def gives_up(state: RetryCallState) -> bool:
        nonlocal mends
        if isinstance(_fault(state), Mended):
            mends += 1
            return mends > _MAX_MENDS
        if state.attempt_number - mends >= tries:
            return True
        if deadline is None:
            return state.upcoming_sleep > _LONGEST_WAIT
        return tenacity.stop_before_delay(deadline)(state)

    def announce(state: RetryCallState) -> None:
        if wait := state.upcoming_sleep:
            log.warning("#%d: %s; trying again in %g s", request.id, _fault(state), wait)

    def pass_gate(seconds: float) -> None:
        gate.sleep(seconds)
        gate.admit()
        if not request.tab.approve():
            gate.refund()
            raise Withdrawn

    return tenacity.Retrying(
        retry=tenacity.retry_if_exception(_is_worth_another_try),
        wait=_wait,
        stop=gives_up,
        before_sleep=announce,
        sleep=pass_gate,
        reraise=True,
    )


def _is_worth_another_try(error: BaseException) -> bool:
    return isinstance(error, Fault) and error.cause is Cause.PASSING


def _wait(state: RetryCallState) -> float:
    fault = _fault(state)
    return 0 if isinstance(fault, Mended) else max(fault.retry_after, _BACKOFF(state))


def _fault(state: RetryCallState) -> Fault:
    error = state.outcome and state.outcome.exception()
    assert isinstance(error, Fault)
    return error
