"""Setting heuristics side by side, and testing whether they differ."""
