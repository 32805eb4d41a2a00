"""For modules that only baselines get. Each of this problem's is whole in its own file."""
