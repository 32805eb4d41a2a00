"""Bundled heuristics for the feeder problem."""
