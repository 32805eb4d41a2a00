"""A run on disk: one folder with a versioned SQLite database."""
