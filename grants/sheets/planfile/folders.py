"""A plan file and its sheets, on disk or in a zip."""

import io
import zipfile
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from grants.rules.findings import Refusal

PLAN_FILE = "plan.toml"
UNPACKED_LIMIT = 100 * 2**20
_UTF8_NAME = 0x800


@dataclass(frozen=True)
class Folder:
    """``fetch`` takes a path relative to the plan file."""

    plan_file: str
    fetch: Callable[[str], bytes]

    def read(self, name: str) -> bytes:
        try:
            return self.fetch(name)
        except (OSError, KeyError, ValueError):
            raise Refusal(f"找不到或无法读取文件“{name}”。") from None

    @classmethod
    def at(cls, path: Path) -> "Folder":
        """``path`` is a plan file, a zip, or a directory with a ``plan.toml``."""
        path = path / PLAN_FILE if path.is_dir() else path
        folder = cls(path.name, lambda name: (path.parent / name).read_bytes())
        return cls.unzip(folder.read(path.name)) if path.suffix.lower() == ".zip" else folder

    @classmethod
    def unzip(cls, content: bytes) -> "Folder":
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                if sum(member.file_size for member in archive.infolist()) > UNPACKED_LIMIT:
                    raise Refusal(f"压缩包解开后超过{UNPACKED_LIMIT // 2**20} MB。")
                files = {_path(member): archive.read(member) for member in archive.infolist()}
        except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
            raise Refusal("这不是可以打开的 zip 压缩包，或它设有密码。") from None
        plans = [p for p in files if p.suffix == ".toml" and not p.name.startswith(".")]
        if len(plans) != 1:
            raise Refusal(f"压缩包中应恰有一个计划文件（.toml），实有{len(plans)}个。")
        return cls(plans[0].name, lambda name: files[plans[0].parent / name])


def _path(member: zipfile.ZipInfo) -> PurePosixPath:
    """A name not marked as UTF-8 is in its maker's code page: GBK, on Chinese Windows."""
    name = member.filename
    for encoding in () if member.flag_bits & _UTF8_NAME else ("gb18030", "utf-8"):
        with suppress(UnicodeError):
            name = member.filename.encode("cp437").decode(encoding)
    return PurePosixPath(name.replace("\\", "/"))


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()
