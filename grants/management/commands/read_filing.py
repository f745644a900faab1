from functools import partial
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from grants.management.arguments import read_file
from grants.rules.findings import Refusal
from grants.sheets.filings.merging import merge
from grants.sheets.filings.read import read_filing
from grants.sheets.filings.writing import plan_file
from grants.sheets.texts.limits import MOST_BYTES

_PAGES_A_REPORT = 20


class Command(BaseCommand):
    help = "从草案、摘要和后续公告中读出计划的条款，写成计划文件。不改动任何数据。"

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, help="PDF、Word（.docx）或纯文本文件")
        parser.add_argument("--out", required=True, type=Path, help="保存到的计划文件（.toml）")

    def handle(self, *args: Any, files: list[Path], out: Path, **options: Any) -> None:
        if Path(out).resolve() in {path.resolve() for path in files}:
            raise Refusal(f"“{out}”是要读取的文件，请另选保存的位置。")
        merged = merge(
            [
                read_filing(read_file(path, MOST_BYTES), path.name, partial(self._progress, path))
                for path in files
            ]
        )
        try:
            Path(out).parent.mkdir(parents=True, exist_ok=True)
            Path(out).write_text(plan_file(merged), encoding="utf-8")
        except OSError:
            raise Refusal(f"无法写入“{out}”。") from None
        for message in (*(note.message for note in merged.notes), *merged.gaps()):
            self.stdout.write(message)
        for record in merged.records:
            for term in record.terms.values():
                if not term.value:
                    self.stdout.write(f"留空：{record.title}的{term.label}。{term.remark}")
        self.stdout.write(f"已写入 {out}。请对照其中的原文核对，再用 load 载入。")

    def _progress(self, path: Path, page: int, pages: int) -> None:
        if page % _PAGES_A_REPORT == 0 or page == pages:
            self.stdout.write(f"{path.name}：已读 {page}/{pages} 页")
