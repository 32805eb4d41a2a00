"""A heuristic and some instances in, checked outcomes out."""
