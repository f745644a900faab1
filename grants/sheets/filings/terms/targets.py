"""Each tranche's test year and company condition."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from grants.rules.conditions import Combine, Comparison, Measure
from grants.rules.grouping import grouped
from grants.sheets.filings.filing import Filing
from grants.sheets.filings.patterns import PERCENT, RELEASE, YEAR, amount, last
from grants.sheets.filings.proposals import (
    UNREAD,
    Found,
    Key,
    Note,
    Passage,
    doubt,
    likely,
    propose,
)
from grants.sheets.filings.terms.captions import require_as_captioned, require_plain
from grants.sheets.filings.terms.columns import read_across, read_columns, years_across
from grants.sheets.filings.terms.goals import METRIC, Goal, Unread, read_goals
from grants.sheets.filings.terms.tables import (
    ROW_NAME,
    Table,
    describe,
    row_passage,
    scope_of,
    tables,
)
from grants.sheets.filings.terms.tiers import TIERS, Ladder, combine_of, ladder_of

_SECTION_END = re.compile("个人(?:层面|绩效|业绩)|激励对象(?:个人|层面)|业务单元|科学性")
_NEXT_TOPIC = re.compile(f"{_SECTION_END.pattern}|若预留|预留部分|预留授予")
_LEVELS = (
    "(?<!子)公司(?:层面|业绩)"
    "|((?:子公司|事业部|业务单元|板块|部门)(?:层面|的?业绩)|任职于(?!本?公司|上市公司))"
)
"""Whose results are tested. The group is for a part of the company."""
_FIRST_WORDS = r"(?:以|公司)[^，]{0,2}20\d\d|20\d\d(?!.*授予)"
_BEFORE_HEADER = re.compile(
    rf"[：。](?![万亿]?元)|(?:考核要求|业绩指标|所示|如下表?)(?=(?:{RELEASE})(?:期|安排)|单位：)"
)
_REACH = 700


class _Condition(NamedTuple):
    targets: list[tuple[Goal, Ladder]]
    combine: Combine | None


def targets(filing: Filing) -> Found:
    for table in filing.once(tables):
        lead = _heading(filing, table)[0]
        first_row = filing.text[table.rows[0].end() : table.rows[1].start()]
        first_row = first_row.strip() or filing.text[table.rows[-1].end() : table.end][:20]
        if not re.search(YEAR, lead[-60:] + first_row) or not re.search(
            "考核|目标|业绩", lead + first_row
        ):
            continue
        if (level := last(_LEVELS, filing.text[table.start : table.rows[0].start()])) and level[1]:
            message = "子公司或业务单元的业绩考核未读取，请在每次审议前填写业务单元比例。"
            yield Note(message, row_passage(filing, table, 0, 0))
            continue
        try:
            conditions, end = _conditions(filing, table)
            years = sorted(conditions)
        except Unread:
            rest = _SECTION_END.split(filing.after(table.rows[-1].end()))[0]
            conditions, end = {}, min(table.end, table.rows[-1].end() + len(rest))
            years = _years(filing, table, end)
        if not years:
            continue
        scope = scope_of(filing, table)
        yield from describe(filing, table, scope)
        for index, year in enumerate(years):
            passage = row_passage(filing, table, index, end)
            for schedule in scope.schedules:
                record = (*schedule, "tranche", str(index + 1))
                yield from propose(record, {"number": index + 1, "year": year}, passage)
                if conditions:
                    yield from _condition(record, conditions[year], passage, _below(filing, end))
                elif filing.amends:
                    yield likely((*record, UNREAD), "", passage)
                else:
                    yield doubt((*record, UNREAD), passage, "公司层面的考核条件未能完整读出。")


def _years(filing: Filing, table: Table, end: int) -> list[int]:
    """The latest year in each row, if they follow one another."""
    rows = _rows(filing, table, end)
    years = years_across(rows) or [
        max(map(int, re.findall(rf"({YEAR})(?!年\d+月|[万亿元%])", words)), default=0)
        for words in (re.split("注[：1]|若|预留", row)[0] for row in rows)
    ]
    return years if all(a and b == a + 1 for a, b in pairwise(years)) else []


def _rows(filing: Filing, table: Table, end: int) -> list[str]:
    """The words after each row's name."""
    stops = [*(row.start() for row in table.rows[1:]), end]
    return [filing.text[row.end() : stop] for row, stop in zip(table.rows, stops, strict=True)]


def _below(filing: Filing, end: int) -> Passage:
    """What stands under a table, up to the next topic."""
    words = _NEXT_TOPIC.split(filing.text[end : end + _REACH])[0]
    return filing.passage(end, end)._replace(before="", quote=words, after="")


def _conditions(filing: Filing, table: Table) -> tuple[dict[int, _Condition], int]:
    """By test year, and where the table ends."""
    text, first = filing.text, table.rows[0].start()
    caption, header = _heading(filing, table)
    # A table that runs over a page prints its header again.
    again = re.compile(f"{re.escape(header)}|{ROW_NAME.pattern}") if len(header) > 3 else ROW_NAME
    joints: dict[int, Combine] = {}
    try:
        # A first row that is set on two lines puts some of its words ahead of its name.
        start = first - text.endswith(header, 0, first) * len(
            re.sub(f"^.*?(?={_FIRST_WORDS}|$)", "", header)
        )
        # Blanks in place of the rows' names keep every offset.
        words = again.sub(lambda name: "\0" * len(name[0]), text[start : table.end])
        last_row = len(words[: table.rows[-1].start() - start].replace("\0", ""))
        goals, joints, length = read_goals(words.replace("\0", ""), caption, last_row)
        end = start + [i for i, letter in enumerate(words) if letter != "\0"][length - 1] + 1
        if re.search("触发值|100%", header) and "m=" not in words:
            goals = _with_triggers(goals)
        require_plain(re.sub(f"(?:{_FIRST_WORDS}).*", "", header))
    except Unread:
        rows = _rows(filing, table, table.end)
        rows = [*(row.replace(header, "") for row in rows[:-1]), rows[-1]]
        is_bare = "预留" in caption and not re.search(f"{METRIC}|基数", caption.split("预留")[-1])
        if is_bare and (model := _model(filing, table)):
            caption = _heading(filing, model)[0]
        read = read_across if years_across(rows) else read_columns
        goals, length = read(header, rows, caption)
        end = table.rows[-1].end() + length
    by_year, below = grouped(goals, lambda goal: goal.year), _tier_words(filing, table, end)
    if len(by_year) != len(table.rows) or list(by_year) != sorted(by_year) or "权重" in caption:
        raise Unread
    if end < table.rows[-1].start():
        raise Unread
    require_as_captioned(goals, text[table.start : first], caption, _below(filing, end).quote)
    conditions = {}
    for year, own in by_year.items():
        combine = joints.get(year) or combine_of(below) or combine_of(caption)
        if len(own) > 1 and not combine:
            raise Unread
        ladders = [(goal, ladder_of(goal, below)) for goal in own]
        if (
            re.search(TIERS, text[table.start : first].split("公司层面业绩")[-1])
            and not ladders[0][1].scale
        ):
            raise Unread
        conditions[year] = _Condition(ladders, combine if len(own) > 1 else None)
    return conditions, end


def _heading(filing: Filing, table: Table) -> tuple[str, str]:
    """The sentence that leads up to a table, and the header that it ends with."""
    lead = filing.text[table.start : table.rows[0].start()]
    above = [other for other in filing.once(tables) if other.rows[-1].end() == table.start]
    # The reserve's rows may follow straight on.
    if above and not re.search("如下|下表|(?:：|目标|考核)[^。%]*$|考核要求", lead):
        return _heading(filing, above[0])
    caption = re.split("。(?=[^。]{12})", lead)[-1]
    return caption, _BEFORE_HEADER.split(caption)[-1]


def _model(filing: Filing, table: Table) -> Table | None:
    """The table above with the same header, whose metric and tiers a reserve's does not repeat."""
    above = [
        other for other in filing.once(tables) if other.rows[-1].end() <= table.rows[0].start()
    ]
    is_alike = above and _heading(filing, above[-1])[1] == _heading(filing, table)[1]
    return above[-1] if is_alike and above[-1].rows[0][2] == table.rows[0][2] else None


def _tier_words(filing: Filing, table: Table, end: int) -> str:
    """One table of tiers may serve the first grant and the reserve, and stand under either."""
    header, own = _heading(filing, table)[1], _below(filing, end).quote
    # 目标A（归属比例100%） 目标B（归属比例80%） is a target and a trigger by other names.
    if len(ratios := re.findall(PERCENT, header)) == 2 and "100%" in ratios:
        return f"An≤A<Am {min(ratios, key=amount)}"
    model = _model(filing, table)
    starts = [end, *([model.rows[-1].end()] if model else [])]
    further = (_SECTION_END.split(filing.text[start : start + 2 * _REACH])[0] for start in starts)
    return next((words for words in (own, *further) if re.search(TIERS, words)), own)


def _with_triggers(goals: list[Goal]) -> list[Goal]:
    """Under 目标值 and 触发值 each goal is stated twice, and the lower figure is the trigger."""
    pairs = grouped(goals, lambda goal: replace(goal, threshold=type(goal.threshold)())).values()
    if any(len(pair) != 2 for pair in pairs):
        raise Unread
    ordered = (sorted(pair, key=lambda goal: goal.threshold) for pair in pairs)
    return [replace(high, trigger=low.threshold) for low, high in ordered]


def _condition(tranche: Key, condition: _Condition, passage: Passage, below: Passage) -> Found:
    yield from propose(tranche, {"combine": condition.combine}, passage)
    for number, (goal, ladder) in enumerate(condition.targets, 1):
        record, base = (*tranche, "target", str(number)), goal.base or (None, None)
        several = goal.aggregate is not None
        values = {
            "metric": goal.metric,
            "measure": goal.measure,
            "first_year": goal.years[0] if several else None,
            "aggregate": goal.aggregate,
            "base_year": base[0],
            "base_last_year": base[1] if base[0] != base[1] else None,
            "base_amount": goal.base_amount if goal.measure is not Measure.LEVEL else None,
            "comparison": goal.comparison if goal.comparison is not Comparison.AT_LEAST else None,
            "threshold": goal.threshold,
        }
        yield from propose(record, values, passage)
        yield from propose(("metric", goal.metric), {"name": goal.metric}, passage)
        source = passage if goal.ladder else below._replace(quote=below.quote.split("注")[0][:200])
        yield from propose(
            record, {"scale": ladder.scale, "completion_of_level": ladder.of_level}, source
        )
        for place, tier in enumerate(ladder.tiers, 1):
            yield from propose((*record, "tiers", str(place)), tier._asdict(), source)
