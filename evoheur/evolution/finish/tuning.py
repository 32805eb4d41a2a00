"""Tunes a leader's declared parameters with Optuna. No model is called."""

import importlib.util
import logging
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.scorer import Scorer
from evoheur.evolution.stages.keeping import one_line
from evoheur.evolution.stages.reading import Reading
from evoheur.programs.parameters import Number, Parameter, declared, with_values
from evoheur.scoring.outcome import failures_in
from evoheur.settings.groups import Finish
from evoheur.store.records import Author, Candidate, Sample, Status
from evoheur.store.run import Run
from evoheur.store.standings import leaders

log = logging.getLogger(__name__)


def require_optuna(finish: Finish) -> None:
    if finish.tune and not importlib.util.find_spec("optuna"):
        raise InputError("--tune needs Optuna: install evoheur's `tune` extra")


def tune_leaders(run: Run, scorer: Scorer, finish: Finish) -> None:
    """A leader's best sample, if it beats the leader, becomes its child and is scored afresh."""
    if not finish.tune:
        return
    untuned = [c for c in run.candidates() if c.author is not Author.TUNING]
    for leader in leaders(untuned, finish.finalists):
        if parameters := _parameters(run, leader):
            _draw_samples(run, scorer, leader, parameters, finish.tune)
            best = min(run.samples(leader.id), key=lambda sample: sample.fitness)
            if best.fitness < (leader.fitness or 0):
                _add_child(run, scorer, leader, best)
            else:
                log.info("No sample beat #%d", leader.id)


def _parameters(run: Run, leader: Candidate) -> dict[str, Parameter]:
    try:
        parameters = declared(run.source(leader.id) or "")
    except InputError as error:
        log.warning("#%d is not tuned: %s", leader.id, error)
        return {}
    if not parameters:
        log.info("#%d is not tuned: it declares no PARAMETERS", leader.id)
    return parameters


def _draw_samples(
    run: Run, scorer: Scorer, leader: Candidate, parameters: dict[str, Parameter], count: int
) -> None:
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    source, done = run.source(leader.id) or "", run.samples(leader.id)
    space = {name: _distribution(parameter) for name, parameter in parameters.items()}
    seed = run.settings.scoring.seed + len(done)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, n_startup_trials=5))
    own = Sample({name: p.value for name, p in parameters.items()}, leader.fitness or 0)
    for known in [own, *done]:
        values = dict(known.values)
        if all(p.low <= values[name] <= p.high for name, p in parameters.items()):
            told = optuna.create_trial(params=values, distributions=space, value=known.fitness)
            study.add_trial(told)
    for number in range(len(done), count):
        asked = study.ask(space)
        values = {name: _rounded(value) for name, value in asked.params.items()}
        outcomes = scorer.outcomes_with(leader, with_values(source, values))
        fitness = scorer.fitness.of(outcomes)
        study.tell(asked, fitness)
        run.save_sample(leader.id, number, Sample(values, fitness))
        result = failures_in(outcomes) or f"{run.measure().shown(fitness):.4f}"
        log.info("Tuning #%d, sample %d of %d: %s", leader.id, number + 1, count, result)


def _add_child(run: Run, scorer: Scorer, leader: Candidate, sample: Sample) -> None:
    source = with_values(run.source(leader.id) or "", sample.values)
    child = Candidate(
        run.last_id + 1,
        "tune",
        Author.TUNING,
        Status.QUEUED,
        parents=(leader.id,),
        island=leader.island,
        idea="Tuned " + ", ".join(f"{name} = {value}" for name, value in sample.values.items()),
        elapsed=run.progress.elapsed,
        imports=leader.imports,
        helpers=leader.helpers,
    )
    child = Reading(run, skip_duplicates=True).admit(child, source)
    if child.status is Status.QUEUED:  # otherwise it was made before the run was resumed
        run.reopen()
        run.save(child, source)
        log.info("%s", one_line(scorer.rate(child), run.measure()))


def _distribution(parameter: Parameter) -> Any:
    from optuna.distributions import FloatDistribution, IntDistribution

    wide = parameter.low > 0 and parameter.high >= 100 * parameter.low
    if parameter.whole:
        return IntDistribution(int(parameter.low), int(parameter.high), log=wide)
    return FloatDistribution(parameter.low, parameter.high, log=wide)


def _rounded(value: Number) -> Number:
    return value if isinstance(value, int) else float(f"{value:.6g}")
