"""A run as one HTML page that needs nothing else."""

from importlib.metadata import version

from evoheur.problems.registry import ProblemSpec
from evoheur.reporting import answer, instance_charts, search_charts, tallies, thread_charts
from evoheur.reporting.details import packed
from evoheur.reporting.facts import Facts
from evoheur.reporting.figures import chart_style
from evoheur.reporting.gallery import gallery
from evoheur.reporting.templates import asset, environment, script_hash
from evoheur.reporting.threads import best_first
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
    script = "\n".join(map(asset, _SCRIPTS))
    return (
        environment()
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
            style=asset("report.css"),
            script=script,
            script_hash=script_hash(script),
            version=version("evoheur"),
        )
    )


def _variants(facts: Facts) -> list[str]:
    """From any candidate that ran, as the leader of a run with none feasible may not have."""
    outcomes = (o for candidate in facts.candidates for o in facts.outcomes(candidate, Split.TRAIN))
    seen = {f"{field} {value}" for o in outcomes for field, value in o.variant.items()}
    return sorted(seen.union(facts.summary.variants))
