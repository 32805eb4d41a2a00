"""The `evoheur` command. It imports nothing until it can answer for what goes wrong."""

import sys

INTERRUPTED = 130
FAILED = 2


def main() -> None:
    try:
        status = _run()
    except KeyboardInterrupt:
        status = INTERRUPTED
    sys.exit(status)


def _run() -> int | str | None:
    from evoheur.cli.failures import explain, explaining_threads
    from evoheur.cli.interrupts import Interrupts
    from evoheur.cli.streams import prepare_streams

    prepare_streams()
    interrupts = Interrupts()
    try:
        from evoheur.cli.app import app

        with interrupts, explaining_threads():
            try:
                app(prog_name="evoheur")
            finally:
                sys.stdout.flush()
    except SystemExit as ending:
        return ending.code
    except Exception as error:  # noqa: BLE001 - the last resort
        if interrupts.arrived:  # a library that is being imported turns one into an error
            return INTERRUPTED
        explain(error)
        return FAILED
    return 0


def __getattr__(name: str) -> object:
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from evoheur.cli.app import app

    return app
