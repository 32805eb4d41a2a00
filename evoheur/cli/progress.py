"""Progress on standard error: a live bar on a terminal, and plain lines in a log."""

import contextlib
import logging
import sys
import threading
import time
from collections.abc import Iterator

from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from evoheur.cli.output import console, plain
from evoheur.experiments.plans.folder import RUN_THREAD

_QUIET_SECONDS = 10


def _run_of(record: logging.LogRecord) -> str:
    """In an experiment."""
    name = record.threadName or ""
    return name.removeprefix(RUN_THREAD) if name.startswith(RUN_THREAD) else ""


def _message(record: logging.LogRecord) -> str:
    return f"[{run}] {record.getMessage()}" if (run := _run_of(record)) else record.getMessage()


class _Lines(logging.Handler):
    """A log has no spinner, so a long silence is broken: the longer it lasts, the less often."""

    def __init__(self) -> None:
        super().__init__()
        self._since = self._last = time.monotonic()
        self._closed_down = threading.Event()
        threading.Thread(target=self._beat, daemon=True).start()

    def emit(self, record: logging.LogRecord) -> None:
        self._since = time.monotonic()
        self._print(_message(record))

    def close(self) -> None:
        self._closed_down.set()
        super().close()

    def _beat(self) -> None:
        while not self._closed_down.wait(_QUIET_SECONDS / 10):
            silence = time.monotonic() - self._since
            if time.monotonic() - self._last >= max(_QUIET_SECONDS, silence / 6):
                self._print(f"Still at it, after {silence:.0f} s")

    def _print(self, text: str) -> None:
        self._last = time.monotonic()
        with contextlib.suppress(OSError, ValueError):  # a run outlasts its log
            sys.stderr.write(f"{time.strftime('%H:%M:%S')} {plain(text)}\n")
            sys.stderr.flush()


class _Live(logging.Handler):
    def __init__(self, bar: Progress) -> None:
        super().__init__()
        self._bar = bar
        self._task = bar.add_task("", total=None)

    def emit(self, record: logging.LogRecord) -> None:
        style = "yellow" if record.levelno >= logging.WARNING else None
        self._bar.console.print(plain(_message(record)), style=style, soft_wrap=True)
        if progress := getattr(record, "overall" if _run_of(record) else "progress", None):
            self._bar.update(
                self._task, total=1.001, completed=progress.fraction, description=progress.text
            )


@contextlib.contextmanager
def showing_progress() -> Iterator[None]:
    logger = logging.getLogger("evoheur")
    with contextlib.ExitStack() as stack:
        stack.callback(logger.setLevel, logger.level)
        stack.callback(setattr, logger, "propagate", logger.propagate)
        logger.setLevel(logging.INFO)
        logger.propagate = False
        handler: logging.Handler
        if sys.stderr.isatty():
            text = TextColumn("{task.description}", markup=False)
            columns = (SpinnerColumn(), BarColumn(20), TimeElapsedColumn(), text)
            bar = Progress(
                *columns, console=console(stderr=True), transient=True, redirect_stdout=False
            )
            handler = _Live(stack.enter_context(bar))
        else:
            handler = stack.enter_context(contextlib.closing(_Lines()))
        handler.addFilter(lambda record: not hasattr(record, "in_summary"))  # it is printed last
        logger.addHandler(handler)
        stack.callback(logger.removeHandler, handler)
        yield
