"""The group of settings that says who is asked, and at what price."""

from pathlib import Path
from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import Field, field_validator, model_validator

from evoheur.files.records import ANY_CASE, Amount, Positive, Record
from evoheur.scoring.options import Seconds
from evoheur.settings.fields import Table, Text, Texts, setting

Price = tuple[float, float]


class Model(Record):
    proposer: Annotated[str, ANY_CASE] | None = setting(
        None, "Default: the one that --command or --model implies, else mutation."
    )
    model: Texts = setting((), "The model's name. Repeat it to let the bandit choose.")
    base_url: str | None = setting(None, "Address of an OpenAI-compatible service.")
    price: Texts = setting((), "Per million tokens: IN,OUT or MODEL=IN,OUT.")
    temperature: Amount | None = setting(None, "Sent only if set.")
    max_tokens: Positive | None = setting(None, "Longest reply. Sent only if set.")
    request: Table = setting({}, "More fields for each request, as JSON.")
    call_timeout: Seconds = setting(1800.0, "Seconds for one call, retries included.")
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
        replaced = self.request.keys() & {"max_tokens", "max_completion_tokens"}
        return None if replaced else self.max_tokens

    def price_of(self, name: str | None) -> Price | None:
        prices = dict(map(_price, self.price))
        return prices.get(name or "", prices.get(""))

    @field_validator("base_url")
    @classmethod
    def _plain_address(cls, url: str | None) -> str | None:
        if url is not None:
            parts = urlsplit(url)
            if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0:
                raise ValueError("expected an address such as http://localhost:8000/v1")
        return url

    @field_validator("share")
    @classmethod
    def _from_anywhere(cls, paths: tuple[str, ...]) -> tuple[str, ...]:
        """The run may be resumed from another folder."""
        return tuple(p if p[:1] in ("", "~") else str(Path(p).absolute()) for p in paths)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        address = urlsplit(self.base_url or "")
        if address.username or address.password or address.query:
            raise ValueError("base_url is stored with the run: put the key in OPENAI_API_KEY")
        if self.request.keys() & {"model", "messages", "stream", "n"}:
            raise ValueError("request: model, messages, stream and n cannot be set")
        for name, _ in map(_price, self.price):
            if name and name not in self.names:
                raise ValueError(f"price: {name!r} is not one of the models")
        return self


def _price(text: str) -> tuple[str, Price]:
    name, _, numbers = text.rpartition("=")
    try:
        prompt, completion = map(float, numbers.split(","))
    except ValueError:
        prompt = completion = -1
    if not (0 <= prompt < 1e9 and 0 <= completion < 1e9):
        raise ValueError(f"price: expected IN,OUT or MODEL=IN,OUT, such as 2.5,10; got {text!r}")
    return name.strip(), (prompt, completion)
