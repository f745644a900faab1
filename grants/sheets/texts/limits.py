"""Which files are read as text, and how large they may be."""

import re
from collections.abc import Iterable
from enum import Enum, auto

from grants.rules.findings import Refusal

MEGABYTE = 2**20
MOST_BYTES = 20 * MEGABYTE
MOST_UNPACKED_BYTES = 100 * MEGABYTE
MOST_PAGES = 200
MOST_CHARACTERS = 200_000

_OLE = b"\xd0\xcf\x11\xe0"
_CHINESE = re.compile("[\u4e00-\u9fff]")


class Container(Enum):
    WORD = auto()
    PDF = auto()
    OTHER = auto()


def container_of(content: bytes) -> Container:
    """Goes by the content, whatever the file is called."""
    if len(content) > MOST_BYTES:
        raise Refusal(f"文件超过{MOST_BYTES // MEGABYTE} MB，无法读取。")
    if content.startswith(_OLE):
        raise Refusal("这是旧版的 .doc、.wps 文件或加了密码的文件。请另存为不加密的 .docx。")
    if content.startswith(b"PK"):
        return Container.WORD
    return Container.PDF if b"%PDF-" in content[:1024] else Container.OTHER


def require_text(texts: Iterable[str], most: int = MOST_CHARACTERS) -> None:
    whole = "".join(texts)
    if not _CHINESE.search(whole):
        raise Refusal(
            "文件中没有可读取的中文文字，可能是扫描件或图片。"
            "请提供 Word 文件，或由 Word 直接导出的 PDF。"
        )
    if len("".join(whole.split())) > most:
        raise Refusal(f"文件超过{most // 10_000}万字，无法读取。请只提供这一份文件。")
