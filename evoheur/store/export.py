"""A candidate as a file."""

from evoheur.errors import InputError, RunPaused
from evoheur.files.text import write_text
from evoheur.store.records import Candidate
from evoheur.store.run import Run


def exported(run: Run, candidate: Candidate) -> str:
    """Its source, under a comment that says where it came from."""
    source = run.source(candidate.id)
    if source is None:
        raise InputError(f"candidate {candidate.id} has no code: {candidate.note}")
    scoring = run.settings.scoring
    parents = " and ".join(map(str, candidate.parents))
    lines = [
        f"Exported by evoheur: candidate {candidate.id}, {candidate.status}.",
        f"Made by {candidate.operator}{f' from {parents}' if parents else ''}.",
        f"From the run {run.name}: {candidate.origin}.",
        f"Problem {run.header.problem_name}, --tools {scoring.tools}.",
    ]
    if candidate.feasible:
        lines.append(f"Training score {candidate.score:.5f} at {scoring.time_limit:g} s.")
    header = "".join(f"# {''.join(filter(str.isprintable, line))}\n" for line in lines)
    return f"{header}\n{source}"


def write_best(run: Run, candidate: Candidate) -> None:
    try:
        write_text(run.folder / "best.py", exported(run, candidate))
    except InputError as error:
        raise RunPaused(str(error)) from None
