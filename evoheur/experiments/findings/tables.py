"""An experiment's tables: as cells for people, as CSV in full precision, and as LaTeX."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, fields

from evoheur.experiments.findings.arms import ArmResult, Difference, Findings, Readings
from evoheur.experiments.findings.convergence import band, by_training
from evoheur.experiments.findings.runs import AXES, RunResult
from evoheur.files.spreadsheets import as_csv

_TEX = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"}
    | {"±": r"$\pm$", "÷": r"$\div$", "−": "$-$"}
)


@dataclass(frozen=True)
class Table:
    headers: list[str]
    """One that starts with `>` is over numbers."""
    rows: list[list[str]]
    notes: list[str]

    @classmethod
    def of(cls, headers: Sequence[str], rows: list[list[str]], notes: list[str]) -> "Table":
        """Without its empty columns."""
        used = [index for index in range(len(headers)) if any(row[index] for row in rows)]
        return cls([headers[i] for i in used], [[row[i] for i in used] for row in rows], notes)


def arms_table(findings: Findings) -> Table:
    several = len(findings.meanings) > 1
    headers = ["Arm", "Problem", ">Group", ">Runs", ">Failed", ">Mean ± SD", ">95% interval"]
    headers += [">Gap", ">Drafts", ">Tokens" + " (est.)" * findings.tokens_estimated, ">Cost"]
    rows = [
        [
            *(arm.arm, arm.problem * several, _number(arm.group, "d") * several),
            f"{arm.runs}" + f" of {findings.repeats}" * (arm.runs < findings.repeats),
            _number(arm.failed or None, "d"),
            _number(arm.mean, form) + (f" ± {_number(arm.sd, form)}" if arm.sd is not None else ""),
            _range(arm.ci_low, arm.ci_high, form),
            *(_number(arm.mean_gap, ".2%"), _number(arm.mean_drafts, ",.1f").removesuffix(".0")),
            *(_number(arm.mean_tokens or None, ",.0f"), _number(arm.mean_cost or None, ".4g")),
            _number(None if arm.mean_seconds is None else arm.mean_seconds / 60, ",.1f"),
        ]
        for arm in findings.arms
        for form in [_form(findings, arm.group)]
    ]
    notes = [
        f"{f'In group {group}, a' if several else 'A'} run's score is {meaning}."
        for group, meaning in findings.meanings.items()
    ]
    notes.append("Drafts, tokens, cost and minutes of search are means for one run.")
    return Table.of([*headers, ">Minutes"], rows, notes)


def tests_table(findings: Findings) -> Table:
    groups = {arm.arm: arm.group for arm in findings.arms}
    rows = [
        [
            *(test.first, test.second, _number(test.difference, f"+{form}")),
            _range(test.ci_low, test.ci_high, f"+{form}"),
            *(_number(test.p_value, ".2g") or "none", _number(test.p_adjusted, ".2g")),
        ]
        for test in findings.tests
        for form in [_form(findings, groups[test.first])]
    ]
    made = sum(test.p_value is not None for test in findings.tests)
    notes = [f"Welch's t-test on the runs' scores, Holm-adjusted for {made} pair(s)."] * bool(made)
    if made < len(rows):
        notes.append("A test needs two runs of each arm, and some spread among them.")
    headers = ["First", "Second", ">First − second", ">95% interval", ">p", ">Adjusted p"]
    return Table.of(headers, rows, notes)


def runs_table(findings: Findings) -> Table:
    groups = {arm.arm: arm.group for arm in findings.arms}
    headers = ["Run", "State", ">Seed", ">Winner", ">Train", ">Validation", ">Test", ">Gap"]
    rows = [
        [
            *(f"{run.arm}/{run.repeat}", run.state, _number(run.seed, "d")),
            f"#{run.winner}" if run.winner else "",
            *(_number(s, form) for s in (run.train_score, run.validation_score, run.test_score)),
            _number(run.test_gap, ".2%"),
            f"{run.feasible_drafts} of {run.drafts}" if run.drafts else "",
            *(_number(run.tokens or None, ","), _number(run.cost or None, ".4g"), run.fault),
        ]
        for run in findings.runs
        for form in [_form(findings, groups[run.arm])]
    ]
    return Table.of([*headers, ">Feasible drafts", ">Tokens", ">Cost", "Fault"], rows, [])


def files(findings: Findings, readings: Readings) -> dict[str, str]:
    """By name."""
    points = ["arm", "axis", "at", "runs", "mean", "sd", "min", "max"]
    return {
        "arms.csv": _records(ArmResult, findings.arms),
        "tests.csv": _records(Difference, findings.tests),
        "runs.csv": _records(RunResult, findings.runs),
        "convergence.csv": as_csv([points, *_points(readings)]),
        "arms.tex": as_latex(arms_table(findings)),
        "tests.tex": as_latex(tests_table(findings)),
        "runs.tex": as_latex(runs_table(findings)),
    }


def as_latex(table: Table) -> str:
    def line(cells: Sequence[str]) -> str:
        return " & ".join(_one_line(cell).translate(_TEX) for cell in cells) + r" \\"

    notes = [f"% {_one_line(note)}" for note in [r"Needs \usepackage{booktabs}.", *table.notes]]
    if not table.rows:
        return "% There is nothing to list.\n"
    columns = "".join("r" if header.startswith(">") else "l" for header in table.headers)
    head = [rf"\begin{{tabular}}{{{columns}}}", r"\toprule"]
    head += [line([header.lstrip(">") for header in table.headers]), r"\midrule"]
    return "\n".join([*notes, *head, *map(line, table.rows), r"\bottomrule", r"\end{tabular}", ""])


def _one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def _records(kind: type, records: Sequence[ArmResult | Difference | RunResult]) -> str:
    names = [one.name for one in fields(kind) if one.name not in ("scores", "baselines")]
    return as_csv([names, *([asdict(record)[name] for name in names] for record in records)])


def _points(readings: Readings) -> Iterator[list[object]]:
    for scale, arms in by_training(readings).items():
        shown = scale.measure.shown
        for arm in arms:
            for axis in AXES:
                for point in band([r.traces[axis] for r in readings[arm] if r.is_finished]):
                    scores = list(map(shown, point.scores))
                    sd = abs(shown(point.sd)) if len(scores) > 1 else None
                    spread = (sd, min(scores), max(scores))
                    yield [arm, axis, point.at, len(scores), shown(point.mean), *spread]


def _form(findings: Findings, group: int | None) -> str:
    """Five figures of the group's largest mean, and more if a spread would show as 0."""
    arms = [arm for arm in findings.arms if arm.group == group]
    largest = max((abs(arm.mean) for arm in arms if arm.mean), default=1.0)
    decimals = 4 - math.floor(math.log10(largest)) - (0.1 <= largest < 1)
    needed = max((-math.floor(math.log10(arm.sd)) for arm in arms if arm.sd), default=0)
    return f",.{max(0, decimals, min(needed, decimals + 3))}f"


def _number(value: float | None, form: str) -> str:
    text = "" if value is None else format(value, form)
    return f"−{text[1:]}" if text.startswith("-") else text


def _range(low: float | None, high: float | None, form: str) -> str:
    return "" if low is None else f"{_number(low, form)} to {_number(high, form)}"
