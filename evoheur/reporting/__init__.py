"""A run as one HTML page, and schedules and comparisons as pictures."""
