"""Rendering a drawing and finding marks in it, with no database."""

from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfWriter
from pypdf.annotations import Rectangle
from pypdf.generic import NameObject, TextStringObject

from inspections.imports.drawings import rendering
from inspections.plans.frames import agreeing, fit
from inspections.plans.marks import certain, find_marks
from inspections.register.models import PieceType, Position, Storey
from tests.support.attachments import photo
from tests.support.plans import SPOT, middle_of, sheet
from tolerances.errors import InputError


@pytest.fixture(autouse=True)
def _small(monkeypatch):
    monkeypatch.setattr(rendering, "SIDE", 600)


def render(content, page=1):
    return rendering.render(rendering.request(content, page, 3))


def changed(content, change):
    change(writer := PdfWriter(clone_from=BytesIO(content)))
    writer.write(output := BytesIO())
    return output.getvalue()


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
@pytest.mark.parametrize("angle", [0, 90, 180, 270, 30])
def test_a_mark_is_found_where_it_shows_on_a_turned_and_cropped_page(rotate, angle):
    texts = [("1-3F-W1", *SPOT, angle), ("Hidden", 30, 30)]
    picture, _size, words = render(sheet(texts, rotate=rotate, crop=(90, 70, 520, 350)))
    ((text, *at),) = words
    assert text == "1-3F-W1"
    assert at == pytest.approx(middle_of(picture, "G"), abs=4)


def test_stroked_text_is_found_by_its_comment():
    comment = Rectangle((SPOT[0] - 9, SPOT[1] - 4, SPOT[0] + 9, SPOT[1] + 4))
    comment.update(
        {NameObject("/T"): TextStringObject("AutoCAD SHX Text"), NameObject("/Contents"): TextStringObject("Q7")}
    )
    picture, _size, [(text, *at)] = render(changed(sheet([]), lambda writer: writer.add_annotation(0, comment)))
    assert (text, at) == ("Q7", pytest.approx(middle_of(picture, "G"), abs=2))


def test_only_a_whole_name_in_one_place_is_certain():
    types = {"Q1": "A1", "Q10": "A1", "Q2": "A1", "Q3": "A1", "Q4": "B1", "Q5": "C1", "Q6": "C1", "Q7": "A1", "9": "A1"}
    positions = {
        code: Position(code=f"1-3F-{code}", storey=Storey(name="3"), piece_type=PieceType(mark=mark))
        for code, mark in types.items()
    }
    texts = [("Q10", 50, 50), ("Q1-a", 50, 100), ("Q2", 150, 50), ("1-3F-Q2", 500, 50), ("q3, 2.4t", 250, 50)]
    texts += [
        ("B1", 350, 50),
        ("C1", 350, 150),
        ("Q7", 50, 300),
        ("Q7", 50.3, 300),
        ("9", 300, 300),
        ("11-3F-Q1", 90, 350),
    ]
    marks = find_marks(render(sheet(texts))[2], list(positions.values()), [])
    sure = {code: certain(marks).get(str(one.pk)) for code, one in positions.items()}
    assert {code for code, at in sure.items() if at} == {"Q10", "Q3", "Q4", "Q7"}
    assert sure["Q10"] == pytest.approx((50, 350), abs=3)
    offered = {code: len(marks.get(str(positions[code].pk), [])) for code in ("Q1", "Q2", "Q5", "9")}
    assert offered == {"Q1": 0, "Q2": 2, "Q5": 1, "9": 0}


def test_a_photographed_drawing_is_set_upright():
    assert render(photo((400, 300), orientation=6))[1:] == ((300, 400), [])


def huge():
    Image.new("1", (9000, 8000)).save(output := BytesIO(), "PNG")
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "page", "words"),
    [
        (lambda: sheet(pages=4), 1, "4 pages, more than 3"),
        (sheet, 2, "no page 2"),
        (lambda: changed(sheet(), lambda writer: writer.encrypt("x")), 1, "password"),
        (lambda: sheet(size=(6000, 40)), 1, "narrow"),
        (huge, 1, "64 megapixels"),
    ],
)
def test_a_drawing_past_a_limit_is_refused_with_the_cause(make, page, words):
    with pytest.raises(InputError) as refused:
        render(make(), page)
    assert words in refused.value.text.en


def test_a_label_that_moved_does_not_pull_a_revision_askew():
    points = [0, 900, 900j, 900 + 900j, 400]
    pairs = [(point, point * 2j + 50) for point in points]
    assert fit(agreeing([*pairs, (450j, 70)], 2000))(300 + 100j) == pytest.approx(-150 + 600j)
    assert agreeing([*pairs[:2], (450j, 70)], 2000) == []
