"""One candidate in the terminal: its ancestry, thread, results, feedback, diff and code."""

from dataclasses import asdict
from typing import Any

from rich.syntax import Syntax

from evoheur.cli.output import brief, console, number, plain, print_table, say
from evoheur.errors import InputError
from evoheur.reporting.threads import Thread, is_candidate
from evoheur.scoring.outcome import remark
from evoheur.store.costs import calls_in_words
from evoheur.store.lineage import ancestry, diff_from_parent
from evoheur.store.records import Candidate
from evoheur.store.run import Run
from evoheur.store.standings import by_phase


def require_candidate(run: Run, id: int) -> Candidate:
    candidate = run.candidate(id)
    if not is_candidate(candidate):
        raise InputError(_no_candidate(candidate))
    return candidate


def candidate_json(run: Run, id: int) -> dict[str, Any]:
    candidate = require_candidate(run, id)
    thread = _thread_of(run, candidate)
    return {
        "id": id,
        "ancestry": [ancestor.id for ancestor in ancestry(run, candidate)],
        "diff": diff_from_parent(run, candidate),
        "source": run.source(id),
        "thread": candidate.thread,
        "draft": candidate.draft,
        "drafts": [draft.id for draft in thread.drafts] if thread else [],
        "feedback": run.feedback(id),
        "usage": asdict(reply.usage) if (reply := run.reply(id)) else None,
        "lost_calls": [asdict(call) for call in run.lost_calls(id).get(id, [])],
    }


def print_candidate(run: Run, id: int) -> None:
    candidate = run.candidate(id)
    thread = _thread_of(run, candidate)
    if thread and not is_candidate(candidate):
        say(_no_candidate(candidate))
        _print_thread(run, thread)
        return
    place = f", draft {candidate.draft} of thread #{thread.id}" if thread else ""
    say(f"#{id}, {candidate.origin}{place}: {candidate.status}")
    for text in filter(None, (candidate.idea, candidate.note)):
        say(text)
    if calls := calls_in_words(run, id):
        say(f"Usage: {'; '.join(calls)}.")
    say("\nAncestry")
    print_table(
        [">id", ">thread", ">draft", "operator", "parents", "status", ">train", "idea"],
        [
            [
                *(c.id, c.thread, c.thread and c.draft),
                *(c.operator, ",".join(map(str, c.parents)), c.status),
                *(_score(run, c.score if c.feasible else None), brief(c.idea)),
            ]
            for c in ancestry(run, candidate)
        ],
    )
    if thread:
        _print_thread(run, thread)
    results = by_phase(run, id)
    if results:
        say("\nResults")
        print_table(
            ["phase", "instance", "status", f">{run.measure().noun}", ">gap", ">seconds", "note"],
            [
                [
                    *(phase, o.instance, o.status, number(o.objective, ",.2f")),
                    *(number(o.gap, ".2%"), number(o.seconds, ".3f"), brief(remark(o))),
                ]
                for phase, o in results
            ],
        )
    if traced := next((o for _, o in results if o.traceback), None):
        title = "Where it was when its time ran out" if traced.overran else "Traceback"
        _print_code(title, traced.traceback, "pytb")
    _print_code("Feedback written for its author", run.feedback(id), "text")
    _print_code("Diff from its parent", diff_from_parent(run, candidate), "diff")
    _print_code("Code", run.source(id), "python")


def _score(run: Run, score: float | None, form: str = ".4f") -> str:
    return "" if score is None else number(run.measure().shown(score), form)


def _no_candidate(closing: Candidate) -> str:
    thread = "a thread with no draft" if closing.draft == 1 else f"thread #{closing.thread}"
    return f"#{closing.id} is not a candidate, but the reply that ended {thread}"


def _thread_of(run: Run, candidate: Candidate) -> Thread | None:
    return None if candidate.thread is None else Thread(tuple(run.thread(candidate.thread)))


def _print_thread(run: Run, thread: Thread) -> None:
    say(f"\nThread #{thread.id}. {thread.ending(run)}")
    if thread.drafts:
        print_table(
            [
                ">draft",
                ">id",
                "operator",
                "parents",
                "status",
                ">train",
                ">change",
                "",
                "idea or fault",
            ],
            [
                [
                    *((c := step.draft).draft, c.id, c.operator, ",".join(map(str, c.parents))),
                    *(c.status, _score(run, c.score if c.feasible else None)),
                    *(_score(run, step.change, "+.4f"), "best" if step.is_best else ""),
                    brief(c.note or c.idea),
                ]
                for step in thread.steps
            ],
        )
    if thread.note:
        say(f"Its note: {thread.note}")


def _print_code(title: str, code: str | None, language: str) -> None:
    if not code:
        return
    say(f"\n{title}")
    screen = console()
    if screen.is_terminal:
        screen.print(Syntax(plain(code.rstrip()), language, theme="ansi_dark", word_wrap=True))
    else:
        say(code.rstrip())
