"""Reading the Responses API, whole or in events."""

import re
from typing import Any

from evoheur.proposers.openai.arrival import CUT_OFF, Arrival
from evoheur.proposers.openai.faults import Fault, fault_inside
from evoheur.proposers.openai.values import at, listed, text_in
from evoheur.proposers.protocol import FLAGGED

_DELTAS = {
    "response.output_text.delta": "text",
    "response.reasoning_text.delta": "reasoning",
    "response.reasoning.delta": "reasoning",
    "response.reasoning_summary_text.delta": "reasoning",
    "response.refusal.delta": "refusal",
}
_ENDS = ("completed", "done", "incomplete", "failed", "cancelled")
_FENCE = re.compile(r"^\s*```", re.M)


def read_response(data: Any, arrival: Arrival, *, streamed: bool) -> None:
    kind = text_in(at(data, "type"))
    if kind in _DELTAS:
        arrival.add(**{_DELTAS[kind]: text_in(at(data, "delta"))})
    elif (end := kind.removeprefix("response.")) in _ENDS:
        _read_whole(at(data, "response"), arrival, end)
    elif isinstance(at(data, "output"), list) or at(data, "object") == "response":
        _read_whole(data, arrival, "completed")
    elif at(data, "error") or kind == "error":
        raise fault_inside(at(data, "error") or data, arrival.cap)
    elif not streamed:
        raise Fault(f"the response holds no reply: {str(data)[:2000]}", status=200)


def _read_whole(response: Any, arrival: Arrival, end: str) -> None:
    """Its output replaces the deltas. Some servers leave it empty, once they have streamed it."""
    arrival.counts = at(response, "usage") or arrival.counts
    text = reasoning = refusal = ""
    for item in listed(at(response, "output")):
        content = at(item, "content")
        if at(item, "type") == "reasoning":
            reasoning += text_in(content) or text_in(at(item, "summary"))
        elif at(item, "type") in ("message", None):
            text += "\n\n" * bool(text) + text_in(content)
            refusal += text_in(listed(content), "refusal")
    streamed = arrival.texts
    arrival.clear()
    arrival.add(text or streamed[0], reasoning or streamed[1], refusal or streamed[2])
    if error := at(response, "error"):
        raise fault_inside(error, arrival.cap)
    status = end if end not in ("completed", "done") else at(response, "status") or "completed"
    if status == "incomplete":
        was_filtered = at(response, "incomplete_details", "reason") == FLAGGED
        arrival.finish_reason = FLAGGED if was_filtered else CUT_OFF
    elif status == "completed":
        arrival.finish_reason = CUT_OFF if _looks_cut_off(arrival) else "stop"
    else:
        raise Fault(f"the response ended as {str(status)[:2000]}", billed=True)
    arrival.is_over = True


def _looks_cut_off(arrival: Arrival) -> bool:
    """llama.cpp calls a reply completed though it met the cap, or the end of the context."""
    usage = arrival.usage
    met_cap = arrival.cap and not usage.estimated and usage.completion_tokens >= arrival.cap
    return bool(met_cap or len(_FENCE.findall(arrival.texts[0])) % 2)
