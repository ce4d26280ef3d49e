"""The storey's walls as an outside maker brings them, up to their lot of pieces."""

from inspections.workflows import lorries, pieces
from inspections.workflows.settings import edit_scope
from tests.support.attachments import SCAN
from tests.truth.clock import day, go_to
from tests.truth.storey import POURED, SENT, Storey


class BoughtStorey(Storey):
    delivery = None

    def build(self):
        edit_scope(self.project, by=self.engineer, asks_for_papers=True)
        pieces.order_outside([*self.walls, self.neighbour], by=self.engineer)
        go_to(SENT, 7)
        self.walls = self.afresh().walls
        self.lorry = self.arrive(self.walls)
        return self.receive()

    def arrive(self, walls, cast=POURED):
        load = [lorries.Carried(wall, "HG-1", day(cast)) for wall in walls]
        return lorries.record_lorry(load, by=self.world.inspector, maker="Another maker", scans=[SCAN])
