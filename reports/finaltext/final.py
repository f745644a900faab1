"""The lawyers' own file, to be kept as the issued version."""

from dataclasses import dataclass

from grants.rules.findings import Refusal
from grants.rules.fingerprints import fingerprint_of
from grants.rules.parsing import squeeze
from grants.sheets.texts.limits import Container, container_of
from grants.sheets.texts.word import open_word, text_of
from reports.documents.model import WATERMARK, Document
from reports.finaltext.check import check
from reports.finaltext.comparison import Comparison
from reports.finaltext.reading import read

UPLOAD_KIND = "final"


def fingerprint(comparison: Comparison) -> str:
    return fingerprint_of(list(map(str, comparison.differences)))


@dataclass(frozen=True)
class FinalText:
    """``compared`` is the fingerprint of the differences that ``acknowledgement`` answers."""

    name: str
    content: bytes
    compared: str = ""
    acknowledgement: str = ""

    @property
    def format(self) -> str:
        return "docx" if container_of(self.content) is Container.WORD else "pdf"

    def accepted_differences(self, document: Document) -> str:
        """Raises Refusal for a file that is still a draft, or a difference that nobody has seen."""
        if any("【待补充】" in squeeze(passage.text) for passage in read(self.content)):
            raise Refusal(f"“{self.name}”中还有【待补充】的内容，不能作为定稿。")
        margins = open_word(self.content).margins if self.format == "docx" else ()
        if any(squeeze(text_of(part)) == WATERMARK for _, part in margins):
            raise Refusal(f"“{self.name}”的页眉中还有“{WATERMARK}”字样或水印，请删去后重新上传。")
        comparison = check(document, self.content)
        if comparison.differences and self.compared != fingerprint(comparison):
            raise Refusal("按所填的编号和日期核对，差异有变化。请查看上面的差异后再提交一次。")
        if comparison.differences and not self.acknowledgement.strip():
            raise Refusal("文件中有数字与本系统不同。请更正文件，或写明仍以它定稿的理由。")
        return "\n".join(map(str, comparison.differences))
