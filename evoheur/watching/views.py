"""What the live page shows. It only reads, and runs none of a run's code."""

from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from evoheur.experiments.findings import charts, page, tables
from evoheur.experiments.findings.arms import findings_of, read_runs
from evoheur.experiments.findings.runs import WAITING, Reading, read_run, reading_of
from evoheur.experiments.findings.tables import Table
from evoheur.experiments.plans.folder import FILENAME, Manifest, is_experiment, is_run, run_folder
from evoheur.reporting.facts import Facts
from evoheur.reporting.figures import chart_style
from evoheur.reporting.page import render as render_run
from evoheur.reporting.templates import environment
from evoheur.store.database import FILENAME as RUN_FILE
from evoheur.store.records import Status
from evoheur.store.run import Run
from evoheur.store.standings import PHASES, Standing, ranking, shown, standings

_LEADERS, _LATEST = 5, 15
_MOST_CHARS = 300

Stamp = tuple[int, ...]


def stamp(folder: Path) -> Stamp:
    """When its files last changed, in nanoseconds."""
    files = [folder / RUN_FILE, folder / FILENAME, *sorted(folder.glob(f"*/*/{RUN_FILE}"))]
    return tuple(file.stat().st_mtime_ns for file in files if file.is_file())


@dataclass
class Views:
    _readings: dict[Path, tuple[Stamp, Reading]] = field(default_factory=dict)

    def live(self, folder: Path) -> str:
        if is_experiment(folder):
            return self._experiment(folder)
        if is_run(folder):
            with Run.open(folder) as run:
                return _run(Facts(run))
        return _fill("watch_nothing.html.j2", message=f"Nothing has started in {folder} yet.")

    def report(self, folder: Path) -> str:
        if is_experiment(folder):
            readings = read_runs(folder)
            return page.render(findings_of(folder, readings), readings)[0]
        with Run.open(folder) as run:
            return render_run(run, None)

    def _experiment(self, folder: Path) -> str:
        readings: dict[str, list[Reading]] = {}
        for arm, repeat in Manifest.read(folder).places():
            readings.setdefault(arm, []).append(self._reading(folder, arm, repeat))
        findings = findings_of(folder, readings)
        with chart_style():
            drawn = [chart.image for chart in charts.convergence(readings, bands=False)]
        started = [f"{run.arm}/{run.repeat}" for run in findings.runs if run.state != WAITING]
        return _fill(
            "watch_experiment.html.j2",
            findings=findings,
            arms=tables.arms_table(findings),
            runs=tables.runs_table(findings),
            links={name: f"{quote(name)}/" for name in started},
            charts=drawn,
        )

    def _reading(self, folder: Path, arm: str, repeat: int) -> Reading:
        """Only the runs that have changed are read again."""
        place = run_folder(folder, arm, repeat)
        now = stamp(place)
        if place not in self._readings or self._readings[place][0] != now:
            self._readings[place] = now, read_run(arm, repeat, place)
        return self._readings[place][1]


def _run(facts: Facts) -> str:
    run = facts.run
    with chart_style():
        readings = {run.name: [reading_of(run.name, 1, facts)]}
        drawn = [chart.image for chart in charts.convergence(readings, bands=False)]
    ranked = ranking(run)
    latest = sorted(ranked, key=lambda c: (c.elapsed or 0, c.id), reverse=True)[:_LATEST]
    return _fill(
        "watch_run.html.j2",
        summary=facts.summary,
        costs=facts.costs,
        budget=run.settings.budget,
        asked=sum(candidate.status is Status.ASKED for candidate in facts.candidates),
        queued=sum(c.status in (Status.REPLIED, Status.QUEUED) for c in facts.candidates),
        leaders=_table(standings(run, [c for c in ranked if c.feasible][:_LEADERS])),
        latest=_table(standings(run, latest)),
        links={f"#{c.id}": f"report#candidate/{c.id}" for c in ranked},
        charts=drawn,
    )


def _table(listed: list[Standing]) -> Table:
    headers = ["Id", ">Thread", ">Draft", "Operator", "Status"]
    headers += [*(f">{phase.capitalize()}" for phase in PHASES), ">Tokens", "Idea or fault"]
    rows = [
        [
            *(f"#{s.id}", str(s.thread or ""), str(s.draft if s.thread else "")),
            *(s.operator, s.status, *(shown(s, phase) for phase in PHASES)),
            *(f"{s.tokens:,}" if s.tokens else "", (s.note or s.idea)[:_MOST_CHARS]),
        ]
        for s in listed
    ]
    return Table.of(headers, rows, [])


def _fill(template: str, **values: object) -> str:
    return environment().get_template(template).render(**values)


def fault(message: str) -> str:
    return _fill("watch_nothing.html.j2", message=message)
