"""The storey under a standard that asks for the whole record of sleeve grouting, in a project under GB 55032."""

from decimal import Decimal

from inspections.core.attachments import attach
from inspections.register.design_values import write_features
from inspections.workflows import grouting, laboratory, site_records, supervision
from inspections.workflows.close_joint import close_joint
from inspections.workflows.settings import edit_scope
from tests.support.attachments import SCAN, photo
from tests.support.confirming import confirm_everything
from tests.truth.bought import BoughtStorey
from tests.truth.clock import day, go_to, wait
from tests.truth.storey import CAST, CLOSED, INSTALLED, WALL, Storey

SLEEVE, GROUT, WITNESS = "GTQ4J-16", "CGM-85", "Supervisor"
OWNERS = {"laboratory": "Testing house", "commissioned_by": "owner", "report": "JC-1"}


class SleevedStorey(Storey):
    def __init__(self, key, walls=1):
        super().__init__(key, walls)
        edit_scope(self.project, by=self.engineer, mandatory_code=True)
        confirm_everything(self.project, self.engineer)
        self.joint_tests, self.mixes = {}, []

    def deliver(self, scope, kind, code):
        lot = super().deliver(scope, kind, code)
        if not scope.is_project:
            return lot
        name = GROUT if kind.endswith("grout") else ""
        return laboratory.correct_material(lot, by=self.world.technician, name=name, witness=WITNESS, **OWNERS)

    def crush(self, specimens, strength, **details):
        if not (specimens.scope.is_project and specimens.is_conclusive):
            return super().crush(specimens, strength, **details)
        details = {"by": self.world.technician, "tested_on": specimens.due_on, **OWNERS} | details
        return laboratory.file_report(specimens, strength_mpa=round(Decimal(strength), 1), scans=[SCAN], **details)

    def work_shift(self, plan, **values):
        return super().work_shift(plan, **{"witness": WITNESS, "stands_by": plan != "bedding"} | values)

    def test_joints(self, kind, lot=None, **values):
        made_in = self.shifts["sleeve-grout"] if kind == "parallel" else None
        usual = {"sleeve": SLEEVE, "tested_on": self.project.today(), "passed": True, "shift": made_in, **OWNERS}
        usual |= {"by": self.world.technician, "witness": WITNESS, "scans": [SCAN]}
        lot = lot or self.materials[self.project.pk, "sleeve-grout"]
        return grouting.file_joint_test(lot, kind=kind, **usual | values)

    def test_fullness(self, wall=None, **values):
        usual = {"method": "endoscope", "sleeves": "1, 2", "full": True, "by": self.world.inspector}
        return grouting.record_fullness_test(wall or self.wall, **usual | values)

    def _wall_type(self, size):
        values = {"exposed": False, "fair_faced": False, "seam_width": "20"}
        values |= {"bar_connection": "sleeve", "sleeve_model": SLEEVE}
        features = write_features({"plate": {"M1": {}}, "sleeve": {"1": {}, "2": {}}})
        return self.world.piece_type(f"YWQ-{size}", kind=WALL, values=values, features=features)

    def lay_out(self):
        super().lay_out()
        self.joint_tests |= {kind: self.test_joints(kind) for kind in ("type", "process")}

    def _install(self):
        go_to(INSTALLED, 7)
        for wall in self.walls:
            self.inspect(wall, "starter-bars")
        super()._install()

    def prepare_grout(self):
        go_to(CLOSED, 8)
        shift = self._begin_shift("sleeve-grout")
        self.early_set = site_records.take_shift_set(shift, by=self.world.technician, early=True)
        self.inspect(shift, "mixing", {"temperature": "18", "mix-temperature": "20"})
        attach(shift, photo(), by=self.world.supervisor)
        return shift

    def grout(self, wall, minutes=20):
        by = self.world.supervisor
        self.mixes.append(grouting.record_mix(self.shifts["sleeve-grout"], by=by))
        wait(minutes=5)
        grouting.start_grouting(wall, by=by)
        wait(minutes=minutes)
        return grouting.record_grouting(wall, by=by)

    def _close(self):
        by = self.world.supervisor
        self.prepare_grout()
        for wall in self.walls:
            self.grout(wall)
            self.inspect(wall, "grouting")
        self.fullness = self.test_fullness()
        for kind in self.standard.named_materials:
            site_records.use_material(self.storey, self.materials[self.project.pk, kind], by=by)
        go_to(CLOSED, 14)
        for joint in self.joints:
            self.inspect(joint, "concealed")
        self.acceptance = supervision.accept_concealed(
            self.storey, self.joints, by=self.world.supervising, photos=[photo()]
        )
        for joint in self.joints:
            close_joint(joint, by=by)
        go_to(CAST)
        self.crush(self.early_set, 40)
        self._begin_shift("cast-joint")

    def _finish(self):
        super()._finish()
        self.joint_tests["parallel"] = self.test_joints("parallel", tested_on=day(CLOSED + 28))


def storey_under(standard):
    if standard.bought:
        return BoughtStorey(standard.key)
    return (SleevedStorey if standard.sleeved else Storey)(standard.key)
