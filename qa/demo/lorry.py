"""Two of 5F's walls are bought in. Their lorry is at the gate, with its certificate, and waits to be inspected."""

from inspections.workflows import lorries, pieces
from qa.demo.papers import picture
from qa.demo.story import Demo

ORDER = 50
MAKER, CERTIFICATE = "示例外购构件厂", "HG-示例-001"


def build(demo: Demo) -> None:
    walls, inspector = demo.walls(5)[5:7], demo.people["inspector"]
    pieces.order_outside(walls, by=demo.people["engineer"])
    load = [lorries.Carried(wall, CERTIFICATE, demo.day(35)) for wall in walls]
    lorries.record_lorry(load, by=inspector, maker=MAKER, scans=[picture("演示用合格证", MAKER, CERTIFICATE)])
    lorries.tie_label(walls[0], "https://maker.example/pieces/1", by=inspector)
