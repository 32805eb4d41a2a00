"""What heuristics get to work with, and the lower bound. It needs only NumPy and Numba."""
