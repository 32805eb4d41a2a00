"""A candidate as a file."""

from pathlib import Path

from evoheur.errors import InputError, RunPaused
from evoheur.files.text import read_text, write_text
from evoheur.programs.modules import as_utf8
from evoheur.store.records import Candidate
from evoheur.store.run import Run


def exported(run: Run, candidate: Candidate) -> str:
    """Its source, under a comment that says where it came from."""
    source = run.source(candidate.id)
    if source is None:
        raise InputError(f"candidate {candidate.id} has no code: {candidate.note}")
    scoring = run.settings.scoring
    parents = " and ".join(map(str, candidate.parents))
    granted = "".join(f" --grant {name}" for name in scoring.grant)
    lines = [
        f"Exported by evoheur: candidate {candidate.id}, {candidate.status}.",
        f"Made by {candidate.operator}{f' from {parents}' if parents else ''}.",
        f"From the run {run.name}: {candidate.origin}.",
        f"Problem {run.header.problem_name}, --tools {scoring.tools}{granted}.",
    ]
    if candidate.feasible:
        score = run.measure().shown(candidate.score or 0)
        lines.append(f"Training score {score:.5f} at {scoring.time_limit:g} s.")
    header = "".join(f"# {''.join(filter(str.isprintable, line))}\n" for line in lines)
    return f"{header}\n{source}"


def export(run: Run, candidate: Candidate, file: Path) -> None:
    """With its helper modules beside it. Outside the run's folder, none replaces another file."""
    text = exported(run, candidate)
    helpers = {file.parent / path: code for path, code in candidate.helpers}
    for helper, code in helpers.items():
        if not helper.resolve().is_relative_to(file.parent.resolve()) or helper.suffix != ".py":
            raise InputError(f"the helper {helper} of candidate {candidate.id} is no module")
        if file.parent != run.folder and helper.exists() and as_utf8(read_text(helper)) != code:
            raise InputError(f"cannot write the helper {helper}: another file has that name")
    for place, content in {**helpers, file: text}.items():
        write_text(place, content)


def write_best(run: Run, candidate: Candidate) -> None:
    try:
        export(run, candidate, run.folder / "best.py")
    except InputError as error:
        raise RunPaused(str(error)) from None
