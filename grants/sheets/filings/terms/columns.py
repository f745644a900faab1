"""A company condition set out as columns of bare figures under 目标值 and 触发值."""

import re
from dataclasses import replace

from grants.rules.conditions import Measure
from grants.sheets.filings.patterns import NUMBER, RELEASE, amount
from grants.sheets.filings.terms.goals import (
    METRIC,
    YEARS,
    Goal,
    Unread,
    base_in,
    metric_name,
    span_of,
)

_ROW = re.compile(
    rf" ?(?P<year>{YEARS})(?P<cells>(?: ?(?:不低于|≥)?{NUMBER}(?![、.）])(?:%|[万亿]?元|亿)?)+)"
)
_CELL = re.compile(rf"({NUMBER})(%|[万亿]?元|亿)?")
_SYMBOL = r"([A-C])[mn]"
_HEADER_WORDS = re.compile(
    rf"{METRIC}|{YEARS}|{_SYMBOL}|目标值?|触发值|增长率?|{RELEASE}|安排|对应的?|各?考核|会计|年度|业绩"
    r"|指标|公司|层面|首次|授予|部分|限制性股票|单位|人民币|经审计|[万亿]?元|相?[较比对]于?|定比|[以为]|基[数准]"
    r"|[A-C期该的值%（）：，、 ]"
)


def read_columns(header: str, rows: list[str], caption: str) -> tuple[list[Goal], int]:
    """The goals, and where in the last row its figures end."""
    subject = header if re.search(METRIC, header) else _tested(caption)
    metrics = list(dict.fromkeys(re.findall(METRIC, subject)))
    grows = "增长" in subject
    base = (base_in(header) or base_in(caption)) if grows else None
    if not metrics or _HEADER_WORDS.sub("", header) or (grows and not base):
        raise Unread
    columns = _columns(header, len(metrics))
    units = set(re.findall("[万亿]?元", header))
    goals, end = [], 0
    for words in rows:
        row = _ROW.match(words)
        cells = _CELL.findall(row["cells"]) if row else []
        if not row or len(cells) != len(columns) or len(set(span_of(row["year"]))) > 1:
            raise Unread
        if words is not rows[-1] and words[row.end() :].strip():
            raise Unread
        figures = {}
        for column, (number, unit) in zip(columns, cells, strict=True):
            unit = unit or (next(iter(units)) if len(units) == 1 else "")
            if not unit or grows != (unit == "%"):
                raise Unread
            figures[column] = amount(number + unit)
        for index, metric in enumerate(metrics):
            measure = Measure.GROWTH if grows else Measure.LEVEL
            goal = Goal(metric_name(metric), span_of(row["year"]), measure, figures[index, False])
            goal = replace(goal, base=base[0], base_amount=base[1]) if base else goal
            goals.append(replace(goal, trigger=figures.get((index, True))))
        end = row.end()
    return goals, end


def _tested(caption: str) -> str:
    """The one metric that the sentence above names, for a header that names none."""
    named = re.findall(
        rf"(?:各?(?:考核)?年度的?|[，对])((?:{METRIC})(?:增长率)?)(?:（A）|的?目标|进行)", caption
    )
    return named[0] if len(named) == 1 and not re.search("累计|复合|平均", caption) else ""


def _columns(header: str, metrics: int) -> list[tuple[int, bool]]:
    """For each column, which metric it is of and whether it is the trigger."""
    symbols = re.findall(r"([A-C])([mn])", header)
    kinds = [word == "触发" for word in re.findall("目标(?=值)|触发", header)]
    if symbols:
        letters = sorted({letter for letter, _ in symbols})
        columns = [(letters.index(letter), level == "n") for letter, level in symbols]
    elif not any(kinds):
        columns = [(index, False) for index in range(metrics)]
    else:
        columns = [(place // 2, trigger) for place, trigger in enumerate(kinds)]
    wanted = {(index, trigger) for index in range(metrics) for trigger in {False, any(kinds)}}
    if sorted(columns) != sorted(wanted):
        raise Unread
    return columns
