"""Words around a table of targets that change what its rows mean."""

import re

from grants.rules.conditions import Measure
from grants.sheets.filings.patterns import RELEASE
from grants.sheets.filings.terms.columns import HEADER_WORDS
from grants.sheets.filings.terms.goals import METRIC, Goal, Unread

_PART = (
    "海外|境[内外]|国[内外际]|[内外]销|出口|事业部|板块|分部|产品|(?<!主营)业务(?!骨干|人员|）)"
    "|(?<![含及和括、])(?<![含及和括、](?:控股|全资|下属))(?<!及其)子公司"
)
"""Signs that a figure is that of a part of the company."""
_SEVERAL = "[两二三][项个](?:业绩|考核)?指标"
_HEADER_ASIDES = (
    r"[^\u4e00-\u9fff]|及|其|预留|第[一二]类|条件|要求|比例|系数|内容|具体|时间|批次|所属|权益|数量"
    "|第?三季度?报告?|披露|绩效|财务|满足|达[成到]|完成|下列|以下|如下|之一|任一|同时|[在前后需须两个项]|年(?!度)"
)


def require_as_captioned(goals: list[Goal], lead: str, caption: str, below: str) -> None:
    """Only the words around a table may say that its figures are sums, compound, or a part's.

    ``lead`` is all that stands above it, of which ``caption`` is the last sentence.
    """
    around = caption + below
    is_summed = any(goal.aggregate for goal in goals)
    is_compound = any(goal.measure is Measure.COMPOUND for goal in goals)
    summed = re.search(f"累计的?(?:{METRIC}|增长)|(?:{METRIC})的?累计", around)
    if (summed and not is_summed) or ("复合" in around and not is_compound):
        raise Unread
    is_alone = len({goal.metric for goal in goals}) == 1
    section = re.split("公司层面的?业绩考核要求", lead)[-1]
    if re.search("为正的?前提", section) or (is_alone and re.search(_SEVERAL, section)):
        raise Unread
    defined = rf"(?:{METRIC})[”\"]?(?:指标)?[均仅特是]?[指为以][^。；，（]{{0,24}}(?:{_PART})"
    if re.search(_PART, caption.split("公司层面业绩考核要求")[-1]) or re.search(defined, below):
        raise Unread


def require_plain(header: str) -> None:
    """A header with a word of its own may name a subsidiary or a product that its rows do not."""
    is_header = re.match(f"(?:{RELEASE})(?:期|安排)", header)
    if is_header and re.sub(f"{_HEADER_ASIDES}|{HEADER_WORDS.pattern}", "", header):
        raise Unread
