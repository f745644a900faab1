"""The filings that a user hands in, and their readings on the way to the review and back."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.core import signing
from django.core.exceptions import ValidationError

from grants.admin.kit.forms import Form
from grants.rules.findings import Refusal
from grants.sheets.filings.proposals import Certainty, Note, Passage, Proposal, Reading
from grants.sheets.filings.read import read_filing
from grants.sheets.texts.limits import MOST_BYTES

_MOST_FILES = 10
_SALT = "filings"


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        if len(data or ()) > _MOST_FILES:
            raise ValidationError(f"一次最多读取{_MOST_FILES}份文件。")
        one = super().clean
        return [one(file, initial) for file in data or ()]


class FilingsForm(Form):
    filings = _FilesField(
        label="草案、摘要和后续公告",
        required=False,
        widget=_FilesInput({"accept": ".pdf,.docx,.txt"}),
        help_text="可以一次选择多份。带文字的 PDF、Word（.docx）或纯文本；扫描件无法读取。",
    )
    text = forms.CharField(
        label="或粘贴一份文件的全文", required=False, widget=forms.Textarea({"rows": 8})
    )

    def clean(self) -> Any:
        if not (self.errors or any(self.cleaned_data.values())):
            raise ValidationError("请选择文件，或粘贴文字。")
        return super().clean()

    def readings(self) -> list[Reading]:
        """Raises Refusal naming every file that cannot be read."""
        sources = [(file.read(MOST_BYTES + 1), file.name) for file in self.cleaned_data["filings"]]
        if text := self.cleaned_data["text"]:
            sources.append((text.encode(), "粘贴的文字"))
        readings, faults = [], list[Any]()
        for content, name in sources:
            try:
                readings.append(read_filing(content, name))
            except Refusal as refusal:
                faults += refusal.findings
        if faults:
            raise Refusal(*faults)
        return readings


def sealed(readings: Sequence[Reading]) -> str:
    """They travel in the review's form, so that the server keeps nothing until it is accepted."""
    return signing.dumps(readings, salt=_SALT, compress=True)


def unsealed(seal: str) -> list[Reading]:
    try:
        stored = signing.loads(seal, salt=_SALT)
    except signing.BadSignature:
        raise Refusal("读取的结果已经失效，请重新上传文件。") from None
    return [
        Reading(
            file,
            tuple(
                Proposal(tuple(key), value, Passage(*passage), Certainty(certainty), remark)
                for key, value, passage, certainty, remark in proposals
            ),
            tuple(Note(message, passage and Passage(*passage)) for message, passage in notes),
        )
        for file, proposals, notes in stored
    ]
