"""A run's settings: flat where users give them, and in small groups where the code reads them."""
