import asyncio

from qa.server import turns


def begun_while_none_ends(paths, wait):
    begun = []

    async def run():
        finish = asyncio.Event()

        async def application(scope, receive, send):
            begun.append(scope["path"])
            await finish.wait()

        server = turns.TabletsTakeTurns(application)
        requests = asyncio.gather(*(server({"path": path}, None, None) for path in paths))
        await wait(begun)
        found = list(begun)
        finish.set()
        await requests
        return found

    return asyncio.run(run())


def test_a_page_does_not_wait_behind_tablets(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN_SECONDS", None)
    begun = begun_while_none_ends([turns.SYNC_PATH] * 5 + ["/"], lambda begun: asyncio.sleep(0.05))
    assert sorted(begun) == ["/", turns.SYNC_PATH, turns.SYNC_PATH]


def test_syncs_that_wait_for_a_lock_hold_up_no_others(monkeypatch):
    async def all_begin(begun):
        async with asyncio.timeout(30):
            while len(begun) < 5:
                await asyncio.sleep(0.01)

    monkeypatch.setattr(turns, "LONGEST_TURN_SECONDS", 0.01)
    assert len(begun_while_none_ends([turns.SYNC_PATH] * 5, all_begin)) == 5
