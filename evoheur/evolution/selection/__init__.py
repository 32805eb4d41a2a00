"""What to try next, and who stays in the running."""
