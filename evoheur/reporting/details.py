"""Every candidate's texts and results, packed for the page's script to open on demand."""

import base64
import gzip
import json
from typing import Any

from evoheur.reporting.facts import Facts, name_of
from evoheur.scoring.outcome import Outcome
from evoheur.store.lineage import diff_from_parent
from evoheur.store.records import Author, Candidate, Reply, Split

_CURVE_POINTS = 6


class Lines:
    """Prompts, replies and programs repeat each other, further apart than gzip looks back.

    So each distinct line is stored once, and a text is a list of line numbers.
    """

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}

    def add(self, text: str | None) -> list[int]:
        numbers = self.numbers
        return [numbers.setdefault(line, len(numbers)) for line in text.split("\n")] if text else []


def packed(facts: Facts) -> str:
    """JSON, gzipped, in base64, so that nothing in it can be read as markup."""
    lines = Lines()
    candidates = {id: _details(facts, candidate, lines) for id, candidate in facts.by_id.items()}
    data = json.dumps(
        {"lines": list(lines.numbers), "candidates": candidates}, separators=(",", ":")
    )
    return base64.b64encode(gzip.compress(data.encode(), compresslevel=4, mtime=0)).decode()


def _details(facts: Facts, candidate: Candidate, lines: Lines) -> dict[str, Any]:
    run, id = facts.run, candidate.id
    reply = run.reply(id) or Reply("")
    results = [("train", o) for o in facts.outcomes(candidate, Split.TRAIN)]
    results += [(f"rerun, seed {o.seed}", o) for o in run.reruns(id)]
    results += [("test", o) for o in facts.outcomes(candidate, Split.TEST)]
    outcomes = [outcome for _, outcome in results]
    texts = {
        "violations": "\n".join(
            f"{o.instance}: {v.rule}: {v.message}" for o in outcomes for v in o.violations
        ),
        "traceback": next((o.traceback for o in outcomes if o.traceback), ""),
        "output": next((f"On {o.instance}:\n{o.output}" for o in outcomes if o.output), ""),
        "diff": diff_from_parent(run, candidate),
        "code": run.source(id),
        "prompt": run.prompt(id),
        "reasoning": reply.reasoning,
        "reply" if candidate.author is Author.MODEL else "mutation": reply.text,
    }
    return {
        "name": name_of(candidate),
        "status": candidate.status,
        "facts": _facts(candidate, reply),
        "idea": candidate.idea,
        "note": candidate.note,
        "parents": candidate.parents,
        "results": [_cells(phase, outcome) for phase, outcome in results],
        "texts": {name: lines.add(text) for name, text in texts.items() if text},
    }


def _facts(candidate: Candidate, reply: Reply) -> str:
    parts = [candidate.origin[0].upper() + candidate.origin[1:]]
    if candidate.feasible:
        parts.append(f"training score {candidate.score:.4f} in {candidate.seconds:.3g} s")
    if (usage := reply.usage).tokens:
        about = "about " if usage.estimated else ""
        parts.append(
            f"{about}{usage.prompt_tokens:,} prompt and {usage.completion_tokens:,} reply tokens"
        )
    return "; ".join(parts) + "."


def _cells(phase: str, outcome: Outcome) -> list[str]:
    feasible, gap = outcome.status == "ok", outcome.gap
    return [
        outcome.instance,
        phase,
        outcome.status,
        f"{outcome.objective:,.2f}" if feasible else "",
        f"{outcome.score:.4f}" if feasible else "",
        "" if gap is None else f"{gap:.2%}",
        f"{outcome.seconds:.3f}",
        _curve(outcome),
        "overran; its best submission counts" if outcome.overran else outcome.message,
    ]


def _curve(outcome: Outcome) -> str:
    """A few points, from the first to the last."""
    last = len(outcome.curve) - 1
    if last < 1:
        return ""
    picked = sorted({round(last * step / (_CURVE_POINTS - 1)) for step in range(_CURVE_POINTS)})
    points = (outcome.curve[index] for index in picked)
    return " → ".join(f"{cost:,.6g}\xa0at\xa0{seconds:.2f}\xa0s" for seconds, cost in points)
