import pytest

from inspections.core.models import Subject

CODES = ("1-3F-Q01", "1_3F_Q01", "1Z3FZQ01", "1#3F/q02", "东楼-3F-墙1", "100%-A", "A\\B.C D")


@pytest.mark.parametrize(
    "text", ["1-3f", "_3F_", "z3f", "#3F/Q", "楼-3", "墙", "0%-", "%", "\\B", ".c d", "q0", "none"]
)
def test_search_finds_exactly_the_codes_that_hold_the_text(world, text):
    for code in CODES:
        world.piece(code)
    found = Subject.objects.filter(kind="piece", code__icontains=text).values_list("code", flat=True)
    assert set(found) == {code for code in CODES if text.upper() in code.upper()}
