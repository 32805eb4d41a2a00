"""A run as one HTML page, and schedules as pictures."""
