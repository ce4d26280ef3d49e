import re

import pytest

from tests.support.design import designed_keys
from tolerances.design.loading import design_rules
from tolerances.design.wording import in_words
from tolerances.formulas import parse_formula
from tolerances.provisions import provisions
from tolerances.registry import load_pack


@pytest.mark.parametrize(
    ("formula", "worded"),
    [
        ("slenderness <= (5 if degree == 8 else 6)", "高宽比 ≤ （烈度 = 8时取 5，否则取 6）"),
        ("floor_opening <= 0.3 * floor_width", "楼板最大洞口尺寸 ≤ 0.3 × 该处楼板宽度"),
        ("category == 'B' and not has_infill", "抗震设防类别 = 乙类，且非“有填充墙”"),
    ],
)
def test_a_formula_reads_in_the_words_of_its_quantities(formula, worded):
    building = design_rules(load_pack("cecs-dry")).topic("building")
    assert in_words(parse_formula(formula), building).zh == worded


@pytest.mark.parametrize("standard", designed_keys())
def test_no_symbol_of_a_pack_is_left_in_the_chinese(standard):
    for topic in design_rules(load_pack(standard)).topics.values():
        for check in topic.checks:
            for formula in filter(None, (check.test, *check.conditions)):
                assert not re.search(r"_|\b(if|and|or|not)\b", in_words(formula, topic).zh), check.key


def test_a_rule_to_confirm_shows_the_figures_of_every_topic_that_it_serves():
    shared = provisions(load_pack("cecs-dry"))["design:cecs-dry/6.5.6/persistent"]
    assert "Horizontal joint, Vertical joint" in shared.name.en
    shown = " ".join(values for _name, values in shared.figures)
    assert "30 → 14.3" in shown and "10.9s 16 → 100" in shown
