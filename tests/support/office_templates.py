"""Three blank lot records of our own making, each laid out as a different office might."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter

W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006"


def _workbook(cells, widths, heights, ruled_from, font, change=None, **page):
    book = Workbook()
    sheet, thin = book.active, Side("thin")
    for reference, text in cells.items():
        first = sheet[reference.split(":")[0]]
        first.value = text or None
        first.font = Font(name=font, size=16 if first.row == 1 else 9, bold=first.row == 1)
        first.alignment = Alignment("left" if "：" in text else "center", "center", wrap_text=True)
        if first.row >= ruled_from:
            first.border = Border(thin, thin, thin, thin)
        if ":" in reference:
            sheet.merge_cells(reference)
    for index, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(index)].width = width
    for row in range(1, sheet.max_row + 1):
        sheet.row_dimensions[row].height = heights.get(row, 24)
    sheet.page_setup.paperSize, sheet.page_setup.orientation = 9, page.get("orientation", "portrait")
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.print_area = sheet.dimensions
    sheet.oddFooter.right.text = "示例省建设档案用表"
    if change:
        change(sheet)
    book.save(output := BytesIO())
    return output.getvalue()


def printed_items(
    dominant=("结构性能检验", "外观质量严重缺陷"), general=("长度", "墙板宽度", "厚度"), spare=0, change=None
):
    """Items and limits are printed on it, with counts to complete, and a conclusion that someone left in."""
    cells = {
        "A1:H1": "预制构件检验批质量验收记录",
        "F2:H2": "编号：",
        **{"A3:C3": "单位（子单位）\n工程名称", "D3": "", "E3:F3": "分部（子分部）工程名称", "G3:H3": ""},
        **{"A4:C4": "施 工 单 位", "D4": "", "E4:F4": "项目经理", "G4:H4": ""},
        **{"A5:C5": "验收部位", "D5": "某某楼三层", "E5:F5": "检验批容量", "G5:H5": ""},
        **{"A6:C6": "验收依据", "D6:H6": "GB 00000"},
        **{"A7:C7": "验收项目", "D7": "设计要求及规范规定", "E7": "样本总数", "F7": "最小/实际\n抽样数量"},
        **{"G7": "检查记录", "H7": "检查结果"},
    }
    row = 8
    for group, names in (("主\n控\n项\n目", dominant), ("一\n般\n项\n目", general)):
        names = [*names, *[""] * spare]
        cells[f"A{row}:A{row + len(names) - 1}"] = group
        for number, name in enumerate(names, 1):
            texts = (str(number), name, name and "±9", "", "/", name and "抽查  处，合格  处", "")
            cells |= {f"{column}{row}": text for column, text in zip("BCDEFGH", texts, strict=True)}
            row += 1
    cells[f"A{row}:C{row}"] = "施工单位\n检查结果"
    cells[f"D{row}:H{row}"] = "主控项目全部合格\n专业工长：\n项目专业质量检查员：\n年    月    日"
    cells[f"A{row + 1}:C{row + 1}"] = "监理单位\n验收结论"
    cells[f"D{row + 1}:H{row + 1}"] = "同意验收\n专业监理工程师：\n年    月    日"
    return _workbook(cells, (4, 3, 17, 24, 7, 9, 24, 8), {1: 34, 3: 30, 7: 30, row: 80, row + 1: 70}, 3, "宋体", change)


def empty_rows(rows=8):
    """Landscape, with nothing printed in its rows, the result before the readings, and ten boxes for those."""
    boxes = "EFGHIJKLMN"
    cells = {
        "A1:N1": "装配式结构检验批验收表",
        **{"A2:C2": "工程名称：________    检验批部位：________", "D2:N2": "总包单位：{{施工单位}}    资料编号："},
        **{"A3:A4": "序号", "B3:B4": "检查项目", "C3:C4": "允许偏差(mm)", "D3:D4": "评定", "E3:N3": "实测值"},
        **{f"{column}4": str(number) for number, column in enumerate(boxes, 1)},
        **{f"{column}{row}": "" for row in range(5, 5 + rows) for column in f"ABCD{boxes}"},
    }
    end = 5 + rows
    cells |= {f"A{end}:B{end}": "施工单位自检结果", f"C{end}:N{end}": ""}
    cells |= {f"A{end + 1}:B{end + 1}": "施工员：", f"C{end + 1}": "质量员：", f"D{end + 1}:N{end + 1}": "监理工程师："}
    return _workbook(cells, (5, 30, 38, 8, *[6] * 10), {1: 34}, 3, "黑体", orientation="landscape")


def _paragraph(text, size=18, align="center"):
    look = f'<w:rPr><w:rFonts w:eastAsia="仿宋"/><w:sz w:val="{size}"/></w:rPr>'
    # Word cuts text into runs wherever it likes.
    runs = "".join(f'<w:r>{look}<w:t xml:space="preserve">{part}</w:t></w:r>' for part in (text[:2], text[2:]) if part)
    return f'<w:p><w:pPr><w:jc w:val="{align}"/>{look}</w:pPr>{runs}</w:p>'


def word(rows=6, extra="", parts=None):
    """A band opens each group, whose rows are empty. Its heading is in paragraphs above the table."""
    widths = (2500, 2500, 1100, 2600, 900)

    def row(*cells, height=420):
        xml, left = "", 0
        for text, span, *merge in ((cell, 1) if isinstance(cell, str) else cell for cell in cells):
            settings = f'<w:tcW w:w="{sum(widths[left : left + span])}" w:type="dxa"/><w:gridSpan w:val="{span}"/>'
            settings += "".join(f'<w:vMerge w:val="{how}"/>' for how in merge) + '<w:vAlign w:val="center"/>'
            xml += f"<w:tc><w:tcPr>{settings}</w:tcPr>{''.join(map(_paragraph, text.split('|')))}</w:tc>"
            left += span
        return f'<w:tr><w:trPr><w:trHeight w:val="{height}" w:hRule="exact"/></w:trPr>{xml}</w:tr>'

    table = [row("承包单位", "", "检查部位", ("", 2)), row("检验项目", "质量要求", "抽样数量", "检查情况", "判定")]
    for group in ("主控项目", "一般项目"):
        table += [row((group, 5)), *[row(*[""] * 5)] * rows]
    table += [
        row(("施工单位检查评定结果", 1, "restart"), ("", 4), height=600),
        row(("", 1, "continue"), ("工长：          质检员：", 4), height=600),
        row("监理（建设）单位验收结论", ("|监理工程师：|年   月   日", 4), height=1100),
    ]
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{side} w:val="single" w:sz="6"/>' for side in sides)
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    body = (
        f"{_paragraph('检验批质量验收记录表', 32)}{_paragraph('工程名称：          编号：', align='left')}"
        f'<w:tbl><w:tblPr><w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(table)}</w:tbl>{_paragraph('注：本表一式四份。', align='left')}{extra}"
        '<w:sectPr><w:pgSz w:w="11906" w:h="16838"/>'
        '<w:pgMar w:top="1100" w:right="1100" w:bottom="1200" w:left="1200" w:footer="500"/></w:sectPr>'
    )
    main = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    own = {
        "[Content_Types].xml": f'<Types xmlns="{PACKAGE}/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/word/document.xml" ContentType="{main}"/></Types>',
        "_rels/.rels": relation("officeDocument", "word/document.xml"),
        "word/document.xml": f"<w:document {W}><w:body>{body}</w:body></w:document>",
    }
    with ZipFile(output := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in (own | (parts or {})).items():
            archive.writestr(name, content)
    return output.getvalue()


def relation(sort, target, mode="Internal"):
    one = f'<Relationship Id="r1" Type="{RELATIONS}/{sort}" Target="{target}" TargetMode="{mode}"/>'
    return f'<Relationships xmlns="{PACKAGE}/relationships">{one}</Relationships>'
