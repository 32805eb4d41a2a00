"""A scripted chat completion in the other forms that a service may send it in."""

import json
from typing import Any

_PIECES = 4


def event(value: object) -> bytes:
    return b"data: " + (value if isinstance(value, bytes) else json.dumps(value).encode()) + b"\n\n"


def chunk(finish_reason: str | None = None, /, **delta: object) -> dict[str, Any]:
    return {"choices": [{"delta": delta, "finish_reason": finish_reason}]}


def as_chunks(whole: dict[str, Any], *, with_usage: bool) -> list[object]:
    [choice] = whole["choices"]
    chunks: list[object] = [chunk(role="assistant")]
    for name, value in reversed(choice["message"].items()):
        chunks += [chunk(None, **{name: piece}) for piece in _pieces(value)]
    chunks.append(chunk(choice["finish_reason"]))
    if with_usage and whole["usage"]:
        chunks.append({"choices": [], "usage": whole["usage"]})
    return [*chunks, b"[DONE]"]


def as_response(whole: dict[str, Any]) -> dict[str, Any]:
    """For the Responses API."""
    [choice], usage = whole["choices"], json.dumps(whole["usage"])
    content = [{"type": "output_text", "text": choice["message"]["content"]}]
    is_cut = choice["finish_reason"] == "length"
    return {
        "object": "response",
        "status": "incomplete" if is_cut else "completed",
        "incomplete_details": {"reason": "max_output_tokens"} if is_cut else None,
        "output": [{"type": "message", "role": "assistant", "content": content}],
        "usage": json.loads(usage.replace("prompt", "input").replace("completion", "output")),
    }


def as_events(response: dict[str, Any]) -> list[object]:
    text = response["output"][0]["content"][0]["text"]
    return [
        {"type": "response.created", "response": {"status": "in_progress", "output": []}},
        *({"type": "response.output_text.delta", "delta": piece} for piece in _pieces(text)),
        {"type": f"response.{response['status']}", "response": response},
    ]


def _pieces(value: object) -> list[object]:
    if not isinstance(value, str):
        return [value]
    size = len(value) // _PIECES + 1
    return [value[start : start + size] for start in range(0, len(value), size)]
