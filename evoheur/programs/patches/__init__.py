"""The ways in which models write edits: a small reader for each, and one form for them all."""
