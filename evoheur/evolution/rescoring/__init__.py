"""Bringing a resumed run into line with a problem that has changed."""
