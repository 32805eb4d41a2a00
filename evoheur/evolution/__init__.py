"""The evolutionary loop and its parts."""
