"""One cell as text, a number or a truth value. What could be read in two ways is refused, with both ways named."""

import re
import unicodedata
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache

from inspections.imports.tables import limits
from inspections.imports.tables.grid import Cell, Formatted, Unreadable
from tolerances.errors import InputError
from tolerances.numbers import parse_decimal, plain
from tolerances.text import Text

# Each unit's quantity, and its size in that quantity's first unit.
_UNITS = {
    name: (quantity, Decimal(size))
    for quantity, sizes in {
        "length": {"mm 毫米": "1", "cm 厘米": "10", "m 米": "1000", "um μm": "0.001", "in inch": "25.4", "ft": "304.8"},
        "force": {"n 牛": "1", "kn 千牛": "1000", "kgf": "9.80665", "tf": "9806.65", "lbf": "4.4482216152605"},
        "stress": {"mpa n/mm2 兆帕": "1", "kpa": "0.001", "kgf/cm2": "0.0980665", "psi": "0.006894757293168"},
        "torque": {
            "n·m nm n.m n*m n-m n⋅m n•m 牛米 牛·米": "1",
            "kn·m knm kn.m": "1000",
            "n·cm ncm n.cm cn·m cnm cn.m": "0.01",
            "kgf·m kgfm kgf.m kgf-m kg·m kg.m": "9.80665",
            "kgf·cm kgfcm kgf.cm kgf-cm": "0.0980665",
            "lbf·ft lbfft lbf.ft lbf-ft lb·ft lbft lb.ft lb-ft ft·lbf ftlbf ft.lbf ft-lbf ft·lb ftlb ft.lb ft-lb "
            "ft-lbs ftlbs": "1.3558179483314004",
            "lbf·in lbfin lbf.in lbf-in lb·in lb-in in·lbf in-lbf in·lb in.lb in-lb inlb": "0.1129848290276167",
        },
        "temperature": {"°c degc 度 摄氏度 celsius": "1"},
        "fahrenheit": {"°f degf 华氏度 fahrenheit": "1"},
        "area": {"mm2": "1", "cm2": "100"},
        "share": {"%": "1"},
        "time": {"min 分钟": "1", "h 小时": "60", "d 天 day days": "1440"},
        "mass": {"kg 千克 公斤": "1", "t 吨": "1000", "g": "0.001"},
    }.items()
    for names, size in sizes.items()
    for name in names.split()
}
# A conversion that does not come out even, as from °F or lbf·ft, is kept to this many decimals.
_UNEVEN_PLACES = 3
_NOT_APPLICABLE = {"/", "\\", "-", "--", "---", "n/a", "不适用", "不涉及"}
_CONFORMS = {"√", "✓", "✔", "合格", "符合", "符合要求", "pass", "ok", "conforms"}
_FAILS = {"×", "✗", "✘", "x", "不合格", "不符合", "fail", "fails", "does not conform"}
_YES = _CONFORMS | {"是", "有", "yes", "y", "true", "1"}
_NO = _FAILS | {"否", "无", "no", "n", "false", "0"}

# Only full-width forms are folded: NFKC on everything would read "2²" as 22.
_PLAIN_FORMS = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
    | dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad", "")
    | {chr(code): " " for code in range(32)}
)
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([^']*)|'(.*)'""")
_THIN_SPACE = re.compile(r"(?<=\d)[\u00a0\u2009\u202f'’](?=\d{3}(?!\d))")
_WITH_UNIT = re.compile(r"([+-]?) ?([0-9.,。]+) ?([^0-9 ].*)?")
_ONE_GROUP = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_DECIMAL_COMMA = re.compile(r"(\d+|[1-9]\d{0,2}(\.\d{3})+),\d+")
_FLOAT_NOISE = re.compile(r"\d{1,12}\.\d{13,20}")
_EXPONENT = re.compile(r"[+-]?\d(\.\d+)?E[+-]?\d\d?", re.IGNORECASE)
_SHORTENED = re.compile(r"\d(\.\d+)?E\+\d\d", re.IGNORECASE)
_SHOWN_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|#+)")

_ERROR_CELL = Text(
    "单元格显示错误值 {shown}，请填入实际的值。", "The cell shows the error {shown}. Put the value in it."
)
_UNSAVED = Text(
    "单元格是公式，但文件里没有保存计算结果。请用 Excel 或 WPS 打开并保存一次，或直接填入数值。",
    "The cell is a formula with no saved value. Open and save the file in Excel or WPS, or type the value.",
)
_TWO_WAYS = Text(
    "“{value}”有歧义：是 {whole} 还是 {fraction}？请写成其中之一。",
    "“{value}” is ambiguous: is it {whole} or {fraction}? Write it as one of them.",
)
_COMMA = Text(
    "“{value}”有歧义：是一个数 {one}，还是两个数？小数请用小数点，每格只填一个数。",
    "“{value}” is ambiguous: is it the one number {one}, or two? Use a decimal point, and one cell for each number.",
)
_WRONG_UNIT = Text("单位“{given}”不能换算为 {wanted}。", "The unit “{given}” cannot be converted to {wanted}.")
_BECAME_DATE = Text(
    "单元格是日期或时间（{value}），可能被表格软件自动转换了。请设为文本格式后重新输入。",
    "The cell holds a date or time ({value}); the spreadsheet may have converted it. Format it as text and retype it.",
)
_LOST_DIGITS = Text(
    "“{value}”被表格软件当作数字，末尾几位已丢失。请设为文本格式后重新输入。",
    "The spreadsheet took “{value}” for a number and lost its last digits. Format it as text and retype it.",
)
_LONG_TEXT = Text("内容过长：最多 {limit} 个字符。", "The text is too long: at most {limit} characters.")
_NOT_A_FLAG = Text("“{value}”无法识别，请填“是”或“否”。", "“{value}” is not understood. Write yes or no.")
_NOT_A_VERDICT = Text(
    "“{value}”不能表明是否合格，请填“合格”或“不合格”。",
    "“{value}” does not say whether the item conforms. Write pass or fail.",
)


def tidy(text: str) -> str:
    """Text as it was meant: ordinary characters, single spaces, and no marks that only force a cell to be text."""
    text = " ".join(text.translate(_PLAIN_FORMS).split())
    if kept := _KEPT_AS_TEXT.fullmatch(text):
        return kept[kept.lastindex or 0].strip()
    return unicodedata.normalize("NFC", text)


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """What is left of a name when case, width, spaces and punctuation are ignored."""
    return "".join(letter for letter in unicodedata.normalize("NFKC", name).casefold() if letter.isalnum())


def shown(cell: Cell) -> str:
    """The cell as its author sees it. Never fails."""
    if isinstance(cell, str):
        return tidy(cell)
    if isinstance(cell, Unreadable | Formatted):
        return cell.shown or "=…"
    if isinstance(cell, float):
        # A spreadsheet shows 15 digits, and a difference of two sizes has noise well within them.
        return plain(Decimal(f"{round(cell, 9):.15g}")) if abs(cell) < 1e15 else f"{cell:.5E}"
    if isinstance(cell, datetime | time) and cell.microsecond:
        cell = _to_the_second(cell)
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell)


def _to_the_second(moment: datetime | time) -> datetime | time:
    """A spreadsheet stores 10:05:00 as a fraction of a day, which may fall just short of it."""
    if isinstance(moment, time):
        rounded = _to_the_second(datetime.combine(date.min, moment))
        assert isinstance(rounded, datetime)
        return rounded.time()
    return (min(moment, datetime.max - timedelta(seconds=1)) + timedelta(seconds=0.5)).replace(microsecond=0)  # noqa: DTZ901


def spelled(cell: Cell) -> str:
    """The cell's text: empty when it is blank or struck out, and refused when it holds an error."""
    text = shown(cell)
    if isinstance(cell, Unreadable) or _SHOWN_ERROR.fullmatch(text):
        raise InputError(_UNSAVED if cell == Unreadable("") else _ERROR_CELL.format(shown=text))
    if len(text) > limits.MAX_TEXT:
        raise InputError(_LONG_TEXT.format(limit=limits.MAX_TEXT))
    return "" if is_struck_out(text) else text


def is_struck_out(text: str) -> bool:
    return text.lower() in _NOT_APPLICABLE


def read_text(cell: Cell) -> str:
    text = spelled(cell)
    if isinstance(cell, date | time | timedelta):
        raise InputError(_BECAME_DATE.format(value=text))
    if _SHORTENED.fullmatch(text):
        raise InputError(_LOST_DIGITS.format(value=text))
    return text


def read_flag(cell: Cell) -> bool | None:
    text = spelled(cell).lower()
    if text and text not in _YES | _NO:
        raise InputError(_NOT_A_FLAG.format(value=text))
    return text in _YES if text else None


def read_conformity(cell: Cell) -> bool | None:
    """Not yes or no: against “exposed bars”, 有 or 1 means that the defect is there."""
    text = spelled(cell).lower()
    if text and text not in _CONFORMS | _FAILS:
        raise InputError(_NOT_A_VERDICT.format(value=text))
    return text in _CONFORMS if text else None


def read_number(cell: Cell, unit: str = "", heading_unit: str = "", *, decimal_comma: bool = False) -> Decimal | None:
    """The number in `unit`. It is written in the cell's own unit, or else the heading's."""
    if isinstance(cell, date | time | timedelta):
        raise InputError(_BECAME_DATE.format(value=shown(cell)))
    if isinstance(cell, Formatted):
        label = cell.shown.lstrip("0123456789.+- ")
        return read_number(cell.number, unit, label if is_unit(label) else heading_unit)
    text = spelled(_THIN_SPACE.sub("", cell) if isinstance(cell, str) else cell)
    if not text:
        return None
    # 2.65E+03 may be what is left of 2654, so an exponent is read only when the units digit is written.
    if _EXPONENT.fullmatch(text) and int(Decimal(text).as_tuple().exponent) <= 0:
        text = plain(Decimal(text))
    parts = _WITH_UNIT.fullmatch(text)
    if not parts or (parts[3] and not (is_unit(parts[3]) or _unit_key(parts[3]) == _unit_key(unit))):
        return parse_decimal(text)
    sign, digits, written_in = parts.groups()
    number = parse_decimal(sign + _with_point(digits, decimal_comma and isinstance(cell, str)))
    return _converted(number, written_in or heading_unit, unit)


def _converted(number: Decimal, given: str, wanted: str) -> Decimal:
    if (quantity_of(given), quantity_of(wanted)) == ("fahrenheit", "temperature"):
        exact = (number - 32) * 5 / 9
    elif (factor := unit_factor(given, wanted)) == 1:
        return number
    else:
        exact = number * factor
    is_even = abs(exact - round(exact, 9)) < Decimal("1e-20")
    return parse_decimal(plain(round(exact, 9 if is_even else _UNEVEN_PLACES)))


def _with_point(digits: str, decimal_comma: bool) -> str:
    if (group := _ONE_GROUP.fullmatch(digits)) and (group[1] == "," or decimal_comma):
        whole, fraction = digits.replace(group[1], ""), digits.replace(",", ".")
        fraction = plain(Decimal(fraction)) if fraction.endswith("0") else fraction + "0" * decimal_comma
        raise InputError(_TWO_WAYS.format(value=digits, whole=whole, fraction=fraction))
    if _GROUPED.fullmatch(digits):
        return digits.replace(",", "")
    if _DECIMAL_COMMA.fullmatch(digits):
        with_point = digits.replace(".", "").replace(",", ".")
        if not decimal_comma:
            raise InputError(_COMMA.format(value=digits, one=with_point))
        return with_point
    return shown(float(digits)) if _FLOAT_NOISE.fullmatch(digits) else digits


@lru_cache(maxsize=1024)
def _unit_key(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit.replace("º", "°")).casefold().replace(" ", "")


def is_unit(text: str) -> bool:
    return _unit_key(text) in _UNITS


def quantity_of(unit: str) -> str:
    return _UNITS.get(_unit_key(unit), ("",))[0]


def converts(given: str, wanted: str) -> bool:
    source, target = quantity_of(given), quantity_of(wanted)
    return bool(source) and (source == target or (source, target) == ("fahrenheit", "temperature"))


def is_same_unit(given: str, wanted: str) -> bool:
    return _UNITS.get(_unit_key(given), given) == _UNITS.get(_unit_key(wanted), wanted)


def unit_factor(given: str, wanted: str) -> Decimal:
    if not given or not wanted or _unit_key(given) == _unit_key(wanted):
        return Decimal(1)
    source, target = _UNITS.get(_unit_key(given)), _UNITS.get(_unit_key(wanted))
    if source is None or target is None or source[0] != target[0]:
        raise InputError(_WRONG_UNIT.format(given=given, wanted=wanted))
    return source[1] / target[1]
