import json
import subprocess
import sys

import pytest

from qa.cli.main import main
from tests.support.packs import DOCS, HEADING

QUESTION = b'{"calc": "sample-size", "input": {"rule": "cecs-dry/9.3.10", "population": 31}}'


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("PRECAST_QA_LANGUAGE", "en")


@pytest.fixture
def ask(tmp_path, capsys):
    def answers(*lines):
        file = tmp_path / "questions.jsonl"
        file.write_bytes(b"\r\n".join(lines))
        assert main(["calc", str(file)]) == 0
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return answers


def test_calc_reads_standard_input_without_loading_django():
    script = "import sys; from qa.cli.main import main; main(['calc']); sys.exit('django' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], input=QUESTION, capture_output=True, cwd=DOCS.parent)
    assert (done.returncode, json.loads(done.stdout)["size"]) == (0, 4)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b"{oops", "not valid JSON (column 2)"),
        (b"[1]", "calc and input"),
        ("宽度".encode("gb18030"), "not UTF-8"),
        (b'{"calc": "\\ud800", "input": {}}', "no calculator"),
        (b'{"calc": "lot", "input": {"general": [], "general": []}}', "given twice"),
        (b'{"calc": "lot", "input": {"serious_defects": NaN}}', "whole number"),
        (b'{"calc": "lot", "input": {"serious_defects": 1e999999999}}', "serious_defects"),
        pytest.param(b"[" * 100_000, "too deeply", id="deep"),
        pytest.param(b"1" * 2_500_000, "at most 1,000,000 bytes", id="long"),
    ],
)
def test_a_bad_line_gets_an_error_and_the_next_is_answered(ask, line, cause):
    first, bad, last = ask(b"\xef\xbb\xbf" + QUESTION, b"", line, QUESTION)
    assert first["size"] == last["size"] == 4
    assert cause in bad["error"]
    assert bad["line"] == 3


def test_json_numbers_are_read_exactly(ask):
    item = b'"standard": "cecs-dry", "table": "7.2.3", "item": "length"'
    (answer,) = ask(b'{"calc": "tolerance", "input": {%s, "nominal": 2047.3, "measured": [2048.3]}}' % item)
    assert (answer["verdict"], answer["deviation"]) == ("pass", "1")


def test_errors_follow_the_terminals_language(ask, monkeypatch):
    monkeypatch.setenv("PRECAST_QA_LANGUAGE", "zh")
    assert "不是有效的 JSON" in ask(b"{")[0]["error"]


def test_calc_lists_its_calculators(capsys):
    assert main(["calc", "--list"]) == 0
    listed = {entry["calc"]: entry for entry in map(json.loads, capsys.readouterr().out.splitlines())}
    assert listed["sample-size"]["input"]["required"] == ["rule", "population"]


def test_standards_lists_the_six(capsys):
    assert main(["standards", "--json"]) == 0
    keys = [pack["key"] for pack in json.loads(capsys.readouterr().out)["standards"]]
    assert main(["standards"]) == 0
    printed = capsys.readouterr().out
    assert len(keys) == 6
    assert all(key in printed for key in keys)


def test_standards_lists_one_packs_rules(capsys):
    assert main(["standards", "cecs-dry", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)
    rules = {rule["key"]: rule for rule in listed["rules"]}
    assert "building" in {check["topic"] for check in listed["design"]}
    assert rules["cecs-dry/7.2.3/bow"]["limits"][0]["upper"] == "min(L/1500, 4)"
    assert main(["standards", "cecs-dry"]) == 0
    assert "Bow  ≤ min(L/1500, 4) mm  [7.2.3, shall, T]" in capsys.readouterr().out


def test_an_unknown_standard_or_a_missing_file_exits_2(capsys, tmp_path):
    assert main(["standards", "cecs-wet"]) == main(["calc", str(tmp_path / "none")]) == 2
    assert "cecs-dry, cecs-hybrid" in capsys.readouterr().err


def test_standards_checks_a_companys_pack(capsys, tmp_path):
    file = tmp_path / "acme.yaml"
    file.write_text(HEADING + "extends: cecs-dry@1\ntighten:\n  7.5.2/width: {within: 2}\n", encoding="utf-8")
    assert main(["standards", "--check", str(file)]) == 0
    assert "±3 → ±2" in capsys.readouterr().out
    file.write_text(HEADING + "extends: cecs-dry@1\ntighten:\n  7.5.2/width: {within: 4}\n", encoding="utf-8")
    assert main(["standards", "--check", str(file)]) == 2
    assert "acme.yaml, line 9" in capsys.readouterr().err
