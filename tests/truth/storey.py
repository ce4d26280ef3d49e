"""One small conforming storey under any standard, from mould to bolt, built through the workflows in order of time.

What is done comes from the standard's pack. Use it inside `clock.running()`.
"""

from copy import copy
from datetime import timedelta
from decimal import Decimal

from django.db.models import Model
from django.utils import timezone

from inspections.acceptance.site_checks import drawn_stages
from inspections.factory.services.batches import add_batch, add_pieces
from inspections.factory.services.deliveries import add_delivery
from inspections.factory.services.equipment import add_mould, add_plates, fit_plates
from inspections.factory.services.plate_lots import fit_plate_lot, receive_plates
from inspections.factory.strength import sets_wanted
from inspections.lab.models import MaterialKind, SpecimenSet
from inspections.lab.services import receive_material
from inspections.register.design_values import write_features
from inspections.register.models import Project
from inspections.sheets.blanks import Limits
from inspections.site.models import Fastening, Joint, Node, NodeCount
from inspections.site.services.bolts import Pass, draw_nodes, set_bolting_rules
from inspections.site.services.layout import NodeDesign
from inspections.site.services.recording import Occasion
from inspections.site.specimens import shortfalls
from inspections.site.works import Works
from inspections.workflows import dispatch, laboratory, production, site_records
from inspections.workflows.close_joint import close_joint
from inspections.workflows.instruments import add_calibration, add_instrument
from inspections.workflows.lots import open_lot
from inspections.workflows.places import add_building, add_room, add_storey
from inspections.workflows.receive_piece import accept_piece
from inspections.workflows.remove_braces import remove_braces
from inspections.workflows.sheets import submit_sheet
from qa.demo.readings import entries_for
from tests.support.register import make_world
from tests.truth.clock import day, go_to, moment, wait
from tolerances.curing import CuringPoint
from tolerances.registry import load_pack, standard_keys

# The day of each step.
DELIVERED, PREPARED, POURED, DEMOULDED, RELEASED, SENT = 0, 30, 31, 32, 60, 61
INSTALLED, CLOSED, CAST, SEALED, SPRAYED, SIGNED = 63, 64, 65, 70, 80, 95

NODE = "4x10.9s M16-200-200-6"
COEFFICIENTS = [Decimal("0.128"), Decimal("0.132")] * 4
# k·Pc·d and k·P·d, with k = 0.130 and the pretensions of a 10.9s M16 bolt, 110 and 100 kN.
FINAL_NM, CHECK_NM = Decimal("228.8"), Decimal(208)
# Hours after the pour, and the concrete's temperature.
STEAM = ((0, 20), (2, 22), (3, 32), (4, 42), (5, 50), (7, 50), (9, 50), (10, 42), (11, 34), (12, 28), (20, 22))
BEFORE_POUR = ("on-mould", "pre-pour")
AFTER_POUR = ("demould", "finished", "appearance")
WALL = "exterior-wall"
_BOUGHT = "-bought"


class Standard:
    """What a standard asks of a storey of outside walls. It needs no database, so tests can be listed from it."""

    def __init__(self, key):
        self.key, self.pack, self.bought = key, load_pack(key.removesuffix(_BOUGHT)), key.endswith(_BOUGHT)
        sources = [item.source for item in self.pack.lots["installation"].items]
        required = [source for source in sources if source.params.get("required")]
        self.bolted = any(source.evidence == "bolts" for source in required)
        self.welded = self.bolted and any(form.stage == "weld" for form in self.pack.forms.values())
        self.plated = bool(self.pack.form_for("plate", "plate"))
        self.plated_by_lot = self.plated and not self.bolted
        self.grouted = bool(self.pack.form_for("piece", "grouting", WALL))
        self.sleeved = bool(self.pack.form_for("hold-point", "sleeve-limits"))
        self.cast = bool(self.pack.form_for("joint", "cast-joint"))
        self.bedded = "bedding" in self.pack.specimens
        self.sprayed = any(source.evidence == "water_test" for source in sources)
        used = {use for source in sources for use in source.params.get("used", ())}
        self.named_materials = sorted(used & {"sealant", "reinforcement"})
        stages = dict.fromkeys(source.stage or source.params.get("stage") for source in sources)
        self.joint_stages = [stage for stage in stages if stage and self.pack.form_for("joint", stage)]
        self.wall_stages = [stage for stage in stages if stage and self.pack.form_for("piece", stage, WALL)]
        self.factory_stages = [one for one in (*BEFORE_POUR, *AFTER_POUR) if self.pack.form_for("piece", one, WALL)]


STANDARDS = [Standard(key) for key in standard_keys()]
# Its walls come from an outside maker, and get no further than the gate.
BOUGHT = Standard(f"cecs-dry{_BOUGHT}")


class Storey:
    """Each wall bounds a room of its own. `neighbour` is a planned wall of another type, in another building."""

    def __init__(self, key, walls=1):
        go_to(DELIVERED)
        self.standard = Standard(key)
        self.world = make_world(f"P{Project.objects.count() + 1}", self.standard.pack.key)
        world = self.world
        self.project, self.factory, self.engineer = world.project, world.factory, world.engineer
        self.storey, self.wall_type = world.storey("1"), self._wall_type("2428")
        self.rooms = [add_room(self.storey, by=self.engineer, name=f"10{number}") for number in range(1, walls + 1)]
        self.walls = [
            world.piece(f"Q{room.name}", storey=self.storey, piece_type=self.wall_type, rooms=[room], seams=["S1"])
            for room in self.rooms
        ]
        self.wall = self.walls[0]
        elsewhere = add_storey(add_building(self.project, by=self.engineer, code="2"), by=self.engineer, name="1")
        self.neighbour = world.piece("Q201", storey=elsewhere, piece_type=self._wall_type("3028"))
        self.sheets, self.materials, self.lots, self.shifts, self.documents = {}, {}, {}, {}, {}

    def afresh(self):
        """A copy with every record read again, since a rollback does not undo what was changed in memory."""
        twin = copy(self)
        vars(twin).update(_read_again(vars(self)), world=copy(self.world))
        return twin

    def build(self):
        return self.make().receive().erect()

    def make(self):
        self._buy_materials()
        self._pour()
        self._demould()
        self._send()
        return self

    def receive(self):
        go_to(SENT, 14)
        lot = self.lots["pieces"] = self.open_lot("pieces")
        drawn = drawn_stages(self.walls)
        for wall in self.walls:
            for stage in ("receiving", *dict.fromkeys(drawn[wall.pk])):
                self.inspect(wall, stage)
        self.inspect(lot, "pieces-lot")
        for wall in self.walls:
            accept_piece(wall, by=self.world.inspector)
        return self

    def erect(self):
        self.lay_out()
        self._install()
        if self.standard.bolted:
            self._bolt()
        self._close()
        self._finish()
        return self

    def open_lot(self, kind):
        return open_lot(self.project, by=self.engineer, kind=kind, storey=self.storey)

    def inspect(self, subject, stage, values=None, **details):
        """A sheet that conforms but for `values`, if the standard has the form. The first of each stage is kept."""
        blank = Limits(subject.scope).blank(subject, stage)
        if not (blank and blank.lines):
            return None
        details.setdefault("by", self.world.inspector)
        sheet = submit_sheet(subject, stage, entries_for(blank, {"rough-faces": True} | (values or {})), **details)
        self.sheets.setdefault(stage, sheet)
        return sheet

    def deliver(self, scope, kind, code):
        values = {"supplier": "Supplier", "certificate": f"ZS-{code}", "quantity": Decimal(20)}
        if "sleeve" in kind.split("-")[-1:]:
            values["bar_strength_mpa"] = Decimal(540)
        by = self.world.technician
        return receive_material(scope, by=by, kind=kind, code=code, delivered_on=day(DELIVERED), **values)

    def crush(self, specimens, strength, **details):
        details = {"by": self.world.technician, "tested_on": specimens.due_on or self.project.today()} | details
        return laboratory.record_test(specimens, strengths_mpa=[str(strength)] * specimens.values_needed, **details)

    def new_wrench(self, code):
        values = {"name": "Torque wrench", "resolution": Decimal("0.1"), "unit": "N·m"}
        return add_instrument(self.project, by=self.engineer, code=code, **values)

    def calibrate(self, wrench, first=DELIVERED, last=DELIVERED + 360):
        period = {"valid_from": day(first), "valid_to": day(last)}
        return add_calibration(wrench, by=self.engineer, certificate=f"JZ-{wrench.code}-{first}", **period)

    def test_coefficient(self, lot, values=COEFFICIENTS, **details):
        details = {"grade": "10.9s", "size": "M16", "report": "NJ-1"} | details
        return site_records.record_coefficients(lot, values, by=self.world.technician, **details)

    def tighten(self, node, final=FINAL_NM, wrench=None, **details):
        steps = (("first", FINAL_NM / 2), ("final", final))
        passes = [Pass(bolt, step, torque) for step, torque in steps for bolt in node.bolts]
        return site_records.tighten(node, passes, by=self.world.supervisor, wrench=wrench or self.wrench, **details)

    def check(self, node, torque=CHECK_NM, bolts=None, wrench=None, **details):
        details |= {"by": self.world.inspector, "wrench": wrench or self.wrench}
        return [site_records.check_torque(node, bolt, torque, **details) for bolt in bolts or node.bolts]

    def count_threads(self, node, threads=3, **details):
        values = [threads] * len(node.bolts)
        return site_records.count_at_node(node, NodeCount.Of.THREADS, values, by=self.world.inspector, **details)

    def work_shift(self, plan, **values):
        concrete = plan == "cast-joint"
        usual = {
            "worked_on": self.project.today(),
            "name": "day",
            "mix": "C35-1" if concrete else "0.14",
            "material_lot": self.materials[self.project.pk, _material_of(plan)],
            "required_mpa": Decimal({"cast-joint": 35, "bedding": 60}.get(plan, 85)),
            "volume_m3": Decimal(3) if concrete else None,
        }
        return site_records.record_shift(self.storey, by=self.world.supervisor, plan=plan, **usual | values)

    def spray(self, place, begun, **values):
        """For a day and a half hour."""
        usual = {"area_m2": Decimal(12), "flow": Decimal("3.5"), "leaked": False}
        ended = Occasion(done_at=begun + timedelta(hours=24.5), already_done=True)
        by = self.world.inspector
        return site_records.record_spray(
            self.water_lot, by=by, place=place, started_at=begun, occasion=ended, **usual | values
        )

    def sets_of(self, subject, purpose="acceptance"):
        return list(SpecimenSet.objects.filter(taken_for=subject.pk, purpose=purpose).order_by("code"))

    def _wall_type(self, size):
        values = {"exposed": False, "fair_faced": False, "seam_width": "20", "bar_connection": "sleeve"}
        if self.standard.bolted:
            return self.world.piece_type(f"DYWQ-{size}-2HJ-2VJ", kind=WALL, values=values)
        plates = write_features({"plate": {"M1": {}} if self.standard.plated else {}})
        return self.world.piece_type(f"YWQ-{size}", kind=WALL, values=values, features=plates)

    def _plans(self):
        standard = self.standard
        worked = {"bedding": standard.bedded, "sleeve-grout": standard.grouted, "cast-joint": standard.cast}
        return [plan for plan, is_worked in worked.items() if is_worked]

    def _buy_materials(self):
        standard = self.standard
        papers = standard.pack.form_for("hold-point", "release-papers", WALL)
        named = [standard.pack.rules[key].item for key in papers.rules] if papers else []
        in_factory = ["precast-concrete", "reinforcement", *(kind for kind in named if kind in MaterialKind.values)]
        in_factory += ["plate-steel"] * standard.plated + ["sleeve"] * standard.grouted
        on_site = [*map(_material_of, self._plans()), *standard.named_materials, *["bolts"] * standard.bolted]
        for scope, kinds in ((self.factory, in_factory), (self.project, on_site)):
            for kind in dict.fromkeys(kinds):
                self.materials[scope.pk, kind] = self.deliver(scope, kind, f"{kind}-1")
        # By now their 28-day strengths are known.
        go_to(PREPARED - 1)
        self.delivery_sheets = {key: self.inspect(lot, "delivery") for key, lot in self.materials.items()}

    def _pour(self):
        go_to(PREPARED)
        by, sizes = self.world.inspector, {"length": Decimal(2650), "width": Decimal(2380), "thickness": Decimal(200)}
        self.mould = add_mould(self.factory, by=self.engineer, code="M1", kind=WALL, **sizes)
        self.inspect(self.mould, "mould")
        lots = [lot for (scope, kind), lot in self.materials.items() if scope == self.factory.pk]
        concrete = {"mix": "C30-1", "grade": 30, "shift": "day", "volume": Decimal(5), "heated": True}
        self.batch = add_batch(self.factory, by=by, material_lots=lots, **concrete)
        add_pieces(self.batch, self.walls, self.mould, by=by)
        self.plates = []
        for wall in self.walls:
            for place in wall.facts().features.get("plate", ()):
                steel = self.materials[self.factory.pk, "plate-steel"]
                if self.standard.plated_by_lot:
                    self._fit_by_lot(wall, steel)
                    continue
                self.plates += add_plates(steel, by=by, designation=NODE if self.standard.bolted else "")
                self.inspect(self.plates[-1], "plate")
                fit_plates(wall, {place.name: self.plates[-1]}, by=by)
            for stage in BEFORE_POUR:
                self.inspect(wall, stage)
        go_to(POURED, 10)
        production.pour_batch(self.batch, by=by, air_temperature=Decimal(18))
        self.inspect(self.batch, "pour")
        for plan, count in sets_wanted(self.batch):
            for _ in range(count):
                laboratory.take_specimens(self.batch, by=self.world.technician, **plan)

    def _fit_by_lot(self, wall, steel):
        """Five of the six are measured, and the wall gets the other."""
        by = self.world.inspector
        self.plate_lot = receive_plates(steel, by=by, code=f"GB-{wall.code}", count=6)
        for plate in self.plate_lot.plates.filter(sampled=True):
            self.inspect(plate, "plate")
        fit_plate_lot(wall, self.plate_lot, by=by)
        self.plates += self.plate_lot.plates.filter(piece=wall)

    def _demould(self):
        go_to(DEMOULDED)
        production.record_curing(self.batch, steam_log(), by=self.world.inspector)
        self.crush(self.sets_of(self.batch, "demould")[0], 23)
        production.demould_pieces(self.walls, by=self.world.inspector)
        for wall in self.walls:
            for stage in AFTER_POUR:
                self.inspect(wall, stage)
        production.accept_first_piece(self.wall, by=self.engineer, attendees="Maker, contractor and supervisor")

    def _send(self):
        go_to(POURED + 28)
        for specimens in self.sets_of(self.batch):
            self.crush(specimens, 39)
        self.concrete_lot = self._evaluate(self.factory, 30, POURED)
        go_to(RELEASED)
        production.release_pieces(self.walls, by=self.engineer, papers="ZL-1")
        go_to(SENT, 7)
        by = self.world.inspector
        self.delivery = add_delivery(self.factory, self.project, by=by)
        dispatch.load_pieces(self.delivery, self.walls, by=by)
        self.inspect(self.delivery, "transport")
        dispatch.dispatch(self.delivery, by=by)
        for wall in self.walls:
            wall.refresh_from_db()

    def _evaluate(self, scope, grade, cast):
        return laboratory.open_concrete_lot(
            scope, by=self.engineer, grade=grade, cast_from=day(cast), cast_to=day(cast)
        )

    def lay_out(self):
        go_to(INSTALLED - 1)
        design = None
        if self.standard.bolted:
            self.bolt_lot = self.materials[self.project.pk, "bolts"]
            self.coefficient_test = self.test_coefficient(self.bolt_lot)
            set_bolting_rules(self.project, by=self.engineer, basis="design")
            self.wrench = self.new_wrench("NB-1")
            self.calibration = self.calibrate(self.wrench)
            design = NodeDesign(NODE, bolt_lot=self.bolt_lot)
        site_records.lay_out(
            self.storey, by=self.engineer, runs=[[wall.position for wall in self.walls]], design=design
        )
        self.joints = list(Joint.objects.filter(storey=self.storey).order_by("code"))
        self.nodes = list(Node.objects.filter(joint__in=self.joints).order_by("code"))
        if self.standard.welded:
            self.weld = site_records.edit_node(self.nodes.pop(), by=self.engineer, fastening=Fastening.WELDED)

    def _begin_shift(self, plan):
        if plan not in self._plans():
            return None
        shift = self.shifts[plan] = self.work_shift(plan)
        for shortfall in shortfalls(Works.of_storey(self.storey)):
            for _ in range(shortfall.missing if shift in shortfall.shifts else 0):
                site_records.take_shift_set(shift, by=self.world.technician)
        return shift

    def _install(self):
        go_to(INSTALLED, 8)
        shift = self._begin_shift("bedding")
        for wall in self.walls:
            site_records.install(wall, by=self.world.supervisor, shift=shift)
            self.inspect(wall, "installation")

    def _bolt(self):
        go_to(INSTALLED, 10)
        for node in self.nodes:
            self.tighten(node)
        if self.standard.welded:
            self.inspect(self.weld, "weld")
        go_to(INSTALLED, 15)
        draw_nodes(self.storey, by=self.world.inspector)
        for node in self.nodes:
            self.check(node)
            self.count_threads(node)

    def _close(self):
        go_to(CLOSED, 8)
        by = self.world.supervisor
        if shift := self._begin_shift("sleeve-grout"):
            for wall in self.walls:
                begun = timezone.now()
                wait(minutes=20)
                site_records.record_grouting(wall, by=by, started_at=begun, shift=shift)
                self.inspect(wall, "grouting")
        for kind in self.standard.named_materials:
            site_records.use_material(self.storey, self.materials[self.project.pk, kind], by=by)
        go_to(CLOSED, 14)
        for joint in self.joints:
            self.inspect(joint, "concealed")
            close_joint(joint, by=by)
        go_to(CAST)
        self._begin_shift("cast-joint")

    def _finish(self):
        go_to(SEALED)
        self.lots["installation"] = self.open_lot("installation")
        later = (
            *((joint, stage) for joint in self.joints for stage in self.standard.joint_stages),
            *((wall, stage) for wall in self.walls for stage in self.standard.wall_stages),
        )
        for subject, stage in later:
            if stage not in ("concealed", "installation"):
                self.inspect(subject, stage)
        if self.standard.sprayed:
            area = Decimal(12 * len(self.walls))
            [self.water_lot] = site_records.plan_water_lots(self.storey, self.storey, by=self.engineer, area_m2=area)
            go_to(SPRAYED + 2)
            for number in range(self.water_lot.places):
                self.spray(f"Cross {number + 1}", moment(SPRAYED))
        for shift in self.shifts.values():
            for specimens in self.sets_of(shift):
                go_to((specimens.due_on - day(0)).days)
                self.crush(specimens, shift.required_mpa * Decimal("1.25"))
        if "cast-joint" in self.shifts:
            self._evaluate(self.project, 35, CAST)
        go_to(SIGNED - 1)
        remove_braces(self.storey, by=self.world.supervisor)
        go_to(SIGNED)


def steam_log(poured=POURED):
    return [CuringPoint(moment(poured, 10 + hours), Decimal(degrees), Decimal(18)) for hours, degrees in STEAM]


def _material_of(plan):
    return {"bedding": "bedding-mortar", "cast-joint": "site-concrete"}.get(plan, plan)


def _read_again(value):
    if isinstance(value, dict):
        return {key: _read_again(one) for key, one in value.items()}
    if isinstance(value, list):
        return [_read_again(one) for one in value]
    return type(value)._base_manager.get(pk=value.pk) if isinstance(value, Model) else value
