"""Tugboats, a continuous berth and quay cranes, after Chu, Zhang, Chen and Yu (2024)."""
