"""The host's handle on the wire protocol, which is defined once, beside the worker."""

import importlib.util
from typing import TYPE_CHECKING

from evoheur.resources import bundled

if TYPE_CHECKING:
    from sandbox.worker import wire
else:
    _spec = importlib.util.spec_from_file_location("wire", bundled("sandbox") / "worker/wire.py")
    wire = importlib.util.module_from_spec(_spec)
    _spec.loader.exec_module(wire)

__all__ = ["wire"]
