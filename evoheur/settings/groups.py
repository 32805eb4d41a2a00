"""Each field is a flag of `evolve`, a key of its TOML file and an argument of `evoheur.evolve`."""

from typing import Annotated, Any, Literal

from evoheur.files.records import ANY_CASE, Amount, Count, Positive, Record
from evoheur.problems.registry import DEFAULT_PROBLEM
from evoheur.scoring.options import ScoringOptions, Seconds
from evoheur.settings.fields import Text, Texts, setting


class Inputs(Record):
    problem: Text = setting(DEFAULT_PROBLEM, "A problem's name, its .py file, or a task folder.")
    train: Texts = setting((), "Training instances: a file, folder or suite. Default: train.")
    validation: Texts = setting(
        (), "Instances on which the winner is chosen, or none. Default: bundled, if --train is."
    )
    test: Texts = setting((), "Test instances, run only at the end. Default: test.")
    overrides: dict[str, Any] = setting({}, "Instance fields to replace.")
    start: Texts = setting((), "A heuristic to start from: a file or baseline:NAME.")
    baseline: Texts = setting((), "A heuristic to compare with at the end; never in a prompt.")


class Prompting(Record):
    templates: Text | None = setting(None, "A folder of templates that replace the bundled ones.")
    prompt_chars: Positive = setting(300_000, "Longest prompt or conversation, in characters.")
    edits: bool = setting(True, "Ask for revisions as search-and-replace edits.")
    hint: str = setting("", "Advice of your own, for every prompt.", max_length=20_000)
    board: bool = setting(True, "Show each new thread what the others have found.")


class Budget(Record):
    candidates: Count | None = setting(
        None, "Budget in candidates; each draft is one. Default: 40, if no other is set."
    )
    calls: Count | None = setting(None, "Budget in requests, retries included.")
    tokens: Count | None = setting(None, "Budget in tokens.")
    money: Amount | None = setting(None, "Budget in money, at --price.")
    minutes: Amount | None = setting(None, "Budget in wall time, for the search.")


class Selection(Record):
    tries: Positive = setting(8, "Most drafts in a thread; 1 for no conversation.")
    noise_seeds: Count = setting(2, "More seeds for a thread's best draft, to show noise.")
    runtime_weight: Amount = setting(
        0.01, "The share of its score that using the whole limit adds."
    )
    population: Positive = setting(6, "How many of the fittest each island keeps.")
    pareto: bool = setting(True, "Also keep the score-runtime Pareto front.")
    specialists: bool = setting(True, "Also keep the winner of each instance.")
    islands: Positive = setting(1, "Separate populations.")
    migrate_every: Count = setting(10, "Threads between migrations; 0 for none.")
    initial: Count = setting(4, "Threads from scratch that open a run with no --start.")
    operator: Texts = setting((), "Use only this operator. Default: all.")
    bandit: bool = setting(True, "Favour the operators and models that improve most per token.")
    parents: Annotated[Literal["weighted", "best", "start"], ANY_CASE] | None = setting(
        None, "weighted (a model's default), best (hill climbing; mutation's) or start (sampling)."
    )
    child_discount: Amount = setting(0.2, "A parent's weight is divided by 1 + this × children.")
    repair_tries: Count | None = setting(
        None, "Repairs in a row. Default: as many as a thread has drafts; 2 with --tries 1."
    )
    skip_duplicates: bool = setting(True, "Do not run code that repeats an earlier candidate.")
    trial: bool = setting(True, "Stop a candidate that fails the smallest instance.")
    race: bool = setting(True, "Stop a candidate that is clearly behind.")
    race_margin: Amount = setting(0.03, "Behind means this much worse than the median member.")

    @property
    def timed(self) -> bool:
        """If not, no prompt and no choice may depend on a clock."""
        return self.runtime_weight > 0


class Finish(Record):
    tune: Count = setting(0, "Sets of values to sample for each leader that declares PARAMETERS.")
    shortlist: Positive = setting(8, "Leaders in training that are validated at the end.")
    finalists: Positive = setting(3, "Leaders that are rerun and tested.")
    reruns: Count = setting(2, "Fresh seeds for each finalist.")


class Scoring(ScoringOptions):
    time_limit: Seconds = setting(2.0, "Seconds for each instance.")
    memory_mb: Positive = setting(2048, "Memory for each sandbox.")  # a stored run may have any
    test_time_limit: Seconds | None = setting(
        None, "Seconds for each validation and test instance. Default: --time-limit."
    )
