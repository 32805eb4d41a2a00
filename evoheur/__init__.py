"""Evolve scheduling heuristics with a language model."""
