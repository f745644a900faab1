"""Opening a file by what it holds, whatever its name says."""

import io
import re
import zipfile
from contextlib import suppress
from dataclasses import replace

from grants.rules.findings import Refusal
from grants.sheets.reader import ods, text, webpages, workbooks, xls, xml2003
from grants.sheets.reader.grid import MEGABYTE, MOST_BYTES, MOST_UNPACKED_BYTES, Grid

FORMATS = "xlsx、xls、ods或csv"
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NOT_SHEETS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"Rar!", b"7z\xbc", b"\x1f\x8b")
_NOT_A_SHEET = f"这不是表格文件，请上传{FORMATS}文件。"
_SAVE_AGAIN = f"请用表格软件打开，另存为{FORMATS}后上传。"
_DBF = re.compile(rb"[\x03\x30\x31\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f].{39}[CNDFLM]", re.DOTALL)
_OTHER_TEXTS = {
    "XML": re.compile(r"<\?xml"),
    "SYLK": re.compile("ID;P"),
    "DIF": re.compile(r"TABLE\s+0,1\s"),
    "RTF": re.compile(r"\{\\rtf"),
    "JSON": re.compile(r'\[?\s*\{\s*"'),
}
_LOCKED_MARKS = (b"%TSD-Header", b"E-SafeNet")
"""What two common makes of document encryption write at the head of a file."""


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise Refusal(
            f"文件超过{MOST_BYTES // MEGABYTE} MB，请删除图片和无关的工作表，或拆分后导入。"
        )


def read_grids(content: bytes) -> list[Grid]:
    """The visible sheets. Raises Refusal where the file cannot be read."""
    check_size(len(content))
    if content.startswith(_NOT_SHEETS):
        raise Refusal(_NOT_A_SHEET)
    if any(mark in content[:64] for mark in _LOCKED_MARKS):
        raise Refusal(f"无法读取文件。{text.MAY_BE_LOCKED}")
    if _DBF.match(content):
        raise Refusal(f"这是DBF格式的数据库文件。{_SAVE_AGAIN}")
    try:
        if content.startswith(_ZIP):
            return _read_package(content)
        return _read_compound(content) if content.startswith(_COMPOUND) else _read_text(content)
    except Refusal:
        raise
    except Exception as error:  # A damaged file can fail anywhere in its parser, in any way.
        message = "文件已损坏、已加密或不是表格，无法读取。请用表格软件打开并另存后再试。"
        raise Refusal(message + text.MAY_BE_LOCKED) from error


def _read_text(content: bytes) -> list[Grid]:
    if webpages.is_archive(content):
        return webpages.read_archive(content)
    decoded = text.decode(content)
    start = decoded.lstrip()[:2000]
    if (
        start.startswith("<")
        and "Workbook" in start
        and f'"{xml2003.NAMESPACE}"' in start
        and "<html" not in start
    ):
        return xml2003.read_xml2003(decoded)
    if start.startswith("<?xml") and "<office:document " in start:
        return ods.read_ods(content)
    if webpages.is_html(decoded):
        return [webpages.read_html(decoded)]
    if name := next((name for name, head in _OTHER_TEXTS.items() if head.match(start)), None):
        raise Refusal(f"这是{name}格式的文件。{_SAVE_AGAIN}")
    return [text.read_delimited(decoded)]


def _read_compound(content: bytes) -> list[Grid]:
    """calamine goes first: it reads more, and a damaged file can harm only its own process."""
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise Refusal("文件设有打开密码，请去掉密码后上传。")
    grids = workbooks.read_other(content)
    with suppress(Exception):
        grids = xls.read_xls(content)
    return grids


def _read_package(content: bytes) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        if sum(member.file_size for member in package.infolist()) > MOST_UNPACKED_BYTES:
            raise Refusal(f"文件解压后超过{MOST_UNPACKED_BYTES // MEGABYTE} MB，请拆分后导入。")
        names = package.namelist()
        if "mimetype" in names and b"spreadsheet" in package.read("mimetype"):
            return ods.read_ods(package.read("content.xml"))
        if not any("workbook." in name.lower() for name in names):
            raise Refusal(_NOT_A_SHEET)
        styles = b"".join(package.read(name) for name in names if "styles." in name.lower())
    grids = workbooks.read_xlsx(content)
    if any(sign.encode(code) in styles for sign in "千万亿" for code in ("utf-8", "utf-16-le")):
        return [replace(grid, hides_unit=not grid.formats_seen) for grid in grids]
    return grids
