"""Running an experiment: its plan, its folder, what is left to do, and doing it."""
