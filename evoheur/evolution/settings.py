"""Every setting of a run. The flags of `evolve` and the keys of its TOML file come from here."""

import os
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import BeforeValidator, Field, field_validator, model_validator

from evoheur.evolution.operators import MODEL_OPERATORS, MUTATION_OPERATORS
from evoheur.files.data import parse_json
from evoheur.files.records import ANY_CASE, Amount, Count, Positive, suggestion
from evoheur.problems.registry import DEFAULT_PROBLEM
from evoheur.scoring.options import ScoringOptions, Seconds

DEFAULT_CANDIDATES = 40
BUDGETS = ("candidates", "calls", "tokens", "money", "minutes")
CHANGEABLE = (
    *BUDGETS,
    *("proposer", "model", "base_url", "price", "temperature", "max_tokens", "request"),
    *("call_timeout", "parallel_calls", "prompt_chars", "workers", "sandbox", "scheduler", "tune"),
)

Text = Annotated[str, BeforeValidator(lambda v: os.fspath(v) if isinstance(v, os.PathLike) else v)]
Texts = Annotated[
    tuple[Text, ...], BeforeValidator(lambda v: (v,) if isinstance(v, str | os.PathLike) else v)
]
Table = Annotated[
    dict[str, Any], BeforeValidator(lambda v: parse_json(v) if isinstance(v, str) else v)
]


def _setting(default: Any, description: str, **limits: Any) -> Any:
    return Field(default, description=description, **limits)


class Settings(ScoringOptions):
    problem: Text = _setting(DEFAULT_PROBLEM, "A problem's name, or a .py file that defines one.")
    train: Texts = _setting((), "Training instances: a file, folder or suite. Default: train.")
    test: Texts = _setting((), "Test instances, run only at the end. Default: test.")
    overrides: dict[str, Any] = _setting({}, "Instance fields to replace.")
    time_limit: Seconds = _setting(2.0, "Seconds for each instance.")
    test_time_limit: Seconds | None = _setting(None, "The same for tests. Default: --time-limit.")
    start: Texts = _setting((), "A heuristic to start from: a file or baseline:NAME.")
    baseline: Texts = _setting((), "A heuristic to compare with at the end; never in a prompt.")

    proposer: Annotated[Literal["openai", "inbox", "replay", "mutation"], ANY_CASE] | None = (
        _setting(None, "openai, inbox, replay or mutation. Default: openai with --model.")
    )
    model: Texts = _setting((), "The model's name. Repeat it to let the bandit choose.")
    base_url: str | None = _setting(None, "Address of an OpenAI-compatible service.")
    temperature: Amount | None = _setting(None, "Sent only if set.")
    max_tokens: Positive | None = _setting(None, "Longest reply. Sent only if set.")
    request: Table = _setting({}, "More fields for each request, as JSON.")
    call_timeout: Seconds = _setting(600.0, "Seconds for one call, retries included.")
    parallel_calls: Annotated[Positive, Field(le=256)] | None = _setting(
        None, "Calls in flight. Default: one a worker; at least 4 for the inbox."
    )
    replay: Text | None = _setting(None, "The run to replay. Its settings become the defaults.")
    templates: Text | None = _setting(None, "A folder of templates that replace the bundled ones.")
    prompt_chars: Positive = _setting(60_000, "Longest prompt, in characters.")

    candidates: Count | None = _setting(
        None, "Budget in proposals. Default: 40, if no other is set."
    )
    calls: Count | None = _setting(None, "Budget in requests, retries included.")
    tokens: Count | None = _setting(None, "Budget in tokens.")
    money: Amount | None = _setting(None, "Budget in money, at --price.")
    minutes: Amount | None = _setting(None, "Budget in wall time, for the search.")
    price: Texts = _setting((), "Per million tokens: IN,OUT or MODEL=IN,OUT.")

    runtime_weight: Amount = _setting(0.01, "Fitness is score + this × seconds ÷ limit.", le=100)
    population: Positive = _setting(6, "How many of the fittest each island keeps.")
    pareto: bool = _setting(True, "Also keep the score-runtime Pareto front.")
    specialists: bool = _setting(True, "Also keep the winner of each instance.")
    islands: Positive = _setting(1, "Separate populations.", le=1000)
    migrate_every: Count = _setting(10, "Candidates between migrations; 0 for none.")
    initial: Count = _setting(4, "Proposals from scratch that open a run with no --start.")
    operator: Texts = _setting((), "Use only this operator. Default: all.")
    bandit: bool = _setting(True, "Favour the operators and models that improve most per token.")
    parents: Annotated[Literal["weighted", "best", "start"], ANY_CASE] | None = _setting(
        None, "weighted (a model's default), best (hill climbing; mutation's) or start (sampling)."
    )
    child_discount: Amount = _setting(0.2, "A parent's weight is divided by 1 + this × children.")
    edits: bool = _setting(True, "Invite search-and-replace edits as well as whole files.")
    repair_tries: Count = _setting(2, "Repairs in a row of a failing candidate.")
    skip_duplicates: bool = _setting(True, "Do not run code that repeats an earlier candidate.")
    trial: bool = _setting(True, "Stop a candidate that fails the smallest instance.")
    race: bool = _setting(True, "Stop a candidate that is clearly behind.")
    race_margin: Amount = _setting(0.03, "Behind means this much worse than the median member.")
    tune: Count = _setting(0, "Optuna trials for each leader that declares PARAMETERS.")
    finalists: Positive = _setting(3, "Leaders that are rerun and tested.")
    reruns: Count = _setting(2, "Fresh seeds for each finalist.", le=1000)

    @property
    def proposer_kind(self) -> str:
        return self.proposer or (
            "replay" if self.replay else "openai" if self.model else "mutation"
        )

    @property
    def parent_rule(self) -> str:
        """A population did not pay for mutation in benchmarks/search.py; `splice` needs one."""
        climbs = self.proposer_kind == "mutation" and "splice" not in self.operator
        return self.parents or ("best" if climbs else "weighted")

    def price_of(self, model: str | None) -> tuple[float, float] | None:
        prices = dict(map(_price, self.price))
        return prices.get(model or "", prices.get(""))

    @field_validator("base_url")
    @classmethod
    def _plain_address(cls, url: str | None) -> str | None:
        if url is not None:
            parts = urlsplit(url)
            if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0:
                raise ValueError("expected an address such as http://localhost:8000/v1")
        return url

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        kind = self.proposer_kind
        address = urlsplit(self.base_url or "")
        if address.username or address.password or address.query:
            raise ValueError("base_url is stored with the run: put the key in OPENAI_API_KEY")
        if kind == "openai" and not self.model:
            raise ValueError("the openai proposer needs --model")
        if (kind == "replay") != bool(self.replay):
            raise ValueError("--proposer replay and --replay RUN go together")
        if self.request.keys() & {"model", "messages", "stream", "n"}:
            raise ValueError("request: model, messages, stream and n cannot be set")
        known = MUTATION_OPERATORS if kind == "mutation" else MODEL_OPERATORS
        for name in set(self.operator) - known.keys():
            hint = suggestion(name, known) or f"; choose from {', '.join(known)}"
            raise ValueError(f"operator: the {kind} proposer has no {name!r}{hint}")
        for model, _ in map(_price, self.price):
            if model and model not in self.model:
                raise ValueError(f"price: {model!r} is not one of the models")
        if self.money is not None and not all(map(self.price_of, self.model or [""])):
            raise ValueError("--money needs a --price for every model")
        return self


def _price(text: str) -> tuple[str, tuple[float, float]]:
    model, _, numbers = text.rpartition("=")
    try:
        prompt, completion = map(float, numbers.split(","))
    except ValueError:
        prompt = completion = -1
    if not (0 <= prompt < 1e9 and 0 <= completion < 1e9):
        raise ValueError(f"price: expected IN,OUT or MODEL=IN,OUT, such as 2.5,10; got {text!r}")
    return model.strip(), (prompt, completion)
