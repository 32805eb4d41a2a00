"""The host's handle on the wire protocol, which is defined once, beside the worker."""

from typing import TYPE_CHECKING

from evoheur.resources import worker_module

if TYPE_CHECKING:
    from sandbox.worker import wire
else:
    wire = worker_module("wire")

__all__ = ["wire"]
