"""Sandboxes: three ways to launch the worker, and one conversation with it."""
