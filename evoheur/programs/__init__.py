"""Source code as data: read, edited and compared, and never run."""
