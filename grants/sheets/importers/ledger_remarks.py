"""What a ledger says of a leaver in words: in a remark, beside the name, or for a figure."""

import re
from contextlib import suppress

from grants.rules.parsing import squeeze
from grants.sheets.importers.leavers import parse_cause
from grants.sheets.reader import cells
from grants.sheets.reader.layouts import Layout
from grants.sheets.reader.rows import Row

_LEAVES = (
    "(?:(?<!未)离职|辞职|辞退|退休(?!后?返聘)|身故|去世|离任|裁员|解除劳动|协商解除|不续[约签])"
)
_GONE = re.compile(_LEAVES)
_DAY = r"(?P<day>\d{4}[-/.年]\d\d?[-/.月]\d\d?日?|20\d{6})"
_DATED = (
    re.compile(rf"{_DAY}起?,?已?(?P<why>[^\d,;。]{{0,8}}?{_LEAVES})"),
    re.compile(rf"(?P<why>{_LEAVES})(?:日期?|时间)?[:于(]{_DAY}"),
)
_BESIDE_NAME = re.compile(rf" ?[(（]已?{_LEAVES}[)）]$")
_NOT_YET = re.compile("预计|拟|将于|计划于|申请|提出|撤[回销]")
_ANY = re.compile("")
_ASKS = {"否": re.compile("在[职册]"), "是": re.compile("离职")}
"""By the answer that means a leaver, the heading that asks."""


def read_remarks(row: Row, layout: Layout) -> bool:
    """Sets ``remark`` to the words that tell of leaving. True if they also gave the date."""
    index, values = row.number - 1, row.values
    said = [text for text in layout.grid.rows[index] if _GONE.search(text)]
    said += ["已离职" for word, asks in _ASKS.items() if word in layout.beside(index, asks)]
    if not said:
        return False
    if "name" in values:
        values["name"] = _BESIDE_NAME.sub("", values["name"])
    values["remark"] = cells.tidy(said[-1])
    remarks = squeeze("，".join(layout.beside(index, _ANY)))
    dated = [found for form in _DATED for found in form.finditer(remarks)]
    if "left_on" in values or len({f["day"] for f in dated}) != 1 or _NOT_YET.search(remarks):
        return False
    with suppress(ValueError):
        values["left_on"] = cells.day(dated[0]["day"])
        values["cause"] = values.get("cause") or parse_cause(dated[0]["why"])
    return "left_on" in values
