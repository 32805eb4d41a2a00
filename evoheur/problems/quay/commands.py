"""`evoheur quay ...`. The command line always imports this, so heavy imports are deferred."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from evoheur.errors import InputError
from evoheur.files.data import read_json
from evoheur.files.text import write_text
from evoheur.problems.evaluation import Malformed
from evoheur.problems.extensions import flags_of, read_assignments
from evoheur.problems.overrides import given_as
from evoheur.problems.solution_files import as_meant

if TYPE_CHECKING:
    from evoheur.problems.quay.reschedule import Rescheduled

app = typer.Typer(help="Commands for the quay problem.", no_args_is_help=True)


@app.callback()
def _group() -> None:
    """Typer would otherwise fold a lone command into its group."""


@app.command()
def reschedule(
    instance: Annotated[Path, typer.Argument(help="The instance that was planned for.")],
    plan: Annotated[Path, typer.Argument(help="A feasible solution to it.")],
    late: Annotated[list[str], typer.Option(metavar="ID=HOURS", help="A late vessel; repeatable.")],
    out: Annotated[Path | None, typer.Option(help="Write the new plan here.")] = None,
    out_instance: Annotated[
        Path | None, typer.Option(help="Write the instance with its new arrivals here.")
    ] = None,
    assignments: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="FIELD=VALUE", help="Replace a field of the instance."),
    ] = None,
    seed: Annotated[int, typer.Option(help="Seed of the repair.")] = 0,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Repair a plan after late arrivals, moving only the late vessels."""
    from evoheur.problems.instances import read_instance
    from evoheur.problems.quay.problem import PROBLEM
    from evoheur.problems.quay.reschedule import reschedule as repair

    delays = _delays(late)
    with given_as(lambda: flags_of(assignments or [])):
        planned = read_instance(PROBLEM, instance, read_assignments(assignments or [])).data
    try:
        _, solution = as_meant(read_json(plan), plan, lambda s: (PROBLEM.evaluate(planned, s), s))
    except Malformed as error:
        raise InputError(f"{plan}: the plan is malformed: {error}") from None
    result = repair(planned, solution, delays, seed=seed)
    if out:
        write_text(out, json.dumps(result.solution, indent=1) + "\n")
    if out_instance:
        write_text(out_instance, result.instance.model_dump_json(indent=1) + "\n")
    print(json.dumps(_summary(result), indent=2) if as_json else _account(result, delays))
    if not result.after.feasible:
        raise typer.Exit(1)


def _delays(flags: list[str]) -> dict[int, int]:
    delays: dict[int, int] = {}
    for flag in flags:
        try:
            key, hours = map(int, flag.split("="))
        except ValueError:
            raise InputError(f"--late takes ID=HOURS in whole numbers, not {flag[:60]!r}") from None
        if delays.setdefault(key, hours) != hours:
            raise InputError(f"--late gives vessel {key} two different delays")
    return delays


def _summary(result: "Rescheduled") -> dict[str, Any]:
    return {
        "feasible": result.after.feasible,
        "planned": result.before.objective,
        "objective": result.after.objective,
        "extra_cost": result.extra_cost,
        "components": result.after.components,
        "violations": [{"rule": v.rule, "message": v.message} for v in result.after.violations],
        "crane_policy": result.instance.crane_policy,
        "buffer": result.instance.buffer,
        "solution": result.solution,
    }


def _account(result: "Rescheduled", delays: dict[int, int]) -> str:
    lines = [
        f"Planned cost {result.before.objective:.12g}, now {result.after.objective:.12g} "
        f"({result.extra_cost:+.12g}), with crane_policy {result.instance.crane_policy} "
        f"and buffer {result.instance.buffer}"
    ]
    for row in result.solution["vessels"]:
        if row["id"] in delays:
            decisions = ", ".join(f"{name} {value}" for name, value in row.items() if name != "id")
            lines.append(f"Vessel {row['id']}, {delays[row['id']]} h late: {decisions}")
    lines += [f"Infeasible, {v.rule}: {v.message}" for v in result.after.violations]
    return "\n".join(lines)
