"""The host's handle on exact JSON, which is defined once, beside the worker."""

from typing import TYPE_CHECKING

from evoheur.resources import worker_module

if TYPE_CHECKING:
    from sandbox.worker import exact
else:
    exact = worker_module("exact")

__all__ = ["exact"]
