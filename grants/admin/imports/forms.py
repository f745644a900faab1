"""The file, and what the user may state about it by hand."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile

from grants.admin.kit.forms import Form
from grants.rules.display import WAN
from grants.rules.findings import Refusal
from grants.sheets.importers.base import Importer
from grants.sheets.reader.files import FORMATS, check_size
from grants.sheets.reader.grid import MEGABYTE, MOST_BYTES, MOST_ROWS
from grants.sheets.reader.hints import Answerable, Hints
from grants.sheets.reader.table import Table

AUTOMATIC, IGNORED = "自动识别", -1


class UploadForm(Form):
    file = forms.FileField(
        label="表格文件",
        max_length=255,
        help_text=f"{FORMATS}，不超过{MOST_BYTES // MEGABYTE} MB、{MOST_ROWS:,}行。",
        error_messages={"required": "请选择文件。"},
    )

    def clean_file(self) -> UploadedFile:
        file = self.cleaned_data["file"]
        try:
            check_size(file.size)
        except Refusal as refusal:
            raise ValidationError(str(refusal)) from None
        return file


class HintsForm(Form):
    """Its choices depend on the table, which depends on its values: see ``offer``."""

    sheet = forms.CharField(label="工作表", required=False, strip=False, widget=forms.Select)
    header_row = forms.IntegerField(label="表头在第几行", required=False, min_value=1)
    scale = forms.TypedChoiceField(
        label="数量的单位",
        required=False,
        choices=[("", "按表中所写"), (1, "股"), (WAN, "万股")],
        coerce=int,
        empty_value=None,
    )
    skip_strangers = forms.BooleanField(label="略过不在名单中的人员", required=False)

    def __init__(self, data: Any, importer: Importer) -> None:
        super().__init__(data)
        self.columns = {f"column_{column.key}": column for column in importer.columns}
        for name, column in self.columns.items():
            field = forms.IntegerField(label=column.title, required=False, widget=forms.Select)
            self.fields[name] = field
        if not importer.counts_shares:
            del self.fields["scale"]
        if importer.adds_people:
            del self.fields["skip_strangers"]

    @property
    def hints(self) -> Hints:
        self.is_valid()
        data = self.cleaned_data
        chosen = {c.key: data[n] for n, c in self.columns.items() if data.get(n) is not None}
        return Hints(
            sheet=data.get("sheet", ""),
            header_row=data.get("header_row"),
            columns={key: None if index == IGNORED else index for key, index in chosen.items()},
            scale=data.get("scale"),
            skip_strangers=data.get("skip_strangers", False),
        )

    def offer(self, table: Table) -> None:
        """List the file's own sheets and headings, and say what was recognised."""
        layout = table.layout
        self._list("sheet", layout.grid.name, [(name, name) for name in table.sheets])
        if len(table.sheets) < 2:
            del self.fields["sheet"]
        self.fields["header_row"].widget.attrs["placeholder"] = AUTOMATIC
        headings = [(heading.index, str(heading)) for heading in layout.headings]
        for name, column in self.columns.items():
            found = layout.candidates.get(column, [])
            if column.year and not (found or self.data.get(name)):
                del self.fields[name]
                continue
            seen = str(found[0]) if len(found) == 1 else "有多列，请选择" if found else "没有这一列"
            self._list(name, seen, [*headings, (IGNORED, "不导入")])
        self._put_first(table)

    def _put_first(self, table: Table) -> None:
        """The columns that are asked about, and after the sheet's own settings those it has."""
        answerable = (f for f in table.faults if isinstance(f, Answerable) and f.hint == "columns")
        asked = [f"column_{fault.example.partition('=')[0]}" for fault in answerable]
        for name in asked:
            self[name].help_text = "请指定这一列。"
        general = [name for name in self.fields if name not in self.columns]
        self.order_fields([*asked, *general, *(f"column_{column.key}" for column in table.places)])

    def _list(self, name: str, recognised: str, choices: Sequence[tuple[object, str]]) -> None:
        automatic = AUTOMATIC if self.data.get(name) else f"自动：{recognised}"
        self.fields[name].widget.choices = [("", automatic), *choices]
