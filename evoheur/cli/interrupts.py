"""Ctrl-C, and a batch system's SIGTERM, wherever in a command they land."""

import contextlib
import os
import signal
import sys
import threading
from typing import NoReturn

_AGAIN_SECONDS = 0.05


class Interrupts(contextlib.ExitStack):
    """Inside it, either signal raises KeyboardInterrupt."""

    arrived = False

    def __enter__(self) -> "Interrupts":
        numbers = [signal.SIGTERM]
        if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:  # as it is in a background job
            numbers.append(signal.SIGINT)
        for number in numbers:
            self.callback(signal.signal, number, signal.signal(number, self._interrupt))
        self.callback(setattr, sys, "unraisablehook", sys.unraisablehook)
        sys.unraisablehook = self._dropped
        return self

    def _interrupt(self, *_: object) -> NoReturn:
        self.arrived = True
        raise KeyboardInterrupt

    def _dropped(self, lost: "sys.UnraisableHookArgs") -> None:
        """Python drops what a finaliser or a callback from C raises, so an interrupt is resent.

        Any other such error stops nothing, and is no concern of the user's.
        """
        if issubclass(lost.exc_type, KeyboardInterrupt):
            again = threading.Timer(_AGAIN_SECONDS, os.kill, (os.getpid(), signal.SIGTERM))
            again.daemon = True
            again.start()
            self.callback(again.cancel)
