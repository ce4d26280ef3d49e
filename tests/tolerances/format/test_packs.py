import re
from decimal import Decimal

import pytest

from tests.support.packs import DOCS, HEADING, company_pack, facts_of
from tolerances.blank import blank_sheet, single_line
from tolerances.errors import InputError
from tolerances.format.source import PackError, read_source
from tolerances.listing import allowed
from tolerances.registry import load_pack, parse_pack, standard_keys

TABLE = "tables:\n  7.10:\n    name: 表 | Table\n    method: 尺量 | Tape\n    rules:\n"
GAP = TABLE + "      gap: {name: 缝 | Gap, kind: value, upper: 0.1}\n"
FORM = "forms:\n  a: {name: 表 | Form, subject: piece, stage: finished, rules: 7.10}\n"
LOT = "lots:\n  a:\n    name: 批 | Lot\n    prefix: '01'\n    dominant:\n      1: {name: 项 | Item, source: %s}\n"
DRY = "extends: cecs-dry@1\n"


def rule(fields):
    return TABLE + f"      gap: {{name: 缝 | Gap, {fields}}}\n"


def aliases_of_aliases():
    levels = [f"  a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(9)]
    return "design:\n  a0: &a0 x\n" + "".join(levels)


def test_there_are_five_standards_and_their_status_is_stated():
    assert {key: load_pack(key).status for key in standard_keys()} == {
        "gb-precast": "national",
        "cecs-dry": "draft",
        "cecs-hybrid": "draft",
        "db21-monolithic": "provisional",
        "db37-5257": "published",
        "fujian-review": "published",
    }
    with pytest.raises(InputError, match="no version 99"):
        load_pack("cecs-dry", 99)


def test_the_examples_in_the_manual_work():
    texts = re.findall(r"```yaml\n(.*?)```", (DOCS / "packs.md").read_text(encoding="utf-8"), re.S)
    whole, tighter = (parse_pack(text) for text in texts)
    sizes = whole.lots["pieces"].items[1]
    assert (sizes.dominant, sizes.source.subject, whole.sampling[sizes.source.of].percent) == (False, "piece", 5)
    assert whole.form_for("batch", "pour").rules == ("acme/4.2/time",)
    assert allowed(tighter.rule("cecs-dry/7.5.2/width")) == "±3 → ±2"


def test_numbers_stay_exact_and_a_clause_stays_text():
    gap = company_pack(GAP).rule("acme/7.10/gap")
    assert (gap.clause, gap.upper.constant) == ("7.10", Decimal("0.1"))


def test_the_digest_follows_content_and_not_layout():
    assert company_pack(GAP).digest == company_pack("# A comment\n" + GAP.replace(", ", ",  ")).digest
    assert company_pack(GAP).digest != company_pack(GAP.replace("0.1", "0.2")).digest


def test_anchors_and_merges_work():
    pack = company_pack(GAP.replace("gap: ", "gap: &gap ") + "      wide: {<<: *gap, upper: 9}\n")
    assert [allowed(rule) for rule in pack.rules.values()] == ["≤ 0.1", "≤ 9"]


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ("tables: [a\nforms: b\n", 8, "not valid YAML"),
        ("key: again\n", 7, "given twice"),
        ("tabels: {}\n", 7, "not a known field"),
        ("note: only English\n", 7, "中文 | English"),
        ("note: !custom a\n", 7, "tags"),
        ("note: *nowhere\n", 7, "no anchor"),
        ("design: &a {b: *a}\n", 7, "no anchor"),
        ("note: 注 | a\x00\n", 7, "control character"),
        ('note: "注 | a\\0"\n', 7, "control character"),
        ("[a]: b\n", 7, "plain text"),
        ("---\nkey: b\n", 7, "one YAML document"),
        pytest.param("note: " + "[" * 40, 7, "deeper than 16", id="deep"),
        pytest.param("note: " + "a" * 4001, 7, "at most 4,000", id="long"),
        pytest.param("#" * 1_000_000, 1, "larger than", id="large"),
        pytest.param(aliases_of_aliases(), 13, "Too much content", id="aliases"),
        (rule("kind: size, upper: 1"), 12, "'signed'"),
        (rule("kind: value, uper: 1"), 12, "uper: This is not a known field"),
        (rule("kind: value"), 12, "at least one limit"),
        (rule("kind: signed, upper: 1"), 12, "lower and upper"),
        (rule("kind: signed, lower: 1, upper: -2"), 12, "above the upper"),
        (rule("kind: signed, within: 1, upper: 2"), 12, "each end once"),
        (rule("kind: magnitude, within: 1"), 12, "only upper"),
        (rule("kind: check, upper: 1"), 12, "no limits"),
        (rule("kind: check, serious: true, force: should"), 12, "cannot be serious"),
        (rule("kind: check, points: 0"), 12, "at least 1"),
        (rule("kind: check, optional: no"), 12, "true or false"),
        (rule("kind: check, per: fin"), 12, "not declared under features"),
        (rule("kind: value, upper: 1, raw: twist"), 12, "magnitude"),
        (rule("kind: value, upper: 1, bands: [{upper: 2}]"), 12, "inside each band"),
        (rule("kind: value, upper: L/2"), 12, "its L"),
        (rule("kind: value, upper: widht/2"), 12, "“widht” is not declared"),
        (rule("kind: value, upper: round(width)"), 12, "not allowed in a formula"),
        (GAP + FORM.replace("7.10", "7.10/gaps"), 14, "“7.10/gaps” was not found"),
        (GAP + FORM.replace("7.10", "cecs-dry/7.5.2"), 14, "under borrows"),
        (GAP + FORM.replace("rules", "kinds: wall, rules"), 14, "not a kind of piece"),
        (GAP + FORM + "  b: {like: a}\n", 15, "same subject, stage and kind"),
        (GAP + FORM + "  b: {like: b}\n", 15, "circle"),
        (GAP + FORM + "  b: {like: a, stage: storage, without: 7.10}\n", 15, "required"),
        (GAP + FORM + LOT % "{stage: survey}", 20, "No form has the stage"),
        (GAP + FORM + LOT % "{stage: finished, of: rooms}", 20, "“rooms” was not found"),
        (GAP + FORM + LOT % "{stage: finished, evidence: bolts}", 20, "either a stage"),
        (GAP + FORM + LOT % "{}", 20, "either a stage"),
        ("borrows:\n  cecs-wet: {version: 1, note: 注 | Note}\n", 8, "no standard"),
        ("borrows:\n  cecs-dry: {version: 1, note: 注 | Note, tables: 1}\n", 8, "no table"),
        (DRY + "design:\n  additions:\n    roof: {}\n", 10, "There is no “roof”"),
        ("extends: cecs-dry@9\n", 7, "no version 9"),
        ("tighten: {7.5.2/width: {within: 2}}\n", 7, "needs `extends`"),
        (DRY + "tighten:\n  7.5.2/width: {lower: -1, upper: 3.01}\n", 9, "would loosen"),
        (DRY + "tighten:\n  7.5.2/bow: {upper: L/1200}\n", 9, "would loosen"),
        (DRY + "tighten:\n  7.5.2/bow: {lower: 0}\n", 9, "cannot take"),
        (DRY + "tighten:\n  7.5.2/width: {force: should}\n", 9, "'shall'"),
        (DRY + "tighten:\n  7.5.2: {force: shall}\n  7.5.2/width: {within: 2}\n", 10, "tightened twice"),
        (DRY + "features:\n  plate: {name: 板 | Plate}\n", 9, "inherited"),
        (DRY + GAP.replace("7.10", "7.5.2"), 9, "inherited"),
    ],
)
def test_a_bad_pack_is_refused_with_file_line_and_cause(body, line, cause):
    with pytest.raises(PackError) as refusal:
        company_pack(body)
    assert refusal.value.text.en.startswith(f"acme.yaml, line {line}: ")
    assert refusal.value.text.zh.startswith(f"acme.yaml 第 {line} 行：")
    assert cause in refusal.value.text.en


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "required"),
        ("- a list", "mapping"),
        (HEADING.encode("gb18030"), "line 4: The file is not UTF-8"),
        (HEADING.replace("acme", "cecs-dry"), "built-in"),
        (HEADING.replace("company", "published"), "line 6"),
        (HEADING.replace("format: 1", "format: 2"), "line 1"),
    ],
)
def test_a_file_that_is_no_companys_pack_is_refused(content, cause):
    with pytest.raises(PackError, match=cause):
        parse_pack(content)


def test_two_files_of_a_pack_cannot_give_the_same_entry():
    source = read_source("forms: {a: 1}\nfacts: {x: 1}", "one.yaml")
    source.absorb(read_source("forms: {b: 2}\nfacts: {x: 2}", "two.yaml"))
    assert source.data == {"forms": {"a": "1", "b": "2"}, "facts": {"x": "1"}}
    with pytest.raises(PackError, match=r"three.yaml, line 2: .* already given in two.yaml"):
        source.absorb(read_source("forms:\n  b: 3", "three.yaml"))


def test_a_form_for_the_kind_wins_and_no_form_is_none():
    pack = company_pack(GAP + FORM + "  b: {like: a, kinds: slab}\n")
    assert [pack.form_for("piece", "finished", kind).key for kind in ("slab", "beam")] == ["b", "a"]
    assert pack.form_for("piece", "survey", "slab") is None


def test_a_lot_can_start_from_another():
    more = "  b: {like: a, without: 1, general: {2: {name: 项 | Item, source: {evidence: bolts}}}}\n  c: {like: a}\n"
    lots = company_pack(GAP + FORM + LOT % "{stage: finished}" + more).lots
    assert [(item.key, item.source.evidence) for item in lots["b"].items] == [("2", "bolts")]
    assert (lots["c"].prefix, lots["c"].items[0].source.rules) == ("01", ("acme/7.10/gap",))


def test_a_tightened_pack_keeps_its_keys_and_leaves_the_built_in_one_alone():
    pack = company_pack("extends: cecs-hybrid@1\ntighten: {4/width: {upper: 3}}\n")
    line = single_line(pack, pack.find_rule("4", "width"), rough=True)
    assert (line.rule, line.lower, line.upper, line.basis.document) == ("cecs-hybrid/4/width", -6, 3, "acme@1")
    assert (pack.standard, load_pack("cecs-hybrid").rule(line.rule).tightening) == ("cecs-hybrid", None)


def test_a_looser_formula_that_escapes_the_check_still_cannot_loosen_a_sheet():
    pack = company_pack(DRY + "tighten: {7.5.2/width: {upper: 9 if width == 2401 else 2}}\n")
    assert single_line(pack, pack.find_rule("7.5.2", "width"), facts=facts_of(width=2401)).upper == 3


def test_an_inherited_form_can_gain_rules_but_not_lose_them():
    form = load_pack("cecs-dry").form_for("piece", "finished", "exterior-wall")
    pack = company_pack(DRY + GAP + f"forms:\n  {form.key}: {{rules: 7.10}}\n")
    assert pack.form(form.key).rules == (*form.rules, "acme/7.10/gap")
    assert blank_sheet(pack, form.key, facts_of()).lines[-1].item == "gap"
    with pytest.raises(PackError, match="not changed or reduced"):
        company_pack(DRY + f"forms:\n  {form.key}: {{without: 7.5.2/width}}\n")


def test_a_companys_form_cannot_displace_an_inherited_one():
    for form in load_pack("cecs-dry").forms.values():
        place = f"subject: {form.subject}, stage: {form.stage}, kinds: {(*form.kinds, 'slab')[0]}"
        with pytest.raises(PackError, match="same subject, stage and kind"):
            company_pack(DRY + f"forms:\n  lax: {{name: 表 | Form, {place}, rules: 7.5.2/width}}\n")


def test_items_are_found_however_they_are_spelt():
    pack = load_pack("cecs-dry")
    for name in ("plate-position", "钢板连接件中心线位置", " PLATE  Position", "钢板连接件（中心线位置）"):
        assert pack.find_rule("7.5.2", name).item == "plate-position"
    assert pack.find_rule("7.5.2", "对角线差").item == "diagonal"
    assert [rule.item for rule in pack.find_rules("7.5.2", "表面平整度")] == ["flatness-fair-faced", "flatness-other"]
    assert pack.find_rules("7.5.2", "/") == ()
