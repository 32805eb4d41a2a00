"""An experiment's report: one HTML page, and beside it the tables and charts as files."""

import io
from importlib.metadata import version
from pathlib import Path

from matplotlib import rc_context

from evoheur.experiments.findings import charts, tables
from evoheur.experiments.findings.arms import Findings, Readings, findings_of, read_runs
from evoheur.experiments.plans.folder import Manifest
from evoheur.files.text import write_bytes, write_text
from evoheur.reporting.figures import chart_style
from evoheur.reporting.templates import asset, environment


def write_report(folder: Path, file: Path) -> Findings:
    readings = read_runs(folder)
    findings = findings_of(folder, readings)
    beside = file.with_name(f"{file.stem}_files")
    page, drawn = render(findings, readings)
    write_text(file, page)
    if not file.is_file():  # such as /dev/stdout, which has no place beside it
        return findings
    for name, text in tables.files(findings, readings).items():
        write_text(beside / name, text)
    with chart_style(), rc_context({"pdf.fonttype": 42}):
        for chart in drawn:
            buffer = io.BytesIO()
            chart.figure.savefig(buffer, format="pdf", metadata={"CreationDate": None})
            write_bytes(beside / f"{chart.name}.pdf", buffer.getvalue())
    return findings


def render(findings: Findings, readings: Readings) -> tuple[str, list[charts.Chart]]:
    with chart_style():
        scores, curves = list(charts.scores(findings)), list(charts.convergence(readings))
    page = environment().get_template("experiment.html.j2")
    text = page.render(
        name=findings.folder.resolve().name,
        findings=findings,
        arms=tables.arms_table(findings),
        tests=tables.tests_table(findings),
        runs=tables.runs_table(findings),
        scores=[chart.image for chart in scores],
        curves=[chart.image for chart in curves],
        settings=Manifest.read(findings.folder).arms,
        origins={arm: sorted({o for r in own for o in r.origins}) for arm, own in readings.items()},
        style=asset("report.css"),
        version=version("evoheur"),
    )
    return text, [*scores, *curves]
