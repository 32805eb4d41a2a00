"""Loads a heuristic into a sandbox, with the compiled code that it is entitled to."""

import base64
import contextlib
import json
from collections.abc import Sequence

from evoheur.isolation.code_cache import Blob, CodeCache
from evoheur.isolation.runtime import Runtime
from evoheur.isolation.session import Exchange, Session
from evoheur.isolation.wire import wire
from evoheur.scoring.job import Job, modules_in


class Loader:
    """One job's. If a load that was handed code dies or hangs, the next is handed none."""

    def __init__(self, job: Job, cache: CodeCache) -> None:
        self._job, self._cache = job, cache
        self._suspects: list[Blob] = []

    def load(self, session: Session, runtime: Runtime) -> Exchange | None:
        """None if it must be tried again in a new sandbox, before the heuristic can be blamed."""
        job, cache = self._job, self._cache
        handed = [] if self._suspects else cache.find(runtime, job.source, job.ancestors)
        earlier, self._suspects = self._suspects, self._suspects or handed
        loading = session.ask(wire.Kind.LOAD, _request(job, handed), job.load_limit)
        is_sound = loading.kind == wire.Kind.READY or _raised(loading)
        if handed and not is_sound:
            return None
        if loading.kind == wire.Kind.READY:
            cache.discard(earlier)
            self._suspects = []
        if loading.compiled and not loading.timed_out:  # or a second try would get further
            cache.keep(runtime, job.source, handed, bytes(loading.compiled))
        return loading


def _request(job: Job, handed: Sequence[Blob]) -> str:
    compiled = [base64.b64encode(blob.content).decode() for blob in handed]
    request = {"source": job.source, "helpers": job.helpers, "seed": job.seed}
    return json.dumps(request | {"preload": modules_in(job.cases), "compiled": compiled})


def _raised(loading: Exchange) -> bool:
    """An ordinary exception, such as a compiler error, as against a lack of memory."""
    with contextlib.suppress(ValueError, KeyError, TypeError, RecursionError):
        return (
            loading.kind == wire.Kind.FAILURE and json.loads(loading.payload)["status"] == "error"
        )
    return False
