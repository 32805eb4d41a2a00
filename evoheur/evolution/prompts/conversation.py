"""A thread as its model has seen it: the stored prompts and replies, and its drafts."""

from dataclasses import dataclass, replace

from evoheur.evolution.prompts.views import Detail, Noise, Parent, clipped, noise_of, read_parent
from evoheur.programs.replies import answer_in
from evoheur.store.lineage import code_of, unified_diff
from evoheur.store.records import Candidate
from evoheur.store.run import Run
from evoheur.store.standings import leaders

History = tuple[tuple[str, str], ...]


def history_before(run: Run, turn: Candidate) -> History:
    """Back to the last prompt that stood alone. Reasoning is not sent back."""
    exchanges = []
    for earlier in [t for t in run.thread(turn.thread) if t.id < turn.id][::-1]:
        reply = run.reply(earlier.id)
        said = answer_in(reply.text).strip() if reply else ""
        exchanges.append((run.prompt(earlier.id), said or "(no reply)"))
        if not run.continues(earlier.id):
            break
    return tuple(exchanges[::-1])


@dataclass(frozen=True)
class Drafts:
    """What a template knows of a thread, after one of its drafts."""

    all: list[Candidate]
    last: Parent
    rival: Parent | None
    """The best before it: a draft, or else the thread's parent."""
    rival_name: str
    best: Candidate | None
    noise: Noise | None
    code_name: str
    """Whose code the next edits apply to: a draft's, the thread's parent's, or nobody's."""
    way_back: str
    """The diff from that code to the best draft's."""

    def at(self, detail: Detail) -> "Drafts":
        way_back = clipped(self.way_back, detail.printed) if detail.printed else ""
        return replace(self, last=self.last.at(detail), way_back=way_back)


def drafts_up_to(run: Run, draft: Candidate) -> Drafts:
    drafts = [turn for turn in run.thread(draft.thread) if turn.id <= draft.id]

    def name(candidate: Candidate) -> str:
        return f"draft {candidate.draft}" if candidate in drafts else f"heuristic {candidate.id}"

    origin = map(run.candidate, drafts[0].parents[:1])
    rival = next(iter(leaders(drafts[:-1], 1) or leaders(origin, 1)), None)
    best = next(iter(leaders(drafts, 1)), None)
    measured = next((turn for turn in drafts[::-1] if turn.repeats), None)
    owner, code = code_of(run, draft.id)
    code_name = name(run.candidate(owner)) if code else ""
    best_code = (best and run.source(best.id)) or code
    return Drafts(
        drafts,
        read_parent(run, draft.id),
        read_parent(run, rival.id) if rival else None,
        name(rival) if rival else "",
        best,
        noise_of(run, measured) if measured else None,
        code_name,
        unified_diff(code, best_code, (code_name, name(best))) if best else "",
    )
