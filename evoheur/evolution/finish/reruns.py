"""Names the finalists, in the order of their reruns."""

from evoheur.evolution.scorer import Scorer
from evoheur.settings.groups import Finish
from evoheur.store.export import write_best
from evoheur.store.records import Candidate, Split
from evoheur.store.run import Run
from evoheur.store.standings import leaders


def name_finalists(run: Run, scorer: Scorer, finish: Finish) -> None:
    """By fitness on fresh seeds alone: the first result is the one that luck may have lifted."""
    first = run.settings.scoring.seed + 1
    seeds = range(first, first + finish.reruns)

    def rerun_fitness(finalist: Candidate) -> float:
        reruns = (scorer.evaluate(finalist, Split.TRAIN, seed) for seed in seeds)
        return scorer.fitness.of([outcome for rerun in reruns for outcome in rerun])

    finalists = leaders(run.candidates(), finish.finalists)
    if seeds:
        finalists.sort(key=rerun_fitness)
    if finalists:
        run.save_finalists(finalists)
        write_best(run, finalists[0])
