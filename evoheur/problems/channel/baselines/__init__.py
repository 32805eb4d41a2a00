"""Bundled heuristics for the channel problem."""
