"""Tunes a leader's declared parameters with Optuna. No model is called."""

import importlib.util
import logging
from dataclasses import replace
from typing import Any

from evoheur.errors import InputError
from evoheur.evolution.context import Context
from evoheur.evolution.intake import Intake
from evoheur.evolution.ledger import summary
from evoheur.evolution.ranking import fitness, rated
from evoheur.programs.parameters import Number, Parameter, declared, with_values
from evoheur.scoring.batch import gather, spread
from evoheur.store.records import QUEUED, Candidate

log = logging.getLogger(__name__)


def require_optuna() -> None:
    if not importlib.util.find_spec("optuna"):
        raise InputError("--tune needs Optuna: install evoheur's `tune` extra")


def tune(context: Context, leader: Candidate) -> None:
    """The best trial, if it beats the leader, becomes its child and is scored like any other."""
    run = context.run
    source = run.source(leader.id) or ""
    try:
        parameters = declared(source)
    except InputError as error:
        log.warning("#%d is not tuned: %s", leader.id, error)
        return
    if not parameters:
        log.info("#%d is not tuned: it declares no PARAMETERS", leader.id)
        return
    _run_trials(context, leader, source, parameters)
    values, best = min(run.trials(leader.id), key=lambda trial: trial[1])
    if best >= (leader.fitness or 0):
        log.info("No trial beat #%d", leader.id)
        return
    tuned = with_values(source, values)
    idea = "Tuned " + ", ".join(f"{name} = {value}" for name, value in values.items())
    child = Candidate(run.candidates()[-1].id + 1, "tune", "tuning", QUEUED, (leader.id,))
    child = replace(child, island=leader.island, idea=idea, elapsed=run.meta("elapsed"))
    child = Intake(run, skip_duplicates=True).admit(child, tuned)
    if child.status == QUEUED:  # otherwise it was made before the run was resumed
        run.save(child, tuned)
        outcomes = gather(spread(context.executor, context.training_job(tuned)))
        child = rated(child, outcomes, len(outcomes), context.settings)
        run.save_outcomes(child, "train", outcomes, solutions=True)
        log.info("%s", summary(child))


def _run_trials(
    context: Context, leader: Candidate, source: str, parameters: dict[str, Parameter]
) -> None:
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    run, settings = context.run, context.settings
    space = {name: _distribution(parameter) for name, parameter in parameters.items()}
    done = run.trials(leader.id)
    sampler = optuna.samplers.TPESampler(seed=settings.seed + len(done), n_startup_trials=5)
    study = optuna.create_study(sampler=sampler)
    current = {name: parameter.value for name, parameter in parameters.items()}
    for values, value in [(current, leader.fitness), *done]:
        if all(p.low <= values[name] <= p.high for name, p in parameters.items()):
            study.add_trial(optuna.create_trial(params=values, distributions=space, value=value))
    for number in range(len(done), settings.tune):
        trial = study.ask(space)
        values = {name: _rounded(value) for name, value in trial.params.items()}
        job = context.training_job(with_values(source, values))
        result = fitness(gather(spread(context.executor, job)), settings)
        study.tell(trial, result)
        run.save_trial(leader.id, number, values, result)
        log.info("Tuning #%d, trial %d of %d: %.4f", leader.id, number + 1, settings.tune, result)


def _distribution(parameter: Parameter) -> Any:
    from optuna.distributions import FloatDistribution, IntDistribution

    wide = parameter.low > 0 and parameter.high >= 100 * parameter.low
    if parameter.whole:
        return IntDistribution(int(parameter.low), int(parameter.high), log=wide)
    return FloatDistribution(parameter.low, parameter.high, log=wide)


def _rounded(value: Number) -> Number:
    return value if isinstance(value, int) else float(f"{value:.6g}")
