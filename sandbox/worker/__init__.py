"""What runs inside every kind of sandbox.

    host <-> supervisor -> loader (one heuristic) -> solver (one instance)

The supervisor never runs heuristic code, so if it falls silent the sandbox is at fault.
"""
