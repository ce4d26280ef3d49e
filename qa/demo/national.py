"""A second project, under the national pack and GB 55032: one room of bought-in pieces, with both its lots signed."""

import base64
from decimal import Decimal
from functools import cached_property
from random import Random
from typing import Any

from inspections.acceptance.assessment import assess
from inspections.acceptance.models import AcceptanceLot
from inspections.core.attachments import attach
from inspections.core.jobs import run_here
from inspections.core.models import Organisation
from inspections.core.services import add_member
from inspections.documents import services
from inspections.documents.kind import kinds
from inspections.lab.models import MaterialKind, MaterialLot, SpecimenSet
from inspections.register.design_values import write_features
from inspections.register.models import Piece, PieceKind, Storey
from inspections.register.queries import pack_of
from inspections.register.services import pieces, places, projects
from inspections.site.models import Shift
from inspections.site.services.recording import Occasion
from inspections.site.sleeves import SLEEVE_GROUT
from inspections.workflows import grouting, laboratory, lorries, supervision
from inspections.workflows import site_records as site
from inspections.workflows.close_joint import close_joint
from inspections.workflows.pieces import order_outside
from inspections.workflows.remove_braces import remove_braces
from inspections.workflows.settings import confirm_table
from qa.demo.crew import Crew
from qa.demo.documents import ORIGIN
from qa.demo.lorry import MAKER
from qa.demo.papers import picture
from qa.demo.people import ACCOUNTS, ADMINISTRATOR, FIRMS, Kind
from qa.demo.story import NATIONAL_PROJECT, Demo
from tolerances.registry import NATIONAL_PACK

# Before the main project, whose records are then the newest of each kind.
ORDER = -10
SLEEVE, GROUT, CERTIFICATE = "GTQ4J-16", "示例套筒灌浆料", "HG-示例-101"
WITNESS = ACCOUNTS["supervising"][2]
OWNERS: dict[str, Any] = {"laboratory": "示例检测中心", "commissioned_by": "owner"}
# Days after the wall goes up.
GROUTED, FIRM, CAST = 1, 3, 4


class _WitnessedCrew(Crew):
    """Its samples and specimens have their witness, and the owner's laboratory tests them."""

    @cached_property
    def report(self) -> bytes:
        return picture("演示用检测报告", OWNERS["laboratory"])

    def material(self, kind: str) -> MaterialLot:
        if kind not in self._materials:
            number = len(self._materials) + 1
            values: dict[str, Any] = {"code": f"CL-{number:02}", "supplier": "示例建材公司", "witness": WITNESS}
            values |= {"name": GROUT if kind == SLEEVE_GROUT else "", "report": f"JC-CL-{number:02}", **OWNERS}
            self._materials[kind] = laboratory.receive_material(
                self.storey.scope, by=self.technician, kind=kind, delivered_on=self.day(-40), **values
            )
            self.inspect(self._materials[kind], "delivery", -10)
        return self._materials[kind]

    def witnessed_shift(self, plan: str, later: int, **values: Any) -> Shift:
        values |= {"worked_on": self.day(later), "name": "白班", "witness": WITNESS, "stands_by": True}
        return site.record_shift(self.storey, by=self.foreman, plan=plan, **values)

    def test_joints(self, kind: str, later: int, shift: Shift | None = None) -> None:
        values: dict[str, Any] = {"report": f"JC-JT-{self.day(later):%m%d}", "tested_on": self.day(later), **OWNERS}
        values |= {"sleeve": SLEEVE, "passed": True, "shift": shift, "witness": WITNESS, "scans": [self.report]}
        grouting.file_joint_test(self.material(SLEEVE_GROUT), by=self.technician, kind=kind, **values)

    def file_report(self, one: SpecimenSet) -> None:
        assert self.dice and one.due_on
        strength = round(one.required_mpa * self.dice.randint(118, 126) / 100, 1)
        values: dict[str, Any] = {"report": f"JC-{one.code}", "tested_on": one.due_on, "strength_mpa": strength}
        laboratory.file_report(one, by=self.technician, scans=[self.report], **values, **OWNERS)

    def done(self, hour: float, later: int) -> Occasion:
        return Occasion(done_at=self.at(hour, later))


def build(demo: Demo) -> None:
    storey = _storey(demo)
    engineer, foreman, inspector, technician = (
        demo.people[name] for name in ("engineer", "supervisor", "inspector", "technician")
    )
    crew = _WitnessedCrew(storey, engineer, foreman, inspector, technician, dice=Random(2))
    (wall,), slabs = crew.works.of_kind(PieceKind.INTERIOR_WALL), crew.works.of_kind(PieceKind.SLAB)
    order_outside([wall, *slabs], by=engineer)
    load = [lorries.Carried(piece, CERTIFICATE, crew.day(-40)) for piece in (wall, *slabs)]
    scan = picture("演示用合格证", MAKER, CERTIFICATE)
    lorries.record_lorry(load, by=inspector, maker=MAKER, scans=[scan], occasion=crew.done(8, -4))
    received = crew.receive()
    grout = _erect(crew, wall)
    _cast(crew, slabs)
    sets = crew.take_sets()
    for one in sets:
        crew.file_report(one)
    crew.crush(SpecimenSet.objects.filter(pk__in=[one.pk for one in sets]))
    crew.test_joints("parallel", GROUTED + 28, grout)
    remove_braces(storey, by=foreman, occasion=crew.done(15, CAST + 29))
    for lot in (received, crew.survey(later=CAST + 3)):
        _sign(demo, lot)


def _storey(demo: Demo) -> Storey:
    admin, by = demo.people[ADMINISTRATOR], demo.people["engineer"]
    firms = {kind: Organisation.objects.get(name=name) for kind, name in FIRMS.items()}
    project = projects.create_project(
        by=admin,
        id=None,
        code=NATIONAL_PROJECT,
        name="示例小学门卫室",
        standard=NATIONAL_PACK,
        is_demo=True,
        mandatory_code=True,
        asks_for_papers=True,
        contractor=firms[Kind.CONTRACTOR],
        contractor_lead="示例项目经理",
        supervising_firm=firms[Kind.SUPERVISING_FIRM],
        designer=firms[Kind.DESIGNER],
        construction_basis="装配式结构专项施工方案",
    )
    for username, (role, *_rest) in ACCOUNTS.items():
        add_member(project, demo.people[username], role, by=admin)
    storey = places.add_storey(places.add_building(project, by=by, code="1", name="门卫室"), by=by, name="1")
    room = places.add_room(storey, by=by, name="值班室")
    none: dict[str, dict[str, dict[str, object]]] = {name: {} for name in pack_of(project).features if name != "seam"}
    common: dict[str, Any] = {"by": by, "grade": "C30", "cover": Decimal(15), "drawing": "结施-08"}
    finish = {"exposed": False, "fair_faced": False, "seam_width": "20"}
    wall = pieces.add_piece_type(
        project,
        mark="NQ-2428",
        kind=PieceKind.INTERIOR_WALL,
        width=Decimal(2400),
        height=Decimal(2640),
        thickness=Decimal(200),
        values=finish | {"bar_connection": "sleeve", "sleeve_model": SLEEVE},
        features=write_features(none | {"sleeve": {str(number): {} for number in range(1, 5)}}),
        **common,
    )
    slab = pieces.add_piece_type(
        project,
        mark="DBD67-3012",
        kind=PieceKind.SLAB,
        length=Decimal(2820),
        width=Decimal(1200),
        thickness=Decimal(60),
        values=finish,
        features=write_features(none),
        **common,
    )
    for order, (code, piece_type) in enumerate((("Q01", wall), ("B01", slab), ("B02", slab)), 1):
        values: dict[str, Any] = {"piece_type": piece_type, "rooms": [room], "lifting_order": order, "seams": ["拼缝"]}
        pieces.add_position(project, by=by, code=f"1-1F-{code}", storey=storey, **values)
    return storey


def _erect(crew: _WitnessedCrew, wall: Piece) -> Shift:
    """Set the wall and grout it."""
    crew.lay_out()
    crew.test_joints("type", -90)
    crew.test_joints("process", -8)
    crew.inspect(wall, "starter-bars", -1)
    crew.install([wall])
    shift = crew.witnessed_shift(SLEEVE_GROUT, GROUTED, mix="水料比 0.13", material_lot=crew.material(SLEEVE_GROUT))
    crew.inspect(shift, "mixing", GROUTED, {"temperature": "18", "mix-temperature": "20"})
    grouting.record_mix(shift, by=crew.foreman, occasion=crew.done(9, GROUTED))
    grouting.start_grouting(wall, by=crew.foreman, occasion=crew.done(9.1, GROUTED))
    grouting.record_grouting(wall, by=crew.foreman, occasion=crew.done(9.3, GROUTED))
    crew.inspect(wall, "grouting", GROUTED)
    attach(shift, picture("演示用灌浆照片"), by=crew.foreman)
    tested: dict[str, Any] = {"method": "endoscope", "sleeves": "1, 3", "full": True, "occasion": crew.done(10, FIRM)}
    grouting.record_fullness_test(wall, by=crew.inspector, **tested)
    early = site.take_shift_set(shift, by=crew.technician, early=True)
    strengths = ["51.2", "53.0", "50.6", "52.4", "54.1", "51.8"]
    laboratory.record_test(early, by=crew.technician, tested_on=crew.day(FIRM), strengths_mpa=strengths)
    return shift


def _cast(crew: _WitnessedCrew, slabs: list[Piece]) -> None:
    """Lay the slabs once the grout is firm, have the joints accepted in ink, and cast."""
    for hour, slab in enumerate(slabs, 13):
        site.install(slab, by=crew.foreman, occasion=crew.done(hour, FIRM))
        crew.inspect(slab, "installation", FIRM)
    joints = crew.works.joints
    for joint in joints:
        crew.inspect(joint, "concealed", CAST)
    files: dict[str, Any] = {"scans": [picture("演示用隐蔽验收记录")], "photos": [picture("演示用接缝照片")]}
    supervision.accept_concealed(
        crew.storey, joints, by=crew.inspector, supervisor=WITNESS, occasion=crew.done(9, CAST), **files
    )
    for joint in joints:
        close_joint(joint, by=crew.foreman, occasion=crew.done(10, CAST))
    concrete: dict[str, Any] = {"mix": "C35-1", "required_mpa": Decimal(35), "volume_m3": Decimal(2)}
    crew.witnessed_shift(Shift.Work.CONCRETE, CAST, material_lot=crew.material(MaterialKind.SITE_CONCRETE), **concrete)
    for joint in joints:
        crew.inspect(joint, "cast-joint", CAST + 3)


def _sign(demo: Demo, lot: AcceptanceLot) -> None:
    by, project = demo.people["engineer"], lot.scope.project
    for doubt in assess(lot).doubts:
        if doubt.key.startswith("confirm "):
            confirm_table(project, doubt.key.removeprefix("confirm "), by=by, book="示例印刷本（演示，未实际核对）")
    lot = AcceptanceLot.objects.get(pk=lot.pk)
    document = services.start_signing(kinds()["lot-acceptance"], lot, project, by=by, origin=ORIGIN)
    drawing = base64.b64encode(picture("演示签名")).decode()
    for username in ("supervisor", "inspector", "supervising"):
        services.sign(document, drawing, by=demo.people[username])
    if document.job:
        run_here(document.job)
