"""Whether pairs of the form (first, second) can all hold at once."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter


def cycle_in(pairs: Iterable[tuple[int, int]]) -> list[int]:
    """Ids that must each come before the next, the first of them again last; empty if none do."""
    graph: TopologicalSorter[int] = TopologicalSorter()
    for first, second in pairs:
        graph.add(second, first)
    try:
        graph.prepare()
    except CycleError as error:
        return error.args[1]
    return []
