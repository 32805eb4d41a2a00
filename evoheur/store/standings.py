"""A run's candidates in order of merit, and a candidate as a file."""

from dataclasses import asdict, dataclass
from typing import Any

from evoheur.errors import InputError
from evoheur.store.records import PENDING, Candidate
from evoheur.store.run import Run


@dataclass(frozen=True, slots=True)
class Standing(Candidate):
    """A candidate with its mean scores on fresh seeds and on the test instances, if it has any."""

    rerun_score: float | None = None
    test_score: float | None = None

    def to_json(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if key != "fingerprint"}


def merit(candidate: Candidate) -> tuple[bool, bool, float, int]:
    """Lower is better. One that stopped early never comes before one that finished."""
    return not candidate.finished, candidate.fitness is None, candidate.fitness or 0, candidate.id


def standings(run: Run) -> list[Standing]:
    """Settled candidates, best first. A finished run's finalists lead, in their rerun order."""
    place = {id: index for index, id in enumerate(run.meta("finalists", []))}
    settled = [candidate for candidate in run.candidates() if candidate.status not in PENDING]
    return _scored(run, sorted(settled, key=lambda c: (place.get(c.id, len(place)), merit(c))))


def baseline_standings(run: Run) -> list[Standing]:
    return _scored(run, [b for b in run.baselines() if b.status not in PENDING])


def winner(run: Run) -> Standing:
    """The best so far that is feasible on every training instance."""
    for standing in standings(run):
        if standing.status == "ok":
            return standing
    raise InputError(f"{run.folder} has no feasible candidate")


def exported(run: Run, candidate: Candidate) -> str:
    """Its source, under a comment that says where it came from."""
    source = run.source(candidate.id)
    if source is None:
        raise InputError(f"candidate {candidate.id} has no code: {candidate.note}")
    settings = run.meta("settings")
    parents = " and ".join(map(str, candidate.parents))
    lines = [
        f"Exported by evoheur: candidate {candidate.id}, {candidate.status}.",
        f"Made by {candidate.operator}{f' from {parents}' if parents else ''}.",
        f"From the run {run.name}: {candidate.origin}.",
        f"Problem {run.meta('problem_name')}, --tools {settings['tools']}.",
    ]
    if candidate.finished:
        lines.append(f"Training score {candidate.score:.5f} at {settings['time_limit']:g} s.")
    header = "".join(f"# {''.join(filter(str.isprintable, line))}\n" for line in lines)
    return f"{header}\n{source}"


def _scored(run: Run, candidates: list[Candidate]) -> list[Standing]:
    reruns, tests = run.mean_scores("rerun"), run.mean_scores("test")
    return [
        Standing(**asdict(c), rerun_score=reruns.get(c.id), test_score=tests.get(c.id))
        for c in candidates
    ]
