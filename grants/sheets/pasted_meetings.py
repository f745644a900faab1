"""Meetings as they are pasted: a table from Excel or Word, or an announcement's sentences."""

import csv
import re
from collections.abc import Iterator
from io import StringIO
from itertools import zip_longest

from grants.rules.meetings import body_named
from grants.rules.parsing import parse_date, squeeze
from grants.rules.vocabulary import Body

Row = dict[str, str]
"""What a row states, as text, by the fields of the table of meetings."""

_FIGURES = ("seats", "present", "ayes", "noes", "abstentions", "recused")
_HEADINGS = {
    "date": "(召开|会议)?(日期|时间)",
    "body": "(会议|审议|召开)?(机构|类型|类别)",
    "name": "会议|(会议)?(名称|届次)",
    "motions": "(会议)?(审议)?(通过)?的?(议案|事项|内容)(名称|内容)?",
    "seats": "应(出席|到)(董事)?(人数)?",
    "present": "(实际?(出席|到)|出席)(董事)?(人数)?",
    "ayes": "(同意|赞成)票?数?",
    "noes": "反对票?数?",
    "abstentions": "弃权票?数?",
    "recused": "回避(表决)?的?(人员|董事|情况)?",
    "result": "表决(结果|情况)",
    "": "序号|编号|",
}
_VOTES = {"ayes": "(?:同意|赞成)", "noes": "反对", "abstentions": "弃权"}
_DATE = re.compile(r"\d{4}\s*[年./-]\s*\d\d?\s*[月./-]\s*\d\d?\s*日?")
_TITLE = re.compile("《((?:[^《》]|《[^《》]*》)*)》")
_RECUSED = re.compile("关联(?:董事|监事|委员)(?!均?已?回避)([^,;]+?)均?已?(?:对[^,;]*)?回避")
_ORDINAL = "第[^，。、《》第]{1,5}"
_NAME = re.compile(
    rf"(?:{_ORDINAL}届)?(?:董事会)?(?:董事会|监事会|薪酬与考核委员会|独立董事专门会议)"
    rf"(?:\d{{4}}年度?)?{_ORDINAL}次(?:[(（]?临时[)）]?)?会议"
    rf"|\d{{4}}年(?:年?度|{_ORDINAL}次临时)股东大?会"
)


def read_meetings(text: str) -> list[Row]:
    """Raises ValueError, naming what cannot be read. A row with no date has the one above it."""
    rows = list(_table(text) if "\t" in text else _sentences(text))
    for above, row in zip([{}, *rows], rows, strict=False):
        if row.get("date", "") in ("", "同日"):
            row["date"] = above.get("date", "")
    return rows


def _table(text: str) -> Iterator[Row]:
    try:
        lines = list(csv.reader(StringIO(text, newline=None), delimiter="\t"))
    except csv.Error:
        raise ValueError("粘贴的内容不是一张表格，请重新复制。") from None
    lines = [[cell.strip() for cell in line] for line in lines if "".join(line).strip()]
    start = next((n for n, line in enumerate(lines) if _is_heading(line)), None)
    columns = [] if start is None else list(map(_column, lines[start]))
    for cells in _whole_rows(lines if start is None else lines[start + 1 :]):
        row = dict(zip(columns, cells, strict=False)) if columns else _unheaded(cells)
        yield _tidied(row)


def _is_heading(line: list[str]) -> bool:
    return any(re.fullmatch(_HEADINGS["date"], squeeze(cell)) for cell in line)


def _column(heading: str) -> str:
    plain = re.sub(r"[(（].*", "", squeeze(heading))
    for key, words in _HEADINGS.items():
        if re.fullmatch(words, plain):
            return key
    raise ValueError(f"不认识“{heading}”这一列。请删去该列，或改用下面表格的表头。")


def _whole_rows(lines: list[list[str]]) -> list[list[str]]:
    """Word breaks a row where a cell has several paragraphs. Excel leaves merged cells empty."""
    rows: list[list[str]] = []
    for line in lines:
        if any(_is_date(cell) or _is_name(cell) for cell in line):
            rows.append(line)
        elif not rows:
            raise ValueError(f"“{' '.join(line)}”中没有日期，也没有会议名称。")
        elif line[0] and not line[0].isdecimal():
            rows[-1][-1:] = [f"{rows[-1][-1]}\n{line[0]}", *line[1:]]
        else:
            pairs = zip_longest(rows[-1], line, fillvalue="")
            rows[-1] = [a if b in ("", a) else f"{a}\n{b}".strip() for a, b in pairs]
    return rows


def _unheaded(cells: list[str]) -> Row:
    """The date, body and name in any order, and then the other columns in the table's."""
    row, last = {}, 0
    for index, cell in enumerate(cells):
        key = "date" if _is_date(cell) else "name" if _is_name(cell) else ""
        key = "body" if any(squeeze(cell) == body.label for body in Body) else key
        if key and key not in row:
            row[key], last = cell, index
    rest = cells[last + 1 :]
    if any(rest[len(_FIGURES) + 1 :]):
        raise ValueError(f"“{row.get('name', cells[0])}”这一行的列太多，请连同表头一起粘贴。")
    if len(rest) > 1 and re.search(_VOTES["ayes"], rest[1]):
        return row | dict(zip(("motions", "result", "recused"), rest, strict=False))
    return row | dict(zip(("motions", *_FIGURES), rest, strict=False))


def _tidied(row: Row) -> Row:
    row = {key: "" if cell in ("-", "—", "/", "无") else cell for key, cell in row.items() if key}
    if result := row.pop("result", ""):
        row |= _counts(result)
    if stated := row.get("body"):
        row["body"] = body_named(stated) or stated
    for key in _FIGURES[:-1]:
        if key in row:
            row[key] = row[key].rstrip("人名票")
    if "motions" in row:
        row["motions"] = _motions(row["motions"])
    return row


def _counts(result: str) -> Row:
    """As 6票同意、0票反对, or as 同意6票，反对0票."""
    plain, number = squeeze(result), r"(\d+(?:,\d{3})*)"
    form = (
        "{number}[票股]{word}"
        if re.search(rf"\d[票股]{_VOTES['ayes']}", plain)
        else "{word}:?{number}"
    )
    found = {k: re.search(form.format(number=number, word=w), plain) for k, w in _VOTES.items()}
    if not found["ayes"]:
        raise ValueError(f"读不出“{result}”中的票数，请写成“同意6票，反对0票，弃权0票”。")
    return {key: match[1] for key, match in found.items() if match}


def _motions(cell: str) -> str:
    """One a line, without numbers or title marks."""
    if "议案" not in re.sub("等(相关)?议案", "", _TITLE.sub("", cell)) and "议案》" in cell:
        return "\n".join(_TITLE.findall(cell))
    lines = re.split(r"\n|(?<=议案)[；;、，,]", cell)
    bare = (
        re.sub(r"^(\d+[.、．]|[(（]\d+[)）])", "", line.strip()).strip(" ；;。") for line in lines
    )
    return "\n".join(filter(None, bare))


def _sentences(text: str) -> Iterator[Row]:
    """Each sentence that names meetings gives them its date and its motions."""
    for sentence in filter(str.strip, re.split("[。\n]", text)):
        outside = _TITLE.sub("", sentence)
        day, names = _DATE.search(outside), _NAME.findall("".join(outside.split()))
        if not names and (day or not re.search("独立|核实|核查|意见", outside)):
            raise ValueError(
                f"“{sentence.strip()}”中没有会议名称。请删去这一句，或直接填在表格中。"
            )
        titles = _TITLE.findall(sentence)
        motions = "\n".join([title for title in titles if title.endswith("议案")] or titles)
        votes = _votes(outside) if len(names) == 1 else {}
        for name in names:
            yield {"date": day[0] if day else "", "name": name, "motions": motions, **votes}


def _votes(sentence: str) -> Row:
    """Only where there is one count: several motions may each have their own."""
    plain = squeeze(sentence)
    counted = re.findall(rf"\d票{_VOTES['ayes']}|{_VOTES['ayes']}:?\d", plain)
    votes = _counts(plain) if len(counted) == 1 else {}
    recused = _RECUSED.search(plain)
    return votes | ({"recused": re.sub("先生|女士", "", recused[1])} if recused else {})


def _is_date(cell: str) -> bool:
    try:
        parse_date(cell)
    except ValueError:
        return bool(_DATE.fullmatch(cell))
    return True


def _is_name(cell: str) -> bool:
    return bool(body_named(cell)) and not re.search("议案|关于|《|回避", cell)
