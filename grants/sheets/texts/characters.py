"""One way of writing each character, and numbers written in Chinese numerals."""

import re
import unicodedata
from decimal import Decimal
from functools import cache

import cn2an

_SMALL = str.maketrans(
    "〇○OoΟО0两壹贰貳叁參肆伍陆陸柒捌玖拾佰仟萬億",
    "零零零零零零零二一二二三三四五六六七八九十百千万亿",
)
DIGITS = "〇○零一二两三四五六七八九壹贰貳叁參肆伍陆陸柒捌玖"
TENS = "十拾廿卅"
MULTIPLES = "百千万亿佰仟萬億"
YEAR_IN_NUMERALS = rf"[一二壹贰](?:\s*[{DIGITS}OoΟО0]){{3}}"
"""Typists often take a letter for the 〇."""


@cache
def _plain_character(character: str) -> str:
    if character.isspace():
        return " " if character != "\n" else character
    code = ord(character)
    if character == "－":  # It subtracts; only a hyphen or a true minus makes a number negative.
        return character
    # Full-width forms, and the Kangxi radicals that PDFs give for 人, 月 and 日.
    if 0xFF01 <= code <= 0xFF5E or 0x2F00 <= code <= 0x2FD5:
        return unicodedata.normalize("NFKC", character)
    return "-" if character == "−" else character


def plain(text: str) -> str:
    """One way of writing each character, with every offset unchanged."""
    return "".join(map(_plain_character, text))


def numeral(text: str) -> Decimal | None:
    """二百九十一, 壹佰万, 二〇二四, 六点零五万 or 27. None if it is not a well-formed number."""
    text = "".join(text.split())
    if re.fullmatch("[0-9]{1,18}", text):
        return Decimal(text)
    text = text.translate(_SMALL).replace("廿", "二十").replace("卅", "三十")
    scale = {"万": 10**4, "亿": 10**8}.get(text[-1:], 1) if "点" in text else 1
    try:
        return Decimal(str(cn2an.cn2an(text[:-1] if scale > 1 else text, "normal"))) * scale
    except (ValueError, LookupError):
        return None
