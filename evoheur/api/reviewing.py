"""Looking at a run, which may still be going. Nothing here changes it."""

from pathlib import Path

from evoheur.store.run import Run
from evoheur.store.standings import Standing, standings


def best(run: str | Path, top: int | None = None) -> list[Standing]:
    """The run's candidates, best first."""
    with Run.open(run) as opened:
        return standings(opened)[:top]
