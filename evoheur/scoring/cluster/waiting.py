"""Waits that always end.

A task can outlive its cancellation: Dask swallows one in places, and so does Python 3.11's
`wait_for` if the answer comes at the same moment.
"""

import asyncio
from collections.abc import Awaitable, Iterable
from typing import Any, TypeVar

Value = TypeVar("Value")

_CANCELS, _PAUSE_SECONDS = 20, 0.1


async def cancel(tasks: Iterable[asyncio.Future[Any]]) -> None:
    """Cancel them until they end, or give up on them."""
    left = set(tasks)
    for task in left:  # an error that nobody has looked at would be logged
        task.add_done_callback(lambda ended: ended.cancelled() or ended.exception())
    for _ in range(_CANCELS):
        if not left:
            break
        for task in left:
            task.cancel()
        _, left = await asyncio.wait(left, timeout=_PAUSE_SECONDS)


async def within(seconds: float, work: Awaitable[Value]) -> Value:
    """The work's result, or TimeoutError."""
    working = asyncio.ensure_future(work)
    try:
        if not (await asyncio.wait([working], timeout=seconds))[0]:
            raise TimeoutError
        return working.result()
    finally:
        if not working.done():
            await cancel([working])


async def until(event: asyncio.Event, work: Awaitable[Value]) -> Value | None:
    """The work's result or, if the event comes first, None, with the work cancelled."""
    working, waiting = asyncio.ensure_future(work), asyncio.create_task(event.wait())
    try:
        await asyncio.wait([working, waiting], return_when=asyncio.FIRST_COMPLETED)
        return working.result() if working.done() else None
    finally:
        working.cancel()
        waiting.cancel()
