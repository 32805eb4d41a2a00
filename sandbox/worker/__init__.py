"""What runs inside every kind of sandbox.

    host <-> supervisor -> template (the toolkit) -> loader (one heuristic) -> solver (one instance)

The supervisor never runs heuristic code, so if it falls silent the sandbox is at fault. The
template never sees a heuristic, an instance or an answer, so each loader starts with none.
"""
