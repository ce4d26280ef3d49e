import pytest
from ifcopenshell import guid
from ifcopenshell.api import aggregate, context, geometry, material, project, pset, root, spatial, unit

from inspections.imports import services
from inspections.imports.layouts.features import laid_over
from inspections.imports.layouts.schedule import read_schedule
from inspections.imports.layouts.schedule_columns import COLUMNS
from inspections.imports.tables import ifc, read_file, read_table
from inspections.register.models import Piece, PieceType, Position
from inspections.site.geometry import plates_on
from tests.support.imports import listed, public_file, run_import
from tests.support.sheets import inspect
from tolerances.errors import InputError


def pieces(content):
    entries, problems = read_schedule(read_table(read_file(content), COLUMNS))
    assert problems == []
    return [entry.as_json(entry.codes[0]) for entry in entries]


def model(*walls, storey="3F"):
    """IFC4 in metres, with new GlobalIds each time. A wall is (mark, x, length, material); only its shape has sizes."""
    file = project.create_file(version="IFC4")
    whole = root.create_entity(file, "IfcProject", name="P")
    unit.assign_unit(file, [unit.add_si_unit(file, "LENGTHUNIT")])
    body = context.add_context(file, "Model", "Body", "MODEL_VIEW", parent=context.add_context(file, "Model"))
    building, level = (
        root.create_entity(file, "IfcBuilding", name="1#"),
        root.create_entity(file, "IfcBuildingStorey", name=storey),
    )
    aggregate.assign_object(file, [building], whole)
    aggregate.assign_object(file, [level], building)
    for mark, x, length, made_of in walls:
        wall = root.create_entity(file, "IfcWall", name="墙")
        spatial.assign_container(file, [wall], level)
        wall.ObjectPlacement = file.createIfcLocalPlacement(
            None, file.createIfcAxis2Placement3D(file.createIfcCartesianPoint((float(x), 1.0, 0.0)))
        )
        shape = geometry.add_wall_representation(file, body, length=length, height=2.65, thickness=0.2)
        geometry.assign_representation(file, wall, shape)
        material.assign_material(file, [wall], material=material.add_material(file, made_of))
        pset.edit_pset(file, pset.add_pset(file, wall, "Common"), properties={"Mark": mark, "IsExternal": True})
    return file.to_string().encode()


def test_sizes_come_from_the_shape_in_the_files_units_and_site_concrete_is_left_out():
    content = model(("W1", 0, 2.38, "混凝土 C30"), ("X", 3, 1.0, "现浇混凝土"), ("Y", 6, 1.0, "砌块"))
    [wall] = pieces(content)
    assert list(wall.values())[:7] == ["W1", "W1", "exterior-wall", "1", "3", ["2380", "2650", "200"], "C30"]


def test_a_revised_model_keeps_each_piece_though_ids_change_and_marks_repeat(world):
    def revise(*walls, **where):
        content = model(*((*wall, "混凝土 C30") for wall in walls), **where)
        return run_import("schedule", world.project, world.engineer, content)

    assert revise(("W1", 3, 2.38), ("W1", 6, 2.38)).counts == {"new": 2}
    inspect(Piece.objects.get(code="W1-2"), "finished", by=world.inspector, only=["width"])
    report = revise(("W1", 0, 2.38), ("W1", 3, 2.38), ("W2", 6, 2.4))
    assert report.counts == {"changed": 1, "new": 1, "known": 1}
    assert "inspected pieces that change (1): W1-2" in report.notes[-1].en
    assert {piece.code: piece.piece_type.width for piece in Piece.objects.all()} == {
        "W1-1": 2380,
        "W1-2": 2400,
        "W1-3": 2380,
    }
    assert revise(("W1", 0, 2.38), ("W1", 3, 2.38), storey="4F").counts == {"new": 2}


def test_without_the_extra_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(ifc, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="pip install ifcopenshell"):
        read_file(b"ISO-10303-21;", "a.ifc")


def test_a_model_cut_short_is_refused():
    with pytest.raises(InputError, match="cut short"):
        read_file(model(("W1", 0, 2.38, "C30"))[:-200], "a.ifc")


def test_public_slabs_and_their_other_revision(world):
    first, other = (public_file(f"ifc/GEELEN-Breedplaat-V1{name}.ifc") for name in ("", "-other-revision"))
    assert run_import("schedule", world.project, world.engineer, first).counts == {"new": 25}
    assert {piece.piece_type.kind for piece in Piece.objects.all()} == {"slab"}
    assert Piece.objects.get(code="Breedplaat [1]").piece_type.sizes == [2540, 1290, 60]
    assert "new" not in run_import("schedule", world.project, world.engineer, other).counts
    assert Piece.objects.count() == 25


def test_public_balconies_without_their_steel():
    found = pieces(public_file("ifc/MULTICOM-balkons.ifc").read_bytes())
    assert [(piece["mark"], piece["kind"], piece["storey"]) for piece in found] == [
        (f"BP-01-0{number}", "balcony", None) for number in (1, 2, 3)
    ]
    assert found[0]["size_mm"] == ["2920", "2040", "280"]


def test_public_zipped_slabs_with_no_marks():
    found = pieces(public_file("ifc/ROOT-prefab_balkons.ifczip").read_bytes())
    assert [(piece["kind"], piece["mark"]) for piece in found] == [("slab", None)] * 3
    assert len({piece["code"] for piece in found}) == 3


class Cast:
    """A model in mm, made of boxes as Tekla exports them: each part is a beam, whatever the piece."""

    def __init__(self):
        self.file = file = project.create_file(version="IFC4")
        root.create_entity(file, "IfcProject", name="P")
        unit.assign_unit(file)
        self.body = context.add_context(file, "Model", "Body", "MODEL_VIEW", parent=context.add_context(file, "Model"))

    def box(self, name, sizes, at=(0, 0, 0), kind="IfcBeam", made_of="CONCRETE/C30", along=(1, 0, 0)):
        file, part = self.file, root.create_entity(self.file, kind, name=name)
        axes = (file.createIfcDirection([float(each) for each in way]) for way in ((0, 0, 1), along))
        point = file.createIfcCartesianPoint([float(each) for each in at])
        part.ObjectPlacement = file.createIfcLocalPlacement(None, file.createIfcAxis2Placement3D(point, *axes))
        length, thickness, height = (size / 1000 for size in sizes)
        shape = geometry.add_wall_representation(file, self.body, length=length, height=height, thickness=thickness)
        geometry.assign_representation(file, part, shape)
        if made_of:
            material.assign_material(file, [part], material=material.add_material(file, made_of))
        return part

    def assembly(self, name, mark, *parts):
        whole = root.create_entity(self.file, "IfcElementAssembly", name=name)
        whole.Tag = mark
        self.file.createIfcRelAggregates(guid.new(), None, None, None, whole, parts)

    def content(self):
        return self.file.to_string().encode()


def cast_model():
    cast, north = Cast(), {"along": (0, 1, 0)}
    panel = cast.box("BEAM", (2380, 200, 2650), (5000, 1000, 0), **north)
    for sizes, at in (((900, 400, 1500), (5100, 1500, 900)), ((80, 400, 80), (5100, 3000, 300))):
        void = cast.box("", sizes, at, "IfcOpeningElement", "", **north)
        cast.file.createIfcRelVoidsElement(guid.new(), None, None, None, panel, void)
    plates = [
        cast.box("预埋钢板", (200, 10, 200), (5000, y, z), "IfcPlate", "Q235", **north)
        for y, z in ((1400, 0), (2700, 0), (1000, 1200), (2000, 2450))
    ]
    cast.assembly("PANEL", "W1", panel, *plates, cast.box("后浇带", (300, 200, 2650), (5000, 3380, 0), **north))
    steps = [cast.box("SLAB", (260, 1200, 170), (260 * n, 0, 170 * n), "IfcSlab") for n in range(8)]
    cast.assembly("ELEMENT", "S1", *steps)
    cast.assembly("楼梯间梁", "L1", cast.box("", (4000, 200, 400)))
    cast.assembly("COLUMN", "Z1", cast.box("", (500, 400, 3000)))
    return cast.content()


def test_a_piece_is_read_whole_with_its_openings_plates_and_place(world):
    content = cast_model()
    assert run_import("schedule", world.project, world.engineer, content).counts == {"new": 4}
    assert {each.mark: (each.kind, each.sizes) for each in PieceType.objects.all()} == {
        "W1": ("interior-wall", [2380, 2650, 200]),
        "S1": ("stair", [2080, 1200, 1360]),
        "L1": ("beam", [4000, 200, 400]),
        "Z1": ("column", [3000, 500, 400]),
    }
    wall = Position.objects.get(code="W1")
    assert wall.footprint == {"start": [4900, 1000], "end": [4900, 3380]}
    assert wall.piece_type.features["opening"] == [{"name": "O1", "values": {"width": "900", "height": "1500"}}]
    assert [plates_on(wall.piece_type, edge) for edge in ("bottom", "top", "left", "right")] == [
        ["HJ1", "HJ2"],
        ["HJ3"],
        ["VJ1"],
        [],
    ]
    assert run_import("schedule", world.project, world.engineer, content).counts == {"known": 4}


def test_a_model_takes_no_plate_off_a_type():
    had = {"plate": [{"name": "A", "values": {"designation": "x"}}, {"name": "B"}]}
    features, [warning] = laid_over(had, {"plate": [{"name": "HJ1", "values": {}}]})
    assert (features, "The type's are kept" in warning.en) == (had, True)


@pytest.mark.parametrize("encoding", ["utf-8", "gbk"])
def test_raw_chinese_and_a_quantity_in_its_own_unit(encoding):
    cast = Cast()
    cast.box("INSITU9", (2380, 200, 2650), kind="IfcWall")
    wall = root.create_entity(cast.file, "IfcWall", name="MADE1")
    material.assign_material(cast.file, [wall], material=material.add_material(cast.file, "C30"))
    metre = cast.file.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")
    sizes = (("Length", metre, 3.0), ("Width", None, 200.0), ("Height", metre, 2.65))
    quantities = [cast.file.createIfcQuantityLength(name, None, *size) for name, *size in sizes]
    pset.add_qto(cast.file, wall, "Base").Quantities = quantities
    content = (
        cast.content().replace(b"INSITU", "现浇剪力墙Q".encode(encoding)).replace(b"MADE", "预制外墙Q".encode(encoding))
    )
    assert [(each["code"], each["size_mm"]) for each in pieces(content)] == [("预制外墙Q1", ["3000", "2650", "200"])]


def test_a_group_is_changed_or_left_out_in_the_preview(client, world, run_jobs):
    client.force_login(world.engineer)
    source = services.upload(world.project, "schedule", cast_model(), by=world.engineer, name="a.ifc")
    services.check(source, by=world.engineer)
    run_jobs()
    url = source.get_absolute_url()
    chosen = {field.name: field.value() for field in client.get(url).context["questions"]}
    client.post(f"{url}answers/", chosen | {"group:panel-wall": "exterior-wall", "group:column-column": "leave-out"})
    run_jobs()
    client.post(f"{url}confirm/")
    run_jobs()
    assert dict(PieceType.objects.values_list("mark", "kind")) == {"W1": "exterior-wall", "S1": "stair", "L1": "beam"}


def test_a_message_names_the_object():
    content = model(("W1", 0, 2.38, "C30")).replace(b"'W1'", b"'7.00101E+13'")
    with pytest.raises(InputError, match=r"^object “7\.00101E\+13”: "):
        listed(content)
