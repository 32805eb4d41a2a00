"""The command line. Each command parses, calls and prints, and imports what it needs late."""
