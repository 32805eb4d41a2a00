"""A run as one HTML page that needs nothing else."""

import base64
import hashlib
from importlib.metadata import version

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from evoheur.problems.registry import ProblemSpec
from evoheur.reporting import answer, instance_charts, search_charts, tallies, thread_charts
from evoheur.reporting.details import packed
from evoheur.reporting.facts import Facts, name_of
from evoheur.reporting.figures import chart_style
from evoheur.reporting.gallery import gallery
from evoheur.reporting.threads import best_first
from evoheur.resources import bundled
from evoheur.store.lineage import ancestry
from evoheur.store.records import Split
from evoheur.store.run import Run

_SCRIPTS = ("highlight.js", "diff.js", "candidate.js", "leaderboard.js")


def render(run: Run, problem: ProblemSpec | None) -> str:
    facts = Facts(run)
    ancestors = ancestry(run, facts.winner) if facts.winner else []
    operators = tallies.by_operator(facts)
    threads = best_first(facts.threads.values(), facts.winner)
    with chart_style():
        charts = {
            "progress": search_charts.progress(facts),
            "runtime": search_charts.runtime(facts),
            "sizes": instance_charts.generalisation(facts),
            "curves": instance_charts.curves(facts),
            "lineage": search_charts.lineage(facts, ancestors),
            "operators": search_charts.operators(operators, threaded=bool(threads)),
            "drafts": thread_charts.scores(threads, facts.measure),
            "fates": thread_charts.fates(threads),
        }
    script = "\n".join(map(_asset, _SCRIPTS))
    return (
        _environment()
        .get_template("page.html.j2")
        .render(
            run=run,
            facts=facts,
            summary=facts.summary,
            variants=_variants(facts),
            meaning=facts.summary.meaning,
            measure=facts.measure,
            gap_meaning=answer.gap_meaning(facts),
            verdict=answer.verdict(facts),
            comparison=answer.comparison(facts),
            bounds={split: answer.bound_score(cases) for split, cases in facts.cases.items()},
            leaderboard=answer.leaderboard(facts),
            ancestors=[answer.row(facts, ancestor) for ancestor in ancestors],
            operators=operators,
            models=tallies.by_model(facts),
            revisions=tallies.by_revision(facts),
            threads=threads,
            no_fault=tallies.NO_FAULT,
            hint=run.settings.prompting.hint,
            steering=facts.steering,
            causes=tallies.causes(facts),
            charts=charts,
            gallery=gallery(facts, problem),
            details=packed(facts),
            style=_asset("report.css"),
            script=script,
            script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
            version=version("evoheur"),
        )
    )


def _variants(facts: Facts) -> list[str]:
    """From any candidate that ran, as the leader of a run with none feasible may not have."""
    outcomes = (o for candidate in facts.candidates for o in facts.outcomes(candidate, Split.TRAIN))
    seen = {f"{field} {value}" for o in outcomes for field, value in o.variant.items()}
    return sorted(seen.union(facts.summary.variants))


def _asset(name: str) -> str:
    return (bundled("templates") / "report" / name).read_text(encoding="utf-8")


def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(bundled("templates") / "report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["number"] = lambda value, form: "" if value is None else format(value, form)
    environment.filters["name"] = name_of
    return environment
