"""Text as people paste it, made fit to store and to print."""

import re
from typing import Any

_SEPARATORS = re.compile("\r\n|[\r\x0b\x0c\x1c-\x1f\x85\u2028\u2029]")
"""Word's own line break, which pasted text carries, is U+000B."""
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x9f"  # Controls.
    "\xad\u180e\u200b-\u200d\u2060-\u2064\ufeff"  # Marks of no width.
    "\u061c\u200e\u200f\u202a-\u202e\u2066-\u206f"  # Marks of direction.
    "\ud800-\udfff\ufdd0-\ufdef\ufff9-\ufffc\ufffe\uffff]"  # Codes that are no character.
)
_BETWEEN_LINES = re.compile(r"[\t\n][\t\n ]*")


def _old_codes() -> dict[int, str]:
    """GBK has characters that Unicode then lacked, and gave them private-use codes.

    Input methods and HR systems still send those: U+E863 for 䶮. Python's codec knows the real
    characters of GB 18030-2000. The rest were settled by the editions of 2005 and 2022.
    """
    runs = {
        0xE7C8: (0xA8, [0xBF]),
        0xE7E7: (0xA9, range(0x89, 0x96)),
        0xE815: (0xFE, [*range(0x50, 0x7F), *range(0x80, 0xA1)]),
    }
    real = {
        code: bytes([row, cell]).decode("gb18030")
        for first, (row, cells) in runs.items()
        for code, cell in enumerate(cells, first)
    }
    later = {
        "\ue78d\ue78e\ue78f\ue790\ue791\ue792\ue793\ue794\ue795\ue796": "︐︒︑︓︔︕︖︗︘︙",
        "\ue7c7": "ḿ",
        "\ue81e\ue826\ue82b\ue82c\ue832\ue843\ue854\ue864": "龴龵龶龷龸龹龺龻",
        "\ue816\ue817\ue818\ue831\ue83b\ue855": "𠂇𠂉𠃌𡗗𢦏𤇾",
    }
    for old, new in later.items():
        real.update(zip(map(ord, old), new, strict=True))
    return real


_REAL = _old_codes()


def clean_text(text: str, *, multiline: bool = False) -> str:
    """Without what cannot be seen, and with every kind of line break as a newline.

    Unless ``multiline``, it is one trimmed line, with a space for each break or tab.
    """
    if not text.isprintable():
        text = _INVISIBLE.sub("", _SEPARATORS.sub("\n", text)).translate(_REAL)
    return text if multiline else _BETWEEN_LINES.sub(" ", text).strip()


def clean_json(value: Any) -> Any:
    """With every text in it cleaned, however deep."""
    match value:
        case str():
            return clean_text(value, multiline=True)
        case list():
            return [clean_json(item) for item in value]
        case dict():
            return {key: clean_json(item) for key, item in value.items()}
    return value
