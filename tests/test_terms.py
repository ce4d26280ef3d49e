"""Each thing has one Chinese name, in the pages, the tablet app, the printed forms and the guide."""

from tests.support.messages import ROOT, catalogues

SAY_INSTEAD = {
    "停止点": "停检点",
    "暂停": "冻结",
    "发运": "发货",
    "检验员": "质检员",
    "角色": "岗位",
    "28 d 试件": "标养试件",
    "发件箱": "离线记录",
    "模具漂移": "模具尺寸趋势预警",
    "值得看一看": "异常记录提示",
}
# 检验员 is a column of other people's spreadsheets, and of the released workbook, which programs read.
COLUMN_OF_A_FILE = {
    "inspections/imports/layouts/readings.py",
    "inspections/documents/project_workbook.py",
    "docs/zh/imports.md",
}


def test_no_text_uses_another_name():
    found = [
        f"{name}: say {right}, not {wrong}"
        for folder in ("api", "inspections", "qa", "tolerances", "docs/zh")
        for file in (ROOT / folder).rglob("*")
        if file.suffix in (".py", ".po", ".js", ".html", ".md")
        for name, text in [(file.relative_to(ROOT).as_posix(), file.read_text(encoding="utf-8"))]
        for wrong, right in SAY_INSTEAD.items()
        if wrong in text and not (wrong == "检验员" and name in COLUMN_OF_A_FILE)
    ]
    assert found == []


def test_each_term_is_translated_by_its_name():
    terms = {"hold point": "停检点", "embedded plate": "预埋钢板", "record checks": "异常记录提示", "full name": "姓名"}
    found = [
        (entry.msgid, entry.msgstr)
        for _file, entry in catalogues()
        for english, chinese in terms.items()
        if english in entry.msgid.lower() and chinese not in (entry.msgstr or entry.msgstr_plural[0])
    ]
    assert found == []
