"""The report's schedule pictures: some of the winner's, and some that break rules."""

from dataclasses import dataclass, field

from evoheur.errors import InputError
from evoheur.problems.faults import own_code
from evoheur.problems.named import restored
from evoheur.problems.registry import ProblemSpec
from evoheur.problems.spec import Kind
from evoheur.reporting import pictures
from evoheur.reporting.facts import Facts
from evoheur.reporting.figures import Image, data_address
from evoheur.reporting.tallies import broken_rules
from evoheur.scoring.outcome import Outcome
from evoheur.store.records import Split

_MOST_INFEASIBLE = 3
_NOT_RUN = (
    "There are no pictures, because this run's problem is Python code stored in the run, and a "
    "report never executes what a run holds. If you trust the problem's file, pass "
    "--problem FILE.py to draw them."
)
_CHANGED = "The problem that drew these differs from the one that scored the run."

Choice = tuple[int, Split, Outcome]


@dataclass(frozen=True)
class Gallery:
    winning: list[Image] = field(default_factory=list)
    infeasible: list[Image] = field(default_factory=list)
    note: str = ""
    is_wanted: bool = True


def gallery(facts: Facts, given: ProblemSpec | None) -> Gallery:
    stored = facts.run.header.problem
    if stored.kind is Kind.FOLDER or not (given or stored.source is None or _may_draw(stored)):
        return Gallery(is_wanted=False)
    if given is None and stored.source is not None:
        return Gallery(note=_NOT_RUN)
    spec = given or stored
    try:
        pictures.require_pictures(spec)
        return Gallery(
            [_image(facts, spec, *choice) for choice in _winning(facts)],
            [_image(facts, spec, *choice) for choice in _infeasible(facts)],
            "" if spec.source == stored.source else _CHANGED,
        )
    except InputError as error:
        return Gallery(note=f"There are no pictures: {error}.")


def _may_draw(spec: ProblemSpec) -> bool:
    """As far as its text tells. One that inherits from a bundled problem may."""
    texts = [(spec.source or "plot").encode(), *(content for _, content in spec.files)]
    return any(b"plot" in text or b"evoheur.problems." in text for text in texts)


def _winning(facts: Facts) -> list[Choice]:
    """The smallest training instance, and the smallest and largest of the last split run."""
    if facts.winner is None:
        return []
    id = facts.winner.id
    train, test = _kept(facts, id, Split.TRAIN), _kept(facts, id, Split.TEST)
    ends = [*train[:1], *(test or train)[:1], *(test or train)[-1:]]
    return list({(split, o.instance): (id, split, o) for id, split, o in ends}.values())


def _infeasible(facts: Facts) -> list[Choice]:
    """The winner's own first; then one for each set of broken rules, on its smallest instance."""
    suspects: dict[tuple[str, ...], tuple[int, Split]] = {}
    if facts.winner:
        suspects[()] = facts.winner.id, Split.TEST
    for candidate in facts.candidates:
        if rules := broken_rules(facts, candidate):
            suspects.setdefault(tuple(rules), (candidate.id, Split.TRAIN))
    chosen: list[Choice] = []
    for id, split in suspects.values():
        if len(chosen) < _MOST_INFEASIBLE:
            chosen += _kept(facts, id, split, "infeasible")[:1]
    return chosen


def _kept(facts: Facts, id: int, split: Split, status: str = "ok") -> list[Choice]:
    """The outcomes whose solutions were stored, smallest instance first."""
    size = {case.name: case.size for case in facts.cases[split]}
    outcomes = facts.run.outcomes(id, split, solutions=True)
    kept = [o for o in outcomes if o.status == status and o.solution is not None]
    return [(id, split, o) for o in sorted(kept, key=lambda o: size[o.instance])]


def _image(facts: Facts, spec: ProblemSpec, id: int, split: Split, outcome: Outcome) -> Image:
    case = next(case for case in facts.cases[split] if case.name == outcome.instance)
    with own_code(f"the instance {case.name}"):
        instance = restored(spec.load(), case.text, case.secret)
    address = data_address(pictures.draw(spec, instance, outcome.solution), "png")
    title = f"on the {'training' if split is Split.TRAIN else split} instance {case.name}"
    target = "best known" if case.best_known is not None else case.measure.bound
    side = "below" if case.maximise else "above"
    caption = "" if outcome.gap is None else f"{outcome.gap:.2%} {side} the {target}."
    if outcome.violations:
        caption = f"The first violation: {outcome.violations[0].message}"
    return Image(title, address, caption, id)
