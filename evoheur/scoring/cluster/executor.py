"""An executor whose jobs run on the cluster. It can be imported without Dask."""

import asyncio
import importlib.util
import logging
import threading
from concurrent.futures import Future

from evoheur.errors import InputError
from evoheur.scoring.job import Job
from evoheur.scoring.options import ScoringOptions
from evoheur.scoring.outcome import Outcome

log = logging.getLogger(__name__)


class ClusterExecutor:
    """Talks to the cluster from an event loop of its own, where every wait can be cut short."""

    def __init__(self, options: ScoringOptions, *, bundled_only: bool) -> None:
        if not importlib.util.find_spec("distributed"):
            raise InputError("--scheduler needs Dask: install evoheur's `cluster` extra")
        from evoheur.scoring.cluster.dispatch import Dispatcher

        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, name="cluster", daemon=True)
        self._dispatcher = Dispatcher(options, bundled_only=bundled_only)
        self._thread.start()
        try:
            opening = asyncio.run_coroutine_threadsafe(self._dispatcher.open(), self._loop)
            self.workers, self.sandbox = opening.result()
        except BaseException:
            self.close()
            raise

    def submit(self, job: Job) -> Future[list[Outcome]]:
        return asyncio.run_coroutine_threadsafe(self._dispatcher.score(job), self._loop)

    def close(self) -> None:
        if self._loop.is_closed():
            return
        # Dask reports its own chores, such as reconnecting, as crashes when they are cut short.
        self._loop.set_exception_handler(lambda _, context: log.debug(context["message"]))
        chatter = logging.getLogger("distributed.client")
        chatter.addFilter(self._from_elsewhere)
        try:
            asyncio.run_coroutine_threadsafe(self._dispatcher.close(), self._loop).result()
        finally:
            chatter.removeFilter(self._from_elsewhere)
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()

    def _from_elsewhere(self, record: logging.LogRecord) -> bool:
        return record.thread != self._thread.ident
