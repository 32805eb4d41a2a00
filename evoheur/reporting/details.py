"""Every candidate's texts and results, packed for the page's script to open on demand."""

import base64
import gzip
import json
import operator
from collections.abc import Iterable, Iterator
from statistics import fmean
from typing import Any

from evoheur.programs.replies import FILE, SILENT
from evoheur.reporting.facts import Facts, name_of
from evoheur.reporting.threads import Thread
from evoheur.scoring.measure import Measure
from evoheur.scoring.outcome import INFEASIBLE, Outcome, remark
from evoheur.store.costs import calls_in_words
from evoheur.store.lineage import code_of, diff_from_parent
from evoheur.store.records import Author, Candidate, Reply
from evoheur.store.run import Run
from evoheur.store.standings import by_phase

_CURVE_POINTS = 6


class Lines:
    """Prompts, replies and programs repeat each other, further apart than gzip looks back.

    So each distinct line is stored once, and a text is a list of line numbers. Each is given as
    the step from the one before, which is mostly 1.
    """

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}

    def add(self, text: str) -> list[int]:
        numbers = self.numbers
        found = [numbers.setdefault(line, len(numbers)) for line in text.split("\n")]
        return list(map(operator.sub, found, [0, *found]))


def packed(facts: Facts) -> str:
    """JSON, gzipped, in base64, so that nothing in it can be read as markup."""
    lines = Lines()
    candidates = {id: _details(facts, candidate, lines) for id, candidate in facts.by_id.items()}
    endings = {
        closing.id: _ending(facts, thread, closing, lines)
        for thread in facts.threads.values()
        if (closing := thread.closing)
    }
    for thread in facts.threads.values():
        for turn, links in zip(thread.turns, _links(thread), strict=False):
            (endings if turn is thread.closing else candidates)[turn.id]["links"] = links
    whole = {"lines": list(lines.numbers), "candidate": candidates, "ending": endings}
    data = json.dumps(whole, separators=(",", ":"))
    return base64.b64encode(gzip.compress(data.encode(), compresslevel=4, mtime=0)).decode()


def _details(facts: Facts, candidate: Candidate, lines: Lines) -> dict[str, Any]:
    run, id = facts.run, candidate.id
    reply, source = run.reply(id) or Reply(""), run.source(id)
    results = by_phase(run, id)
    mutated = candidate.author is Author.MUTATION  # its diff needs Python; the page makes the rest
    has_base = source is not None and candidate.parents and not mutated
    outcomes = [outcome for _, outcome in results]
    texts = {
        "violations": "\n".join(
            f"{o.instance}: {v.rule}: {v.message}" for o in outcomes for v in o.violations
        ),
        "traceback": next((o.traceback for o in outcomes if o.traceback and not _late(o)), ""),
        "stopped": _first((o, o.traceback) for o in outcomes if _late(o)),
        "output": _first((o, o.solve_output) for o in outcomes),
        "warmup": next((o.warmup_output for o in outcomes if o.warmup_output), ""),
        "diff": diff_from_parent(run, candidate) if mutated else "",
        "feedback": run.feedback(id),
        "code": source,
        "message" if run.continues(id) else "prompt": run.prompt(id),
        "reasoning": reply.reasoning,
    }
    if reply.finish_reason == SILENT:
        texts["silence"] = reply.text
    elif reply.finish_reason != FILE:
        texts["reply" if candidate.author is Author.MODEL else "mutation"] = reply.text
    elif source is None:
        texts["file"] = reply.text
    return {
        "name": name_of(candidate),
        "status": candidate.status,
        "facts": _facts(facts.run, candidate, reply, facts.measure),
        "idea": candidate.idea,
        "note": candidate.note,
        "lesson": _lesson(candidate),
        "parents": candidate.parents,
        "base": code_of(run, candidate.parents[0])[0] if has_base else None,
        "results": [_cells(phase, outcome) for phase, outcome in results],
        "texts": {name: lines.add(text) for name, text in texts.items() if text},
    }


def _ending(facts: Facts, thread: Thread, closing: Candidate, lines: Lines) -> dict[str, Any]:
    run, id = facts.run, closing.id
    reply = run.reply(id) or Reply("")
    texts = {
        "message" if run.continues(id) else "prompt": run.prompt(id),
        "reasoning": reply.reasoning,
        "closing": reply.text,
    }
    return {
        "name": f"The end of thread #{thread.id}",
        "status": closing.status,
        "facts": "; ".join([thread.ending(run), *calls_in_words(run, id)]) + ".",
        "lesson": _lesson(closing),
        "parents": [],
        "results": [],
        "texts": {name: lines.add(text) for name, text in texts.items() if text},
    }


def _links(thread: Thread) -> Iterator[list[tuple[str, str]]]:
    """For each turn: to the one before, to the thread, and to the one after."""
    places = [(f"Draft {draft.draft}", f"#candidate/{draft.id}") for draft in thread.drafts]
    own = [
        f"Draft {step.draft.draft} of {len(places)}{', the best,' if step.is_best else ''} in"
        for step in thread.steps
    ]
    if thread.closing:
        places.append(("Closing reply", f"#ending/{thread.closing.id}"))
        own.append("All of")
    for at, words in enumerate(own):
        yield [
            *((f"← {name}", address) for name, address in places[:at][-1:]),
            (f"{words} thread #{thread.id}", f"#thread-{thread.id}"),
            *((f"{name} →", address) for name, address in places[at + 1 : at + 2]),
        ]


def _late(outcome: Outcome) -> bool:
    return outcome.overran or outcome.status == "timeout"


def _first(texts: Iterable[tuple[Outcome, str]]) -> str:
    return next((f"On {outcome.instance}:\n{text}" for outcome, text in texts if text), "")


def _lesson(turn: Candidate) -> str:
    return turn.lesson and f"Its note for other threads: {turn.lesson}"


def _facts(run: Run, candidate: Candidate, reply: Reply, measure: Measure) -> str:
    parts = [candidate.origin[0].upper() + candidate.origin[1:]]
    if reply.finish_reason == FILE:
        parts.append("a file that a coding agent tried")
    if candidate.feasible:
        score = measure.shown(candidate.score or 0)
        parts.append(f"training score {score:.4f} in {candidate.seconds:.3g} s")
    if candidate.repeats:
        means = (
            f"{measure.shown(fmean(s)):.4f}" if max(s) < INFEASIBLE else "failed"
            for s in candidate.repeats
        )
        parts.append(f"with other seeds, {', '.join(means)}")
    return "; ".join([*parts, *calls_in_words(run, candidate.id)]) + "."


def _cells(phase: str, outcome: Outcome) -> list[str]:
    feasible, gap = outcome.status == "ok", outcome.gap
    return [
        outcome.instance,
        phase,
        outcome.status,
        f"{outcome.objective:,.2f}" if feasible else "",
        f"{outcome.shown_score:.4f}" if feasible else "",
        "" if gap is None else f"{gap:.2%}",
        f"{outcome.seconds:.3f}",
        _curve(outcome),
        remark(outcome),
    ]


def _curve(outcome: Outcome) -> str:
    """A few points, from the first to the last."""
    last = len(outcome.curve) - 1
    if last < 1:
        return ""
    picked = sorted({round(last * step / (_CURVE_POINTS - 1)) for step in range(_CURVE_POINTS)})
    points = (outcome.curve[index] for index in picked)
    return " → ".join(f"{cost:,.6g}\xa0at\xa0{seconds:.2f}\xa0s" for seconds, cost in points)
