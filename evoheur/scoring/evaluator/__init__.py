"""Verdicts on answers. A user's evaluator runs in a process of its own, which can be killed."""
