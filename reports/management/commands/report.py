from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from grants.management import ACTOR
from grants.rules.findings import Refusal
from grants.services import audit
from reports.management.arguments import day_typed, kind_named, known_kinds, plan_if_coded
from reports.renderers.fonts import missing_glyph_warning
from reports.renderers.pdf import characters_printed
from reports.selectors import date_for, produce


class Command(BaseCommand):
    help = "生成公告或工作簿。文件的扩展名决定格式。"

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", help=f"种类：{known_kinds()}")
        parser.add_argument("--plan", help="计划代码；可以汇总全部计划的报表可不填")
        parser.add_argument("--date", help="审议日或截止日，如 2024-08-26；不填则取最近的")
        parser.add_argument("--out", required=True, type=Path, help="保存到的文件")

    def handle(self, *args: Any, **options: Any) -> None:
        kind, plan = kind_named(options["kind"]), plan_if_coded(options["plan"])
        out = Path(options["out"])
        day = date_for(kind, plan, day_typed(options["date"]))
        with characters_printed() as printed:
            content = produce(kind, plan, day, out.suffix.lower().removeprefix("."))
        try:
            out.parent.mkdir(parents=True, exist_ok=True)
            out.write_bytes(content)
        except OSError:
            raise Refusal(f"无法写入{out}，请检查路径和权限，以及文件是否正被打开。") from None
        audit.log(ACTOR, audit.Action.DOWNLOAD, f"{plan or ''}{kind.label}（{day}）{out.suffix}")
        self.stdout.write(f"已生成 {out}")
        if warning := missing_glyph_warning("".join(sorted(printed))):
            self.stderr.write(str(warning))
