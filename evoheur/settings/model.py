"""The group of settings that says who is asked, and at what price."""

from pathlib import Path
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, field_validator, model_validator

from evoheur.files.records import ANY_CASE, Amount, Positive, Record
from evoheur.scoring.options import Seconds
from evoheur.settings.address import tidy_address
from evoheur.settings.fields import Table, Text, Texts, setting

CAPS = ("max_tokens", "max_completion_tokens", "max_output_tokens")
"""The names that a request may give to the longest reply."""


class Price(NamedTuple):
    """Per million tokens."""

    prompt: float
    completion: float
    cached: float
    cache_write: float


class Model(Record):
    proposer: Annotated[str, ANY_CASE] | None = setting(
        None, "Default: the one that --command or --model implies, else mutation."
    )
    model: Texts = setting((), "The model's name. Repeat it to let the bandit choose.")
    base_url: str | None = setting(None, "Address of an OpenAI-compatible service.")
    api: Annotated[Literal["auto", "chat", "responses"], ANY_CASE] = setting(
        "auto", "chat, responses, or auto for the one that the address or the server asks for."
    )
    stream: bool = setting(True, "Ask for replies as streams, where the server can.")
    price: Texts = setting((), "Per million tokens: [MODEL=]IN,OUT[,CACHED[,CACHE_WRITE]].")
    temperature: Amount | None = setting(None, "Sent only if set.")
    max_tokens: Positive | None = setting(None, "Longest reply. Sent only if set.")
    request: Table = setting({}, "More fields for each request, as JSON.")
    cache_mark: Annotated[Literal["cache_control", "prompt_cache_breakpoint"], ANY_CASE] | None = (
        setting(None, "Mark what to cache with cache_control or prompt_cache_breakpoint.")
    )
    idle_timeout: Seconds | None = setting(
        None, "Seconds of silence that lose a request. Default: --call-timeout, or 600 in a stream."
    )
    call_timeout: Seconds | None = setting(None, "Seconds for one call, retries included.")
    parallel_calls: Annotated[Positive, Field(le=256)] | None = setting(
        None, "Calls or threads at once. Default: one a worker; at least 4 for the inbox."
    )
    replay: Text | None = setting(None, "The run to replay. Its settings become the defaults.")
    command: str | None = setting(None, "A coding agent's command line, run once for each thread.")
    command_timeout: Seconds = setting(3600.0, "Seconds for one run of the command.")
    confine: bool = setting(False, "Confine the command to its folder, with bubblewrap.")
    share: Texts = setting((), "A path that a confined command may also read and write.")

    @property
    def names(self) -> tuple[str, ...]:
        return self.model

    @property
    def longest_reply(self) -> int | None:
        """In tokens; None if it is not known, as when `request` replaces the cap."""
        return None if self.request.keys() & set(CAPS) else self.max_tokens

    def price_of(self, name: str | None) -> Price | None:
        prices = dict(map(_price, self.price))
        return prices.get(name or "", prices.get(""))

    @field_validator("base_url")
    @classmethod
    def _plain_address(cls, url: str | None) -> str | None:
        """It raises InputError, since a ValueError would be shown with the address."""
        return None if url is None else tidy_address(url, "base_url", stored=True)

    @field_validator("share")
    @classmethod
    def _from_anywhere(cls, paths: tuple[str, ...]) -> tuple[str, ...]:
        """The run may be resumed from another folder."""
        return tuple(p if p[:1] in ("", "~") else str(Path(p).absolute()) for p in paths)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.request.keys() & {"model", "messages", "stream", "n"}:
            hint = "; use --stream or --no-stream" if "stream" in self.request else ""
            raise ValueError(f"request: model, messages, stream and n cannot be set{hint}")
        for name, _ in map(_price, self.price):
            if name and name not in self.names:
                raise ValueError(f"price: {name!r} is not one of the models")
        return self


def _price(text: str) -> tuple[str, Price]:
    """The cache's prices are the prompt's, unless they are given."""
    name, _, numbers = text.rpartition("=")
    try:
        rates = [float(number) for number in numbers.split(",")]
    except ValueError:
        rates = []
    if not (2 <= len(rates) <= 4 and all(0 <= rate < 1e9 for rate in rates)):
        raise ValueError(
            "price: expected IN,OUT or MODEL=IN,OUT, such as 2.5,10, "
            f"and after them at most CACHED,CACHE_WRITE; got {text!r}"
        )
    price = Price(*[*rates, rates[0], rates[0]][:4])
    if price.cached > price.prompt:
        raise ValueError(
            f"price: in IN,OUT,CACHED, {text!r} makes a cached token dearer than a new one; "
            "write decimals with a point"
        )
    return name.strip(), price
