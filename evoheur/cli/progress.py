"""Progress on standard error: a live bar on a terminal, and plain lines in a log."""

import contextlib
import logging
import sys
import time
from collections.abc import Iterator

from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from evoheur.cli.output import console, plain


class _Lines(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        with contextlib.suppress(OSError):  # a run outlasts its log
            print(
                time.strftime("%H:%M:%S"), plain(record.getMessage()), file=sys.stderr, flush=True
            )


class _Live(logging.Handler):
    def __init__(self, bar: Progress) -> None:
        super().__init__()
        self._bar = bar
        self._task = bar.add_task("", total=None)

    def emit(self, record: logging.LogRecord) -> None:
        style = "yellow" if record.levelno >= logging.WARNING else None
        self._bar.console.print(plain(record.getMessage()), style=style, soft_wrap=True)
        if progress := getattr(record, "progress", None):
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
        handler: logging.Handler = _Lines()
        if sys.stderr.isatty():
            text = TextColumn("{task.description}", markup=False)
            columns = (SpinnerColumn(), BarColumn(20), TimeElapsedColumn(), text)
            bar = Progress(
                *columns, console=console(stderr=True), transient=True, redirect_stdout=False
            )
            handler = _Live(stack.enter_context(bar))
        logger.addHandler(handler)
        stack.callback(logger.removeHandler, handler)
        yield
