"""Reading chat completions, whole or in chunks."""

from typing import Any

from evoheur.proposers.openai.arrival import Arrival
from evoheur.proposers.openai.faults import Fault, fault_inside
from evoheur.proposers.openai.values import at, listed, text_in


def read_completion(data: Any, arrival: Arrival, *, streamed: bool) -> None:
    choice = at(data, "choices", 0)
    counts = at(data, "usage") or at(choice, "usage") or at(data, "x_groq", "usage")
    arrival.counts = counts or arrival.counts
    if at(choice, "message") and not at(choice, "delta"):
        if streamed and at(choice, "message", "content"):  # a last chunk may repeat the whole
            arrival.clear()
        _read_message(choice["message"], arrival)
    else:
        _read_message(at(choice, "delta"), arrival)
    is_error = at(data, "object") == "error"
    if error := at(data, "error") or at(data, 0, "error") or at(choice, "error") or is_error:
        raise fault_inside(data if is_error else error, arrival.cap)
    reason = text_in(at(choice, "finish_reason"))
    if reason and reason != "null":
        arrival.finish_reason = reason
    elif not streamed:
        usage = arrival.usage
        was_paid_for = usage.completion_tokens and not usage.estimated
        if not (isinstance(choice, dict) or was_paid_for):
            raise Fault(f"the response holds no reply: {str(data)[:2000]}", status=200)
        arrival.finish_reason = ""


def _read_message(message: Any, arrival: Arrival) -> None:
    content = at(message, "content")
    fields = ("reasoning_content", "reasoning", "thinking", "reasoning_details")
    reasoning = next(filter(None, (text_in(at(message, field)) for field in fields)), "")
    thoughts = "".join(text_in(at(part, "thinking")) for part in listed(content))
    arrival.add(text_in(content), reasoning + thoughts, text_in(at(message, "refusal")))
