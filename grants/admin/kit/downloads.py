"""Handing a file to the user."""

import mimetypes
import re
from pathlib import PurePosixPath

from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header

from grants.rules.text import clean_text
from grants.services import audit

LONGEST_STEM = 80
"""In characters: at three bytes each, the name still fits a file system's 255."""
_UNSAFE = re.compile(r'[\x00-\x1f\x7f\\/:*?"<>|]+')
# Python learns these two from the system, which may not know them.
_OFFICE = "application/vnd.openxmlformats-officedocument"
_TYPES = {
    ".xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    ".docx": f"{_OFFICE}.wordprocessingml.document",
}


def safe_name(name: str) -> str:
    """A name that Windows, macOS and Linux all accept, and that names no folder."""
    path = PurePosixPath(clean_text(_UNSAFE.sub("_", name)))
    return f"{path.stem[:LONGEST_STEM].strip(' .') or '文件'}{path.suffix}"


def download(
    request: HttpRequest,
    content: bytes,
    name: str,
    *,
    inline: bool = False,
    confidential: bool = False,
) -> HttpResponse:
    """Logs who took the file. ``name`` ends in the extension, which gives its type."""
    name = safe_name(name)
    audit.log(request.user.get_username(), audit.Action.DOWNLOAD, name, confidential=confidential)
    kind = _TYPES.get(PurePosixPath(name).suffix) or mimetypes.guess_type(name)[0]
    response = HttpResponse(content, content_type=kind or "application/octet-stream")
    response["Content-Disposition"] = str(content_disposition_header(not inline, name))
    return response
