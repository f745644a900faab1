"""Text without its layout: the same string from a PDF, a Word file or a paste."""

import re

from grants.rules.text import clean_text
from grants.sheets.texts.characters import plain

_PUNCTUATION = str.maketrans("(),:;－﹣~〜≧≦⩾⩽", "（），：；----≥≤≥≤")
_BOXES = str.maketrans("\uf052\uf0fe\uf0fc☒✓✔■\uf0a3\uf0a8\uf06f☐", "√√√√√√√□□□□")
"""Word sets the boxes of a form in symbol fonts, whose characters are private ones."""
_LOOKALIKES = str.maketrans("АВСЕ", "ABCE")
"""Recognised print often has Cyrillic letters for the grades."""
_THOUSANDS = re.compile(r"(?<![\d.])\d{1,3}(?: ?，\s?\d{3})+(?!\d)")
_LOOSE_POINT = re.compile(r"(?<=\d)(?: \.\s?|\.\s)(?=\d+\s?[万亿元股%])")
_LAYOUT = re.compile(r"(?<![0-9A-Za-z%+]) | (?![0-9A-Za-z])")
_SPACED_DIGITS = re.compile(r"(?<![\d.%])\d(?: [\d.，]){1,20}(?= ?(?:[年月日万亿元股%]|个 ?月))")
_UNTICKED = re.compile(
    "□(?:第[一二]类限制性股票|股票期权|股票增值权|(?:发行|回购)股份|其他|是(?:，预留数量)?|否)"
)
"""The Shanghai exchange's form lists what a plan does not have beside what it has."""
_FEWEST_SPACED = 4


def tidy(text: str) -> str:
    """Chinese punctuation, and a space only where it parts two numbers or Latin words."""
    lines = map(_closed_up, clean_text(text.translate(_BOXES), multiline=True).splitlines())
    text = " ".join(" ".join(lines).split())
    text = _THOUSANDS.sub(lambda number: number[0].replace(" ", "").replace("，", ","), text)
    return _UNTICKED.sub("", _LAYOUT.sub("", _LOOSE_POINT.sub(".", text)))


def tidy_lines(text: str) -> list[str]:
    """For the top of a filing, where only the ends of lines part one name from the next."""
    lines = (_closed_up(line).strip() for line in clean_text(text, multiline=True).splitlines())
    return [line for line in lines if line]


def _closed_up(line: str) -> str:
    """Justified or letter-spaced print comes out with a space after every character."""
    line = plain(line.replace("\t", "  ")).translate(_PUNCTUATION | _LOOKALIKES)
    words = line.split()
    single = [word for word in words if len(word) == 1]
    chinese = sum(not word.isascii() for word in single)
    if chinese >= _FEWEST_SPACED and len(single) > 0.8 * len(words):
        return re.sub(r"(?<=\S) (?=\S)", "", re.sub("(?<=%) ", "  ", line))
    return _SPACED_DIGITS.sub(lambda digits: digits[0].replace(" ", ""), line)
