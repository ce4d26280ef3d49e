"""One storey's dossier with two worker processes, against one

From the request to the finished job, through Redis, in turns. Each worker first builds one unmeasured dossier.
"""

from datetime import datetime
from statistics import median

from tests.benchmarks.aims import at_least
from tests.support.processes import wait_for
from tests.support.sites import PROGRAM

ROUNDS = 3


def first_storey():
    from inspections.register.models import Storey

    return str(Storey.objects.get(scope__code="BENCH", building__code="A", name="1").pk)


def build(api, storey):
    asked = api.post("exports/", json={"scope": "BENCH", "kind": "dossier", "storey": storey}).json()

    def finished():
        job = api.get(f"jobs/{asked['job']['id']}/").json()
        return job if job["finished_at"] else None

    job = wait_for(finished, "the dossier", seconds=1800, pause=1)
    assert job["state"] == "done", job["error"]
    return (datetime.fromisoformat(job["finished_at"]) - datetime.fromisoformat(job["created_at"])).total_seconds()


def measure(small, large):
    storey, seconds = small.call(first_storey), {1: [], 2: []}
    small.env["REDIS_URL"] = f"redis://127.0.0.1:{small.redis_port}/0"
    small.start_processes(
        {"redis": small.redis_command(), "web": [*PROGRAM, "serve", "--web-only", "--port", small.port]}
    )
    small.wait_for_web()
    api = small.api(token=small.facts["token"])
    for processes in (1, 2) * ROUNDS:
        small.start_processes({"worker": [*PROGRAM, "worker", "--processes", processes]})
        build(api, storey)
        seconds[processes].append(build(api, storey))
        small.kill("worker")
    small.kill()
    one, two = map(median, seconds.values())
    yield f"{two:.1f} against {one:.1f} s, the median of {ROUNDS}: {at_least(one / two, 1.6)}"
