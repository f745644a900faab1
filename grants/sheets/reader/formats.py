"""What a workbook's stored value stands for, given its number format."""

import re
from datetime import date
from decimal import Decimal

from grants.sheets.reader.grid import Rescaled

DIGITS_KEPT = 15
_MONTH, _DAY = 'yyyy"年"m"月"', 'yyyy"年"m"月"d"日"'
CHINESE_DATES = {
    **dict.fromkeys((27, 36, 50, 52, 57), _MONTH),
    **dict.fromkeys((28, 29, 30, 31, 51, 53, 54, 58), _DAY),
}
"""A file names these built-in formats by number alone (ECMA-376, 18.8.30, for zh-CN)."""
_ASIDES = re.compile(r"\[.*?\]|[_*].")
_LITERALS = re.compile(r'"(.*?)"|\\(.)|([^\x00-\x7f])')
_UNIT = re.compile(r"[十百千万亿]+.*|[手张]|[kKwW]|[美港欧日]元")
_RESCALES = re.compile(r'[!\\"]\.|,(?![#0])')
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def shown(value: object, number_format: str = "") -> str:
    match value:
        case None:
            return ""
        case bool():
            return "是" if value else "否"
        case date():
            return _shown_date(value, number_format)
        case int() | float():
            return _shown_number(value, number_format)
    return str(value)


def raised(text: str) -> str:
    """A superscript, kept apart from the figure that it follows."""
    return text.translate(_RAISED)


def _shown_date(value: date, number_format: str) -> str:
    """2026年8月 is stored as the 1st, which nobody typed."""
    codes = _LITERALS.sub("", _ASIDES.sub("", number_format)).lower()
    if "d" in codes or not re.search("y|^m+$", codes):
        return f"{value.year:04}-{value.month:02}-{value.day:02}"
    return f"{value.year}年{value.month}月" if "m" in codes else f"{value.year}年"


def _shown_number(value: float, number_format: str) -> str:
    """The stored value, never a rounded display of it, with what the format says it means."""
    exact = Decimal(f"{value:.{DIGITS_KEPT}g}")
    if not exact.is_finite() or abs(exact) >= 10**DIGITS_KEPT:
        return f"{exact:E}"
    if number_format in ("", "General"):
        return f"{exact:f}"
    code = _ASIDES.sub("", number_format).partition(";")[0]
    if "%" in _LITERALS.sub("", code):
        return f"{exact.scaleb(2):f}%"
    if re.fullmatch("00+", code):
        return f"{exact:f}".zfill(len(code))
    if _RESCALES.search(code):  # Such as 0!.0,"万": the value is still in shares.
        return Rescaled(f"{exact:f}")
    unit = _UNIT.search("".join(map("".join, _LITERALS.findall(code))))
    return f"{exact:f}{unit[0].strip(' )）') if unit else ''}"
