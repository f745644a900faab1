"""Where a line of Chinese may break, and how unwelcome a break is there."""

import re
from itertools import accumulate, pairwise

# GB/T 15834 §5.1: these may not end a line, and these may not begin one.
_OPENING = re.escape("（([{〔【《〈「『“‘¥￥$")
_CLOSING = re.escape("）)]}〕】》〉」』”’，。、；：？！,.;:?!%％‰·…—/")
_UNIT = (
    r"个?(?:交易日|工作日|月|百分点)|年度?|[万亿]?(?:元/[股份]|[股元份])"
    r"|[万亿日天人名位个次期号条项款倍票%％]"
)
WITH_UNIT = re.compile(
    rf"(?:第|[-+−])?[0-9](?:[0-9]|[,.:/-][0-9])*(?:{_UNIT})?|（[万亿]?(?:[股元份人年]|元/[股份])）"
)
_LATIN = "[0-9A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u052f]"
_SHORTEST = re.compile(
    rf"[{_OPENING}]*?(?:{WITH_UNIT.pattern}|{_LATIN}+|[^{_OPENING}]|.$)[{_CLOSING}\u0300-\u036f]*\s*"
)
_PIECE = re.compile(f"[{_OPENING}]*.[{_CLOSING}]*")

TITLE_WORD = re.compile(
    r"第.{1,2}[个类期](?:(?:归属|解除限售|行权|解锁)期)?|(?:首次|预留)授予(?:部分)?|限制性股票"
    r"|股票期权|(?:激励|持股)(?:计划|对象)|解除限售期?|回购注销|(?:授予|回购|行权)(?:价格|日)"
    r"|(?:归属|限售|行权)条件|条件未?成就|上市流通|股份有限公司|(?:公司|个人)层面|[0-9]+月[0-9]+日"
    r"|(?:..)?的?(?:提示性)?公告$|（[^（）]{1,6}）"
)
"""Terms of the trade that a dictionary takes for several words."""
PAUSE = re.compile("[，。、；：](?=.)")
_LEADING = frozenset("并暨及和与或向对在于但占可未已非不净总本各每拟第至自按因")
"""Words of one character that belong with what follows. The others close what came before."""

_IN_PHRASE, _IN_TERM, _IN_WORD = 1.0, 8.0, 100.0


def unbreakable(text: str) -> list[str]:
    """``text`` in its shortest pieces: a character, or a number with its unit, with punctuation."""
    return _SHORTEST.findall(text)


def opening_piece(text: str) -> str:
    """The least of ``text`` that a word processor, which knows only punctuation, keeps together."""
    return _PIECE.findall(text)[0]


def words(text: str) -> list[str]:
    import rjieba  # Loads its dictionary, and most commands set no title.

    return list(rjieba.cut(text))


def word_penalties(text: str) -> dict[int, float]:
    """For a title or a table head: the cost of a break at each place. Another line costs 3."""
    found = words(text)
    penalties = dict.fromkeys(range(len(text)), _IN_WORD)
    for place, (before, after) in zip(accumulate(map(len, found)), pairwise(found), strict=False):
        penalties[place] = _between(before, after)
    for term in TITLE_WORD.finditer(text):
        for place in range(term.start() + 1, term.end()):
            penalties[place] = max(penalties[place], _IN_TERM)
        penalties[term.start()] = min(penalties[term.start()], _IN_PHRASE)
    return penalties


def _between(before: str, after: str) -> float:
    if not (before[-1].isalnum() and after[0].isalnum()):
        return 0
    if "的" in (before, after):
        return 0 if before == "的" else _IN_PHRASE / 8
    if before in _LEADING:
        return _IN_PHRASE
    if len(after) == 1 and after not in _LEADING:
        return _IN_TERM
    return _IN_PHRASE / 2
