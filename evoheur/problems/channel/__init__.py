"""Vessel movements through a one-way channel, with tugboats (Xu et al., 2026)."""
