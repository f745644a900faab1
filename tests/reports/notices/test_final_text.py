"""The lawyers' own file as the issued version."""

from io import BytesIO

import docx
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from grants.models import AuditEntry, Upload
from reports.models import Issue
from reports.renderers import render
from reports.selectors import archive_faults
from tests.pages import visit
from tests.reports.documents_of import build
from tests.stories import day


@pytest.fixture
def numbered(desk):
    desk.story.save(desk.notice, number="2023-010", published_on=day("2023-04-21"))
    desk.approve()
    return desk


def lawyers_file(desk, old="特此公告", new="特此公告，请予关注", *, draft=False):
    ours = render(build(desk.story.plan, "vesting", desk.notice.date), "docx", draft=draft)
    word, edited = docx.Document(BytesIO(ours)), BytesIO()
    paragraph = next(p for p in word.paragraphs if old in p.text)
    paragraph.text = paragraph.text.replace(old, new)
    word.save(edited)
    return edited.getvalue()


def checked(desk, content, client=None):
    return visit(client or desk.client, reverse("check-text")).submit(
        document=f"story/vesting/{desk.notice.date}",
        file=SimpleUploadedFile("律师稿.docx", content),
    )


def test_a_file_that_agrees_is_issued_byte_for_byte(numbered):
    content = lawyers_file(numbered)
    archived = checked(numbered, content).click("以这份文件定稿").submit()
    assert "其中的数字与本系统一致" in archived.text
    assert numbered.client.get(numbered.url("document-file", "docx")).content == content
    assert "只有.docx文件" in numbered.page("document-file", "pdf")
    listed = numbered.client.get(reverse("documents")).text
    assert numbered.url("document-file", "docx") in listed
    assert numbered.url("document-file", "pdf") not in listed
    assert not Upload.objects.exists()
    assert not list(archive_faults())


def test_a_difference_must_be_acknowledged_and_is_kept_with_the_issue(numbered):
    issuing = checked(numbered, lawyers_file(numbered, "0.78万股", "0.87万股")).click(
        "以这份文件定稿"
    )
    assert "0.87万股" in issuing.text
    assert "写明仍以它定稿的理由" in issuing.submit().text
    assert not Issue.objects.exists()
    archived = issuing.submit(acknowledgement="已另行核实")
    assert "本系统为0.78万股，定稿为0.87万股" in archived.text
    assert "已另行核实" in str(AuditEntry.objects.get(action="issue").changes)


def test_a_difference_that_nobody_has_seen_is_shown_first(numbered):
    issuing = checked(numbered, lawyers_file(numbered)).click("以这份文件定稿")
    again = issuing.submit(published_on="2023-04-24", acknowledgement="无")
    assert "差异有变化" in again.text
    assert "2023年4月24日" in again.text


@pytest.mark.parametrize(
    ("edit", "message"),
    [({"draft": True}, "还有“草稿”字样或水印"), ({"new": "【待补充】"}, "还有【待补充】的内容")],
)
def test_a_file_that_is_still_a_draft_is_refused(numbered, edit, message):
    issuing = checked(numbered, lawyers_file(numbered, **edit)).click("以这份文件定稿")
    assert message in issuing.submit().text


def test_the_file_may_hold_the_opinions_that_ours_lacks(numbered):
    content = lawyers_file(numbered)
    numbered.notice.wordings.filter(key="lawyer").delete()
    assert "已定稿并存档" in checked(numbered, content).click("以这份文件定稿").submit().text


def test_it_does_not_stand_in_for_the_rounds_approval(desk):
    assert "尚未批准" in checked(desk, lawyers_file(desk)).click("以这份文件定稿").text


def test_nothing_is_kept_for_somebody_who_may_not_issue(numbered, login):
    assert checked(numbered, lawyers_file(numbered), login("财务")).href("以这份文件定稿") is None
    assert not Upload.objects.exists()
