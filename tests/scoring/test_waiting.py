"""A cluster's waits, which need no cluster to try."""

import asyncio
import contextlib

import pytest

from evoheur.scoring.cluster.waiting import within


@pytest.mark.parametrize("swallowed", [1, 1000])
def test_a_wait_ends_even_if_its_work_swallows_cancellations(swallowed):
    async def stubborn():
        for _ in range(swallowed + 1):
            with contextlib.suppress(asyncio.CancelledError):
                await asyncio.sleep(600)

    with contextlib.closing(asyncio.new_event_loop()) as loop:
        work = loop.create_task(stubborn())
        with pytest.raises(TimeoutError):
            loop.run_until_complete(within(0.01, work))
        assert work.done() == (swallowed == 1)
        while work.cancel():
            loop.run_until_complete(asyncio.sleep(0))
