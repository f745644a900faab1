"""How the plan defines its metrics, and the audited results that a notice reports."""

import re

from grants.sheets.filings.filing import Filing
from grants.sheets.filings.patterns import (
    ASIDE,
    IN_SENTENCE,
    NUMBER,
    YEAR,
    amount,
    is_rounded,
    last,
)
from grants.sheets.filings.proposals import Found, Key, Passage, doubt, likely, propose
from grants.sheets.filings.terms.goals import METRIC, metric_name

_ADDS_BACK = (
    rf"(?:剔除|不考虑|加回|扣除|不含|摊销前){IN_SENTENCE}{{0,60}}?(?:股份支付|激励成本|激励费用)"
)
_SUM = rf"-?{NUMBER}[万亿]?元"
_AUDITOR = r"(?:根据|经)([\u4e00-\u9fff]{2,12}会计师事务所(?:（特殊普通合伙）)?)"
_RESULTS = (
    rf"(?P<years>{YEAR}年度?(?:、{YEAR}年度?)*)(?:公司)?(?:经审计的?|实现的?)*(?P<metric>{METRIC})"
    rf"{ASIDE}(?:分别)?(?:为|达|：)?(?P<sums>{_SUM}(?:、{_SUM})*)",
    rf"较(?P<years>{YEAR})年度?(?P<metric>{METRIC})（(?P<sums>{_SUM})）",
)


def definitions(filing: Filing) -> Found:
    quoted = (
        rf"[“\"](?P<metric>{METRIC})[”\"](?:指标)?"
        rf"(?P<words>(?:(?![，；、][“\"]|，上述)[^。；]){{4,200}})"
    )
    for match in filing.find(quoted):
        words = re.sub("，下同$|（下同）", "", match["words"])
        if re.match("均?(?:是?指|以|为|取自|口径|的计算)", words):
            record = ("metric", metric_name(match["metric"]))
            passage = filing.passage(*match.span())
            yield likely((*record, "definition"), words, passage)
    for match in filing.find(_ADDS_BACK):
        sentence = filing.before(match.start(), "；") + match[0] + filing.after(match.end(), "。；")
        for name in {name for name in re.findall(METRIC, sentence) if "利润" in name}:
            passage = filing.passage(*match.span())
            yield from propose(("metric", name), {"adds_back_expense": True}, passage)


def results(filing: Filing) -> Found:
    """Only where an audit is cited: elsewhere such a figure may be a target, or a forecast."""
    for match in (match for pattern in _RESULTS for match in filing.find(pattern)):
        before, is_base = filing.before(match.start()), match[0].startswith("较")
        years, sums = re.findall(YEAR, match["years"]), re.findall(_SUM, match["sums"])
        if filing.is_draft or "审计" not in before[-160:] + match[0] or len(years) != len(sums):
            continue
        if re.match("[为作]", filing.after(match.end())):
            continue
        metric, passage = ("metric", metric_name(match["metric"])), filing.passage(*match.span())
        auditor = None if is_base else last(_AUDITOR, before)
        yield from propose(metric, {"name": metric[1]}, passage)
        for year, figure in zip(years, sums, strict=True):
            record = (*metric, "result", year)
            yield from propose(record, {"year": year, "auditor": auditor and auditor[1]}, passage)
            yield from _value(filing, record, figure, passage)


def _value(filing: Filing, record: Key, figure: str, passage: Passage) -> Found:
    key = (*record, "value")
    if "利润" in record[1] and filing.every(_ADDS_BACK):
        remark = "请分别填写加回股份支付费用之前的数值和加回的费用。"
        yield doubt(key, passage, remark, amount(figure))
        yield doubt((*record, "expense"), passage, remark)
    elif is_rounded(figure):
        yield doubt(key, passage, "原文不是精确到元的数值。", amount(figure))
    else:
        yield from propose(record, {"value": amount(figure)}, passage)
