"""Text copied from a PDF, without the line breaks and spaces of its layout."""

import re
from collections.abc import Collection

_SHORTEST_FULL_LINE = 25
_ENDS = tuple("。；：！？;:】")
_NUMBER = "[0-9一二三四五六七八九十]{1,3}"
_STARTS = re.compile(rf"[【□①-⑳•·]|- |注\d*[：:]|[（(]?{_NUMBER}[）)、]|\d\d?[.．](?!\d)")
_PAGE_NUMBER = re.compile(r"[-—]? ?\d{1,3} ?[-—]?|\d+ ?/ ?\d+|第 ?\d+ ?页(?:.{0,3}共 ?\d+ ?页)?")
_LAYOUT = re.compile(
    r"(?<=[一-鿿，。、；：（《“]) (?=[0-9A-Za-z])|(?<=[0-9A-Za-z%]) (?=[一-鿿，。、；：）》”])"
)


def unwrapped(text: str, whole: Collection[str] = ()) -> str:
    """A line for each paragraph. Those in ``whole`` are known to be paragraphs already."""
    paragraphs: list[str] = []
    is_open = False
    for line in filter(None, map(str.strip, text.splitlines())):
        if line in whole:
            paragraphs.append(line)
            is_open = False
        elif not (is_open and _PAGE_NUMBER.fullmatch(line)):
            is_continued = is_open and not _STARTS.match(line)
            paragraphs.append((paragraphs.pop() if is_continued else "") + _LAYOUT.sub("", line))
            is_open = _is_cut_short(line)
    return "\n".join(paragraphs)


def _is_cut_short(line: str) -> bool:
    is_full = len(line) >= _SHORTEST_FULL_LINE and "\t" not in line
    return line.endswith(("，", "、")) or (is_full and not line.rstrip("）)”").endswith(_ENDS))
