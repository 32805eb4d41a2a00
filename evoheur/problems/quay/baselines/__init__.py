"""Ordinary heuristic files."""
