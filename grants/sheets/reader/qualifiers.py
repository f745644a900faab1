"""Words that say which version of a figure a sheet holds, or for which period."""

import re
import unicodedata
from contextlib import suppress
from datetime import date

import cn2an

from grants.rules.parsing import parse_date, squeeze

_STEPS = "调整|校准|变[更动]|更正|修正|复核|申诉|转增|送转|除权|调[动岗]|分布"
FINAL = re.compile(
    rf"最终|实际|正式|终[评审]|最新|.{{0,8}}?(审定|核[定准]|确[认定]|批准|({_STEPS})后)后?"
    r"|(校准|复[核评审]|[修更]正|调入)(?!前)|^[新现]任?"
)
EARLIER = re.compile(
    rf"(?<!激励)(?<!本)计划|预计|预定|建议|申请|[自初]评|初[始步]|授予时|提出|调出"
    rf"|.{{0,8}}?({_STEPS})前|^(拟|原(?!因)[定任始]?)"
)
"""With ``FINAL``: planned against actual, before against after."""
_PART_OF_YEAR = re.compile(
    r"半年度?|年中|中期|试用期(?!员工|人员)|第?[一二三四1-4]?季度|月度|前[\d三六九]+个月"
    r"|(?<![\d\-~至到—])\d\d?月份?(?=个人|员工|绩效|考[核评]|$)"
)
_ABBREVIATED = re.compile(r"(?<![A-Z])(Q[1-4]|H[12]|[1-4]Q|[12]H|mid.?year)(?![\dA-Z])", re.I)
_MADE_ON = re.compile(
    r"(制表|填[表报]|导出|打印|更新|审[核批定]|发布)(日期?|时间|于):?[\d年月日./-]+"
)
_SPELT = re.compile(
    "二[〇○零][一二三][〇○零一二三四五六七八九]|(十[一二]?|[一二三四五六七八九])(?=[月至])"
)
_MONTHS = re.compile(
    r"(?<!\d)(\d\d?)(?:月(?:\d\d?日)?)?[-~至到—–]+(?:20\d\d年)?(\d\d?)月"
    r"|20\d\d[-./](\d\d?)(?:[-./]\d\d?)?[-~至到—–]+20\d\d[-./](\d\d?)"
)
_AS_OF = re.compile(
    r"(?:截[至止]到?(?:日期?|时间)?|基准日|统计(?:日期?|时[间点])|(?:更新|统计)[至到]):?"
    r"(\d{4}[-/.年]\d\d?[-/.月]\d\d?日?|20\d{6})"
)
_TITLED = re.compile(
    r"(?<![\d.])(?:20)?(\d\d)(?=年度|财年)|20(\d\d)(?=年?(?:全年|年终|员工|个人)?(?:绩效|考))"
    r"|(?:考核|绩效)(?:年[度份]|周期|期间):20(\d\d)"
)


def unqualified(text: str) -> str:
    return EARLIER.sub("", FINAL.sub("", text))


def part_of_year(text: str) -> str | None:
    """The words, such as 上半年 or 1-6月, by which a title covers less than a year."""
    plain = _in_digits(text)
    for months in _MONTHS.finditer(plain):
        first, last = (int(month) for month in months.groups() if month)
        if (last - first) % 12 != 11:
            return months[0]
    found = _PART_OF_YEAR.search(_MONTHS.sub("", plain))
    found = found or _ABBREVIATED.search(unicodedata.normalize("NFKC", text))
    return found[0] if found else None


def titled_years(text: str) -> set[int]:
    """The years that a title gives as those appraised. A plan's own year is not one."""
    return {2000 + int("".join(year)) for year in _TITLED.findall(_in_digits(text))}


def as_of(text: str) -> date | None:
    """The one day on which a sheet says that it stands."""
    days = set()
    for found in _AS_OF.findall(squeeze(text)):
        with suppress(ValueError):
            days.add(parse_date(found))
    return days.pop() if len(days) == 1 else None


def _in_digits(text: str) -> str:
    """Without the day on which the sheet was made, which is no period."""
    plain = _SPELT.sub(lambda n: str(cn2an.cn2an(n[0].replace("○", "〇"), "smart")), squeeze(text))
    return _MADE_ON.sub("", plain)
