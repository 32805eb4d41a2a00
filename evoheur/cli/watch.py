"""`evoheur watch`"""

import contextlib
import sys
import threading
from pathlib import Path
from typing import Annotated

import typer

import evoheur
from evoheur.cli.output import print_error, say
from evoheur.cli.progress import showing_progress
from evoheur.files.paths import given_path


def watch(
    folder: Annotated[
        Path, typer.Argument(parser=given_path, help="A run's or an experiment's folder.")
    ],
    port: Annotated[int, typer.Option(help="On 127.0.0.1. By default, any that is free.")] = 0,
) -> None:
    """Serve a page that follows a run or an experiment, to this machine only."""
    with showing_progress():
        server = evoheur.watch(folder, port=port)
    with server, contextlib.suppress(KeyboardInterrupt):
        say(server.url)
        sys.stdout.flush()
        print_error("open that address in a browser; Ctrl-C stops only the page")
        threading.Event().wait()
