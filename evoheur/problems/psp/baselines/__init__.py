"""Bundled heuristics: each is an ordinary heuristic file."""
