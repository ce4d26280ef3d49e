"""A made-up site crew that takes a storey through its work under any standard, for the demo and for tests."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import cached_property
from random import Random
from typing import Any

from inspections.acceptance.models import AcceptanceLot
from inspections.acceptance.services import open_lot
from inspections.acceptance.site_checks import drawn_stages
from inspections.core.models import Inspectable, User
from inspections.lab.evaluation import lots_with
from inspections.lab.models import MaterialKind, MaterialLot, MaterialState, SetVerdict, SpecimenSet
from inspections.lab.queries import material_state
from inspections.lab.services import receive_material
from inspections.register.models import Instrument, Piece, PieceKind, Storey
from inspections.register.services.instruments import add_calibration, add_instrument
from inspections.sheets.blanks import Limits
from inspections.site import bolting
from inspections.site.geometry import WALLS, jointed_positions
from inspections.site.models import CoefficientTest, Fastening, Joint, NodeCount, Shift
from inspections.site.queries import NodeView, node_views, wrenches
from inspections.site.services.bolts import Pass, draw_nodes, set_bolting_rules
from inspections.site.services.layout import NodeDesign
from inspections.site.services.recording import F, Occasion
from inspections.site.specimens import shortfalls
from inspections.site.works import Works
from inspections.workflows import site_records as site
from inspections.workflows.close_joint import close_joint
from inspections.workflows.laboratory import open_concrete_lot, record_test
from inspections.workflows.receive_piece import accept_piece
from inspections.workflows.sheets import submit_sheet
from qa.demo.readings import Key, Value, entries_for
from tolerances.bolts.torque import Band, Basis

DESIGNATION = "4x10.9s M16-200-200-6"
COEFFICIENTS = [Decimal(value) / 1000 for value in (128, 131, 126, 133, 129, 127, 132, 130)]


class _EnteredAtOnce(Occasion):
    """The made-up crew records on the spot. A check that arrives weeks later would need a second person."""

    def stamp(self, record: F, by: User) -> F:
        super().stamp(record, by)
        record.created_at = record.done_at
        return record


@dataclass
class Crew:
    """The walls go up `days_ago`. With `dice` the readings scatter; without, each is on its target."""

    storey: Storey
    engineer: User
    foreman: User
    inspector: User
    technician: User
    days_ago: int = 40
    dice: Random | None = None
    _materials: dict[str, MaterialLot] = field(default_factory=dict)

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.storey.scope)

    @property
    def works(self) -> Works:
        return Works.of_storey(self.storey)

    def day(self, later: int = 0) -> date:
        return self.storey.scope.today() - timedelta(days=self.days_ago - later)

    def at(self, hour: float, later: int = 0) -> datetime:
        return datetime.combine(self.day(later), time(), self.storey.scope.zone) + timedelta(hours=hour)

    def inspect(
        self, subject: Inspectable, stage: str, later: int = 0, values: Mapping[Key, Value] | None = None
    ) -> None:
        if (blank := self.limits.blank(subject, stage)) and blank.lines:
            entries = entries_for(blank, values, dice=self.dice)
            submit_sheet(subject, stage, entries, by=self.inspector, blank=blank, inspected_on=self.day(later))

    def material(self, kind: str) -> MaterialLot:
        """A released lot that the project has, or else a new one."""
        if kind not in self._materials:
            known = MaterialLot.objects.filter(scope=self.storey.scope, kind=kind).order_by("delivered_on")
            lot = next((lot for lot in known if material_state(lot) == MaterialState.RELEASED), None)
            if lot is None:
                values: dict[str, Any] = {
                    "code": f"{self.day(-10):%y%m%d}-{len(self._materials) + 1}",
                    "supplier": "示例建材公司",
                }
                lot = receive_material(
                    self.storey.scope, by=self.technician, kind=kind, delivered_on=self.day(-10), **values
                )
                self.inspect(lot, "delivery", -9)
            self._materials[kind] = lot
        return self._materials[kind]

    @cached_property
    def wrench(self) -> Instrument:
        if known := wrenches(self.storey.scope).first():
            return known
        values: dict[str, Any] = {"code": "NJ-01", "name": "数显扭矩扳手", "resolution": Decimal("0.1"), "unit": "N·m"}
        wrench = add_instrument(self.storey.scope, by=self.engineer, **values)
        add_calibration(
            wrench, by=self.engineer, certificate="JZ-0412", valid_from=self.day(-60), valid_to=self.day(300)
        )
        return wrench

    def open_lot(self, kind: str) -> AcceptanceLot:
        known = self.storey.lots.filter(kind=kind, cancelled_reason="").first()
        return known or open_lot(self.storey.scope, by=self.engineer, kind=kind, storey=self.storey)

    def receive(self, later: int = -4) -> AcceptanceLot:
        lot, pieces = self.open_lot("pieces"), self.works.pieces
        drawn = drawn_stages(pieces)
        for piece in pieces:
            self.inspect(piece, "receiving", later, {"rough-faces": True})
            if "receiving-size" in drawn[piece.pk]:
                self.inspect(piece, "receiving-size", later)
            accept_piece(piece, by=self.inspector, occasion=Occasion(done_at=self.at(10, later)))
        self.inspect(lot, "pieces-lot", later)
        return lot

    def lay_out(self, runs: Sequence[Sequence[int]] = (), fastening: str = Fastening.TORQUE) -> None:
        """Runs are of indexes in lifting order. By default the walls form one ring."""
        walls = jointed_positions(self.storey)
        ring = [*range(len(walls)), 0] if len(walls) > 2 else range(len(walls))
        plated = any(wall.piece_type.features.get("plate") for wall in walls)
        design = (
            NodeDesign(DESIGNATION, fastening=fastening, bolt_lot=self.material(MaterialKind.BOLTS)) if plated else None
        )
        site.lay_out(
            self.storey, by=self.engineer, runs=[[walls[i] for i in run] for run in runs or [ring]], design=design
        )

    def prepare_bolts(self, **report: str) -> None:
        lot, project = self.material(MaterialKind.BOLTS), self.storey.scope
        if not bolting.rules_of(project):
            set_bolting_rules(project, by=self.engineer, basis=Basis.DESIGN.value)
        if not CoefficientTest.objects.filter(bolt_lot=lot).exists():
            values = {"grade": "10.9s", "size": "M16", "report": "NJXS-001", **report}
            occasion = Occasion(done_at=self.at(14, -2))
            site.record_coefficients(lot, COEFFICIENTS, by=self.technician, occasion=occasion, **values)
        site.assign_bolt_lot(self.storey, lot, by=self.foreman)

    def shift(self, plan: str, later: int = 0) -> Shift:
        concrete = plan == Shift.Work.CONCRETE
        kind = MaterialKind.BEDDING_MORTAR if plan == Shift.Work.BEDDING else plan
        return site.record_shift(
            self.storey,
            by=self.foreman,
            plan=plan,
            worked_on=self.day(later),
            name="白班",
            mix="C35-1" if concrete else "水料比 0.14",
            material_lot=None if concrete else self.material(kind),
            required_mpa=Decimal(35 if concrete else 60 if plan == Shift.Work.BEDDING else 85),
            volume_m3=Decimal(18) if concrete else None,
        )

    def install(self, pieces: Iterable[Piece] | None = None) -> None:
        items = self.limits.pack.lots["installation"].items
        if any(item.source.params == {"work": "bedding", "required": True} for item in items):
            self.shift("bedding")
        pieces = list(self.works.pieces if pieces is None else pieces)
        for number, piece in enumerate(pieces):
            # All stand by noon, before the first bolt is tightened.
            hour = 8 + number / max(4, len(pieces) / 4)
            site.install(piece, by=self.foreman, occasion=Occasion(done_at=self.at(hour)))
            self.inspect(piece, "installation")

    def fill(self) -> None:
        """Grout, cores and cast joints, where the standard has them."""
        works = self.works
        grouted = {piece: plan for piece in works.pieces if (plan := works.grout_plan(piece))}
        for plan in dict.fromkeys(grouted.values()):
            self.shift(plan, 1)
        for piece in works.pieces:
            if piece in grouted:
                site.record_grouting(
                    piece, by=self.foreman, started_at=self.at(9, 1), occasion=Occasion(done_at=self.at(9.3, 1))
                )
            for stage in ("grouting", "core-fill", "protection"):
                self.inspect(piece, stage, 1)
        if any(joint.cast for joint in works.joints):
            self.shift(Shift.Work.CONCRETE, 2)
        for state in works.fastened_by(Fastening.WELDED):
            self.inspect(state.node, "weld", 1)

    def _torque(self, band: Band) -> Decimal:
        return round(band.target * (1 + Decimal(self.dice.randint(-35, 35)) / 1000 if self.dice else 1), 1)

    def tighten(self, views: Iterable[NodeView] | None = None, start: datetime | None = None) -> None:
        for number, view in enumerate(node_views(self.works) if views is None else views):
            node, begun = view.state.node, (start or self.at(13)) + timedelta(minutes=4 * number)
            if node.fastening == Fastening.TWIST_OFF:
                tails = [0] * len(node.bolts)
                site.count_at_node(node, NodeCount.Of.TAILS, tails, by=self.foreman, occasion=Occasion(done_at=begun))
            elif view.targets:
                steps = ((bolting.FIRST, view.targets.first), (bolting.FINAL, view.targets.final))
                order = [(bolt, step, band) for step, band in steps for bolt in bolting.from_the_centre(node.bolts)]
                passes = [
                    Pass(bolt, step, self._torque(band), begun + timedelta(seconds=20 * count))
                    for count, (bolt, step, band) in enumerate(order)
                ]
                site.tighten(node, passes, by=self.foreman, wrench=self.wrench)

    def click(self, view: NodeView, start: datetime) -> None:
        """A node by click wrench, which is first checked at both settings."""
        assert view.targets
        node, passes = view.state.node, []
        for step, band in ((bolting.FIRST, view.targets.first), (bolting.FINAL, view.targets.final)):
            setting, before = round(band.target, 0), Occasion(done_at=start - timedelta(minutes=20))
            check = site.check_wrench(self.wrench, setting, setting + 2, by=self.foreman, occasion=before)
            passes += [Pass(bolt, step, wrench_check=check) for bolt in bolting.from_the_centre(node.bolts)]
        site.tighten(node, passes, by=self.foreman, wrench=self.wrench, occasion=Occasion(done_at=start))

    def check_bolts(self) -> None:
        """Whatever waits for a check, the morning after."""
        draw_nodes(self.storey, by=self.inspector)
        occasion = _EnteredAtOnce(device_time=self.at(9, 1))
        for view in node_views(self.works):
            node = view.state.node
            for bolt in view.to_check:
                assert view.targets
                found = self._torque(view.targets.checks[Basis.DESIGN])
                site.check_torque(node, bolt, found, by=self.inspector, wrench=self.wrench, occasion=occasion)
            if view.for_threads and not view.state.count_of(NodeCount.Of.THREADS):
                threads = [self.dice.choice((2, 3)) if self.dice else 3 for _ in node.bolts]
                site.count_at_node(node, NodeCount.Of.THREADS, threads, by=self.inspector, occasion=occasion)

    def inspect_joints(self, *stages: str) -> list[Joint]:
        joints = self.works.joints
        for joint in joints:
            for stage in stages or ("concealed", "cast-joint", "sealing"):
                self.inspect(joint, stage, 2)
        return joints

    def close_joints(self) -> None:
        for joint in self.inspect_joints("concealed"):
            close_joint(joint, by=self.foreman, occasion=Occasion(done_at=self.at(10, 2)))
        self.inspect_joints("cast-joint", "sealing")

    def name_materials(self) -> None:
        works = self.works
        kinds = [MaterialKind.SEALANT] if works.of_kind(PieceKind.EXTERIOR_WALL) else []
        if works.of_kind(*WALLS) and "core-fill" in self.limits.pack.forms:
            kinds = [MaterialKind.REINFORCEMENT]
        for kind in kinds:
            site.use_material(
                self.storey, self.material(kind), by=self.foreman, occasion=Occasion(done_at=self.at(14, 2))
            )

    def take_sets(self, short: int = 0) -> list[SpecimenSet]:
        return [
            site.take_shift_set(shortfall.shifts[0], by=self.technician)
            for shortfall in shortfalls(self.works)
            for _ in range(shortfall.missing - short)
        ]

    def crush(self, sets: Iterable[SpecimenSet]) -> None:
        for one in sets:
            if one.verdict == SetVerdict.AWAITED:
                mean = one.required_mpa * Decimal("1.2")
                found = [
                    mean + (self.dice.randint(-20, 20) * Decimal("0.1") if self.dice else 0)
                    for _ in range(one.values_needed)
                ]
                record_test(one, by=self.technician, tested_on=one.due_on, strengths_mpa=found)
            if one.grade and not lots_with(one):
                span = {"cast_from": one.cast_on, "cast_to": one.cast_on}
                open_concrete_lot(one.scope, by=self.engineer, grade=one.grade, **span)

    def spray(self, highest: Storey | None = None, area: int = 80, later: int = 10) -> None:
        if not (self.limits.pack.water_test and self.works.of_kind(PieceKind.EXTERIOR_WALL)):
            return
        lot = site.plan_water_lots(self.storey, highest or self.storey, by=self.engineer, area_m2=Decimal(area))[0]
        for number in range(1, lot.places + 1):
            sizes: dict[str, Any] = {"area_m2": Decimal(12), "flow": Decimal("3.5"), "started_at": self.at(9, later)}
            ended = Occasion(done_at=self.at(9.5, later + 1))
            site.record_spray(lot, by=self.inspector, place=f"十字缝 {number}", leaked=False, occasion=ended, **sizes)

    def survey(self, values: Mapping[str, Mapping[Key, Value]] | None = None, later: int = 3) -> AcceptanceLot:
        """The sheets that the lot's samples call for. `values` goes by piece code."""
        lot = self.open_lot("installation")
        pieces = list(lot.pieces())
        drawn = drawn_stages(pieces)
        for piece in pieces:
            for stage in sorted(set(drawn[piece.pk]) - {"receiving-size"}):
                self.inspect(piece, stage, later, (values or {}).get(piece.code))
        return lot
