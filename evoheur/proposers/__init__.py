"""Where new heuristics come from, and how their replies are read."""
