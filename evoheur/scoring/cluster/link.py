"""The connection to a Dask scheduler, with its failures made plain."""

import contextlib
from collections.abc import Awaitable, Iterator
from importlib.metadata import PackageNotFoundError, version
from typing import Any

import dask.config
from dask.utils import parse_timedelta
from distributed import Client
from distributed.comm import get_address_host_port

from evoheur.errors import InputError, SandboxError
from evoheur.scoring.cluster import worker
from evoheur.scoring.cluster.waiting import within

_CHECK_SECONDS = 120
_STOP_SECONDS = 15


def seconds_of(setting: str, default: str) -> float:
    """A duration from Dask's configuration, which users of a cluster already have."""
    given = dask.config.get(f"evoheur.{setting}", default)
    with contextlib.suppress(ValueError, KeyError, IndexError, TypeError):
        if (seconds := parse_timedelta(given)) > 0:
            return float(seconds)
    raise InputError(f"Dask's setting evoheur.{setting} must be a time such as 90s, not {given!r}")


class Link:
    def __init__(self, address: str) -> None:
        if not _is_address(address):
            raise InputError(f"scheduler: expected tcp://HOST:PORT, got {address!r:.80}")
        self._address = address
        self._patience = seconds_of("scheduler-wait", "20s")
        self.client: Any = None

    async def open(self) -> None:
        with self._failing_as("cannot reach a Dask scheduler at"):
            self.client = Client(
                self._address, timeout=self._patience, asynchronous=True, set_as_default=False
            )
            await within(self._patience, self.client)
            try:
                asked = self.client.run_on_scheduler(version, "evoheur")
                await _require_same_version(within(self._patience, asked))
            except SandboxError as error:
                raise SandboxError(f"the scheduler at {self._address}: {error}") from None

    async def threads(self) -> dict[str, int]:
        """By address, for the workers that are neither paused nor closing."""
        with self._failing_as("lost the Dask scheduler at"):
            if self.client.status != "running":
                raise ConnectionError("the connection closed")
            return await within(self._patience, self.client.scheduler.ncores_running())

    async def check(self, address: str, sandbox: str, bundled_only: bool) -> worker.Offer:
        """Raises SandboxError if the worker cannot score, and OSError if it does not answer."""

        async def call(*what: Any) -> Any:
            answers = await within(_CHECK_SECONDS, self.client.run(*what, workers=[address]))
            return answers[address]

        try:
            await _require_same_version(call(version, "evoheur"))
            return await call(worker.offer, sandbox, bundled_only)
        except (SandboxError, ImportError) as error:
            raise SandboxError(f"the worker at {address}: {error}") from None

    async def close(self, prefix: str, workers: list[str]) -> None:
        """Wait for the workers to end the cancelled jobs whose keys have this prefix."""
        if self.client is None:
            return
        if workers and self.client.status == "running":
            stopped = self.client.run(
                worker.until_stopped, prefix, workers=workers, on_error="ignore"
            )
            with contextlib.suppress(OSError):
                await within(_STOP_SECONDS, stopped)
        with contextlib.suppress(OSError):
            await within(min(self._patience, _STOP_SECONDS), self.client.close())

    @contextlib.contextmanager
    def _failing_as(self, words: str) -> Iterator[None]:
        try:
            yield
        except (OSError, RuntimeError, ValueError, TypeError, ImportError) as error:
            reason = str(error) or f"no answer in {self._patience:g} s"
            raise SandboxError(f"{words} {self._address} ({reason})") from None


def _is_address(text: str) -> bool:
    try:
        host, port = get_address_host_port(text)
    except ValueError:
        return False
    return bool(host) and 0 < port < 2**16


async def _require_same_version(asked: Awaitable[str]) -> None:
    ours = version("evoheur")
    try:
        theirs = await asked
    except PackageNotFoundError:
        raise SandboxError(f"evoheur is not installed there; install version {ours}") from None
    if theirs != ours:
        raise SandboxError(f"it has evoheur {theirs}, and this is {ours}; install the same")
