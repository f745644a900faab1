"""Numbers, ratios and dates as people type them. Each parser raises ValueError, in Chinese."""

import re
import unicodedata
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import cn2an

FIRST_YEAR, LAST_YEAR = 1990, 2100
LONGEST_NUMBER = 24
_DATES = (
    re.compile(r"(\d{4})[-/.。年](\d{1,2})[-/.。月](\d{1,2})[日号]?"),
    re.compile(r"(\d{4})(\d{2})(\d{2})"),
)
_WEEKDAY = re.compile(r"[,(]?(星期|周|礼拜)[一二三四五六日天]\)?")
_DIGITS = str.maketrans("〇○Oo零一二三四五六七八九", "00000123456789")
_SPELT_YEAR = re.compile("[〇○Oo零一二三四五六七八九]{4}(?=年)")
_SPELT_DAY = re.compile("([二三]?十[一二三四五六七八九]?|[一二三四五六七八九])(?=[月日号])")
_POWERS = {"": 0, "千": 3, "万": 4, "十万": 5, "百万": 6, "千万": 7, "亿": 8, "万亿": 12}
_SCALE = "万亿|[十百千]?万|[千亿]|"
_QUANTITY = re.compile(
    r"(?P<currency>¥|人民币)?(?P<figure>[+-]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?)"
    rf"(?P<scale>{_SCALE})(?P<unit>[^\d.,+-]{{0,6}})"
)
_SIGNS = str.maketrans("−–—。", "---.")
_SAME_UNITS = {"份": "股", "元/股": "元", "元/份": "元", "元整": "元", "元人民币": "元"}
_TWO_FIGURES = re.compile(r"\d{4}\s+\d|\d\s+(?!\d{3}(?!\d))\d|\d\s*[\r\n]\s*\d")
_FRACTION = re.compile(r"\d{1,24}/0{0,24}[1-9]\d{0,24}")


class Quantity(NamedTuple):
    """1.5亿元 is the figure 1.5, the scale 亿 and the unit 元."""

    figure: Decimal
    scale: str = ""
    unit: str = ""

    @property
    def value(self) -> Decimal:
        return trimmed(self.figure.scaleb(_POWERS[self.scale]))

    def counted_in(self, unit: str) -> Decimal:
        """A bare figure is in ``unit`` already. One that states its own is converted, once."""
        if not (self.scale or self.unit):
            return self.value
        scale, base = _scale_and_unit(squeeze(unit))
        if not unit or self.unit not in ("", base) or (self.scale and base == "%"):
            wanted = f"单位应为{unit}" if unit else "单位在这里不适用，请只填数字"
            raise ValueError(f"“{self.figure}{self.scale}{self.unit}”的{wanted}。")
        return trimmed(self.value.scaleb(-_POWERS[scale]))


def squeeze(text: str) -> str:
    """For comparing: half-width, and without spaces."""
    return "".join(unicodedata.normalize("NFKC", text).split())


def trimmed(number: Decimal) -> Decimal:
    """A trailing zero is no decimal: 3.8565570 has six."""
    text = f"{number:f}"
    return Decimal(text.rstrip("0") if "." in text else text)


def one_figure(text: str) -> str:
    """Squeezed, unless that would join two figures, or a figure and its footnote's mark."""
    if _TWO_FIGURES.search(text) or any(unicodedata.category(c) == "No" for c in text):
        raise ValueError(f"“{' '.join(text.split())}”像是两个数，请只填一个。")
    return squeeze(text)


def parse_quantity(text: str) -> Quantity:
    """With full-width digits, thousands separators, 万 or 亿, and any unit."""
    if not (found := _QUANTITY.fullmatch(one_figure(text).translate(_SIGNS))):
        raise ValueError(f"“{text}”不是数字。")
    digits = found["figure"].replace(",", "")
    if len(digits) > LONGEST_NUMBER:
        raise ValueError(f"“{text[:LONGEST_NUMBER]}……”太长，不是有效的数字。")
    unit = _SAME_UNITS.get(found["unit"], found["unit"]) or ("元" if found["currency"] else "")
    return Quantity(Decimal(digits), found["scale"], unit)


def parse_number(text: str, unit: str | None = None) -> Decimal:
    """The number of ``unit``: 1.5亿 is 15000 of 万元. With an empty unit, only a bare figure.

    Without ``unit``, the number of shares or yuan.
    """
    quantity = parse_quantity(text)
    if unit is not None:
        return quantity.counted_in(unit)
    if quantity.unit not in ("", "股", "元"):
        raise ValueError(f"“{text}”不是数字。")
    return quantity.value


def parse_ratio(text: str) -> Fraction:
    """``30%``, ``30`` or ``1/3``. A bare ``0.8`` could mean 80% or 0.8%, and is refused."""
    plain = one_figure(text)
    if _FRACTION.fullmatch(plain):
        return Fraction(plain)
    try:
        number = parse_number(plain, "%")
    except ValueError:
        raise ValueError(f"“{text}”不是比例，请写成 30% 或 1/3 的形式。") from None
    if 0 < number <= 1 and not plain.endswith("%"):
        raise ValueError(f"无法判断“{text}”是 {number:%} 还是 {number}%，请加上百分号。")
    return Fraction(number) / 100


def parse_date(text: str) -> date:
    """As 2024-08-26, 2024/8/26, 2024.8.26, 20240826, 2024年8月26日 or 二〇二四年八月二十六日."""
    plain = _SPELT_YEAR.sub(lambda year: year[0].translate(_DIGITS), squeeze(text))
    plain = _SPELT_DAY.sub(lambda day: str(cn2an.cn2an(day[0])), _WEEKDAY.sub("", plain))
    match = next(filter(None, (form.fullmatch(plain) for form in _DATES)), None)
    if match is None:
        raise ValueError(f"“{text}”不是日期，请写成 2024-08-26 的形式。")
    year, month, day = map(int, match.groups())
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(f"“{text}”的年份应在{FIRST_YEAR}至{LAST_YEAR}之间。")
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError(f"日历上没有“{text}”这一天。") from None


def _scale_and_unit(text: str) -> tuple[str, str]:
    scale = max((scale for scale in _POWERS if text.startswith(scale)), key=len)
    unit = text.removeprefix(scale)
    return scale, _SAME_UNITS.get(unit, unit)
