"""Following a run or an experiment in a browser."""

import logging
from pathlib import Path

from evoheur.errors import InputError
from evoheur.files.paths import given_path
from evoheur.files.records import quoted
from evoheur.watching.server import Watch
from evoheur.watching.views import stamp

log = logging.getLogger(__name__)


def watch(folder: str | Path, *, port: int = 0) -> Watch:
    """Serve a page that follows the folder, at `url`, until `close()` or the end of a `with`.

    The run or experiment need not have started. Port 0 is any that is free.
    """
    if type(port) is not int or not 0 <= port < 2**16:
        raise InputError(f"port: expected a number from 0 to 65535, got {quoted(port)}")
    place = given_path(folder).absolute()
    if place.is_file():
        raise InputError(f"{folder} is a file: give the folder of a run or an experiment")
    if not stamp(place):
        log.warning("Nothing has started in %s yet", folder)
    return Watch(place, port)
