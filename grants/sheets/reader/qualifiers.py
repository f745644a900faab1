"""Words that say which version of a figure a sheet holds, or for which period."""

import re

from grants.rules.parsing import squeeze

_STEPS = "调整|校准|变[更动]|更正|修正|复核|申诉|转增|送转|除权"
FINAL = re.compile(
    rf"最终|实际|终评|最新|.{{0,8}}?(审定|核定|确认|批准|({_STEPS})后)后?|校准|复核|^[新现]任?"
)
EARLIER = re.compile(
    rf"(?<!激励)(?<!本)计划|预计|预定|建议|申请|[自初]评|初[始步]|授予时|.{{0,8}}?({_STEPS})前|^(拟|原(?!因)[定任始]?)"
)
"""With ``FINAL``: planned against actual, before against after."""
_PART_OF_YEAR = re.compile(
    r"半年度?|年中|中期|试用期|第?[一二三四1-4]?季度|月度|(?<![A-Z])(Q[1-4]|H[12])(?![\dA-Z])"
    r"|(?<![\d\-~至到—])\d\d?月份?(?=个人|绩效|考[核评]|$)",
    re.IGNORECASE,
)
_MONTHS = re.compile(
    r"(?<!\d)(\d\d?)(?:月(?:\d\d?日)?)?[-~至到—–]+(?:20\d\d年)?(\d\d?)月"
    r"|20\d\d[-./](\d\d?)(?:[-./]\d\d?)?[-~至到—–]+20\d\d[-./](\d\d?)"
)
_TITLED = re.compile(r"20\d\d(?=年度|年?(?:个人|绩效|考))")


def unqualified(text: str) -> str:
    return EARLIER.sub("", FINAL.sub("", text))


def part_of_year(text: str) -> str | None:
    """The words, such as 上半年 or 1-6月, by which a title covers less than a year."""
    plain = squeeze(text)
    for months in _MONTHS.finditer(plain):
        first, last = (int(month) for month in months.groups() if month)
        if (last - first) % 12 != 11:
            return months[0]
    found = _PART_OF_YEAR.search(_MONTHS.sub("", plain))
    return found[0] if found else None


def titled_years(text: str) -> set[int]:
    """The years that a title gives as those appraised. A plan's own year is not one."""
    return set(map(int, _TITLED.findall(squeeze(text))))
