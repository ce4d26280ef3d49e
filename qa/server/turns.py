import asyncio
from typing import Any

SYNC_PATH = "/api/v1/sync/"
AT_ONCE = 2
LONGEST_TURN_SECONDS = 1


class TabletsTakeTurns:
    """Tablets come back into signal together. Their syncs would take every thread, and pages would wait behind them.

    A turn ends after a second even if its request has not, so that one which waits for a lock holds up no other.
    """

    def __init__(self, application: Any) -> None:
        self.application, self._turns = application, asyncio.Semaphore(AT_ONCE)

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        if not scope["path"].startswith(SYNC_PATH):
            await self.application(scope, receive, send)
            return
        async with self._turns:
            request = asyncio.ensure_future(self.application(scope, receive, send))
            await asyncio.wait([request], timeout=LONGEST_TURN_SECONDS)
        await request
