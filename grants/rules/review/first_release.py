"""Release 0.1 named a confirmed or overridden item by its sentence. This reads its ``basis``.

The sentences and labels here are 0.1's, and never change with the review's own.
"""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from fractions import Fraction

from grants.rules.review.items import basis_of

_UNKNOWN = "unknown"
"""No item has this basis, as none had a sentence that is not listed here."""

_KINDS = {
    "独立董事": "independent_director",
    "监事": "supervisor",
    "单独或合计持股5%以上的股东": "major_holder",
    "实际控制人": "controller",
    "持股5%以上股东或实际控制人的配偶、父母、子女": "relative",
    "被交易所或证监会认定为不适当人选": "unsuitable",
    "因重大违法违规被行政处罚或市场禁入": "penalised",
    "依法不得担任董事、高管或不得参与股权激励": "disqualified",
    "对公司不得实行股权激励的情形负有个人责任": "responsible",
    "财务会计报告被出具否定或无法表示意见": "accounts",
    "内部控制被出具否定或无法表示意见": "internal_control",
    "未按规定、章程或承诺进行利润分配": "distribution",
    "法律法规规定或证监会认定的其他情形": "other",
}
_DECIMAL = r"\d[\d,]*(?:\.\d+)?"
_RATIO = r"(?:\d+(?:\.\d+)?%|\d+/[1-9]\d*)"


def _decimal(text: str) -> Decimal:
    return Decimal(text.replace(",", ""))


def _ratio(text: str) -> Fraction:
    return Fraction(text[:-1]) / 100 if text.endswith("%") else Fraction(text)


_SLOTS: dict[str, tuple[str, Callable[[str], list[object]]]] = {
    "day": (r"(\d{4}年\d\d?月\d\d?日)", lambda t: [date(*map(int, re.findall(r"\d+", t)))]),
    "wan": (f"({_DECIMAL})万股", lambda text: [int(_decimal(text).scaleb(4))]),
    "yuan": (f"({_DECIMAL})元", lambda text: [_decimal(text)]),
    "ratios": (f"({_RATIO}(?:、{_RATIO})*)", lambda text: [*map(_ratio, text.split("、"))]),
    "months": (r"(-?\d+(?:、-?\d+)*)个月", lambda text: [*text.split("、")]),
    "name": ("(.+)", lambda text: [text]),
    "holder": (".+（(.+?)）", lambda number: [number]),
    "kind": (f"({'|'.join(_KINDS)})", lambda label: [_KINDS[label]]),
    "any": ("(.*)", lambda text: []),
}

_SENTENCES: dict[str, dict[str, str]] = {
    "company": {"公司不存在不得实行股权激励的情形": "", "{kind}（{day}起）": ""},
    "cooling": {"{any}于{day}终止，本计划于{day}公告": ""},
    "listing": {"实施本计划不会导致股权分布不符合上市条件": ""},
    "posting": {
        "{day}至{day}，共{any}天": "",
        "{day}至{day}，共{any}天，股东会召开时尚未结束": "late",
    },
    "disclosure": {"{day}披露，{day}召开股东会": ""},
    "grant_deadline": {
        "{name}于{day}(?:完成登记|授予)，期限至{day}": "",
        "{name}尚未完成授予，期限至{day}": "",
    },
    "grant_date": {
        "{name}的授予日{day}不是交易日": "closed",
        "{name}的授予日{day}处于{any}": "blackout",
    },
    "reserve_deadline": {"{name}于{day}授予，期限至{day}": ""},
    "changes": {"本计划没有变更，或变更的程序和内容均符合规定": ""},
    "eligibility": {"除单独列示者外，激励对象均具备资格": "", "{holder}：{kind}（{day}起）": ""},
    "recheck": {"{day}审议时，公司和激励对象没有未记录的禁止情形": ""},
    "total": {"{day}审议{any}时，累计{wan}，占总股本{wan}的{any}": ""},
    "person": {"{day}审议{any}时，{holder}累计{wan}，占总股本{wan}的{any}": ""},
    "reserve": {"预留{wan}，占本计划{wan}的{any}": ""},
    "assistance": {"激励对象的资金均为自筹，公司未提供财务资助": ""},
    "par": {"{name}每股{yuan}": ""},
    "price": {"{name}每股{yuan}，下限为{yuan}": ""},
    "life": {"最长{months}": "", "最长{months}，而最后一期至{day}才届满": ""},
    "waiting": {"{name}：{months}": ""},
    "period": {"{name}：{months}": ""},
    "tranche": {"{name}：{ratios}": ""},
    "buyback_price": {
        "不再具备激励资格的，按授予价格加银行同期存款利息回购": "interest",
        "回购计息利率{ratios}高于存款基准利率，但不高于银行同期存款利率": "",
        "{day}审议按每股{yuan}向{holder}回购，含有利息": "",
    },
    "creditors": {"{day}公告，{day}完成注销，相隔{any}日": ""},
    "buyback_notice": {"没有发生回购，或回购公告均已载明规定的内容": ""},
    "reports": {"授予以来的定期报告均已披露规定的内容": ""},
}
"""By matter: each sentence that could be signed, and the key that follows its values."""


def basis_in(matter: str, figure: str) -> str:
    """Blank, as the figure is, for what covers the whole matter."""
    if not figure:
        return ""
    for sentence, key in _SENTENCES.get(matter, {}).items():
        pattern = sentence.format_map({name: slot[0] for name, slot in _SLOTS.items()})
        if found := re.fullmatch(pattern, figure, re.DOTALL):
            slots = zip(re.findall(r"{(\w+)}", sentence), found.groups(), strict=True)
            try:
                values = [value for name, text in slots for value in _SLOTS[name][1](text)]
            except ValueError:
                break
            return basis_of(matter, *values, key or None)
    return _UNKNOWN
