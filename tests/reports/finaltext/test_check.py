"""The check on real files: ours, edited copies, and LibreOffice's PDFs of both."""

from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from grants.rules.findings import Refusal
from reports.finaltext.check import check
from reports.finaltext.comparison import compare
from reports.finaltext.reading import read
from reports.renderers import render
from tests.reports.documents_of import build
from tests.reports.editing import mistyped, numeric_figures, rewritten
from tests.spreadsheets import converted

pytestmark = pytest.mark.any_database

STRIDE = 2


def test_each_changed_figure_of_the_vesting_announcement_is_found_and_no_other(example, tmp_path):
    document = build(example("chinext-2021"), "vesting", "2024-08-26")
    figures = numeric_figures(document)
    assert len(figures) > 300
    swap = {figures.index("235.76"): "18.10", figures.index("18.10"): "235.76"}
    edits = {"unchanged": {}, "swapped": swap} | {
        f"from-{first}": {i: mistyped(figures[i]) for i in range(first, len(figures), STRIDE)}
        for first in range(STRIDE)
    }
    copies = {name: rewritten(document, edit.get) for name, edit in edits.items()}
    word = {name: render(copy, "docx", draft=True) for name, copy in copies.items()}
    office = converted(word, tmp_path, "docx", "pdf")
    ours = read(word["unchanged"])
    for name, edit in edits.items():
        for content in (word[name], office[name], render(copies[name], "pdf", draft=True)):
            found = compare(ours, read(content)).differences
            assert len(found) == len(edit), name
            for difference, index in zip(found, sorted(edit), strict=True):
                assert difference.verdict == "changed"
                assert difference.theirs.shown in edit[index] or edit[index] in "".join(
                    difference.sentence
                ).replace(" ", "")


@pytest.fixture
def grant(story):
    story.save(story.batch, size=3_000_000)
    story.grant("甲", 2_538_600)
    return build(story.plan, "grant", "2022-03-01")


def miscounted(document):
    first = numeric_figures(document).index("253.86")
    return render(rewritten(document, {first: "253.68"}.get), "docx", draft=False)


def test_a_draft_agrees_with_itself(grant):
    assert check(grant, render(grant, "pdf", draft=True)).differences == []


def test_the_command_fails_where_a_figure_differs(grant, tmp_path):
    path, out = tmp_path / "定稿.docx", StringIO()
    options = {"kind": "grant", "plan": "story", "date": "2022-03-01", "stdout": out}
    with pytest.raises(Refusal, match="无法读取"):
        call_command("check_text", path, **options)
    path.write_bytes(render(grant, "docx", draft=False))
    call_command("check_text", path, **options)
    assert "全部与本系统一致" in out.getvalue()
    path.write_bytes(miscounted(grant))
    with pytest.raises(Refusal, match="有1处数字"):
        call_command("check_text", path, **options)
    assert "本系统为253.86万股，定稿为253.68万股\n    3、授予数量：253.68万股" in out.getvalue()
    with pytest.raises(Refusal, match="不是公告"):
        call_command("check_text", path, **options | {"kind": "workbook"})


def test_the_page_marks_the_figure_in_its_sentence(grant, admin_client):
    url, chosen = reverse("check-text"), "story/grant/2022-03-01"
    asked = admin_client.get(url, {"plan": "story", "kind": "grant", "date": "2022-03-01"})
    assert f'value="{chosen}" selected' in asked.text

    def upload(content):
        file = SimpleUploadedFile("定稿.docx", content)
        return admin_client.post(url, {"document": chosen, "file": file}).text

    assert "授予数量：<mark>253.68万股</mark>" in upload(miscounted(grant))
    assert "全部与本系统一致" in upload(render(grant, "docx", draft=False))
    assert "无法识别这个文件" in upload(b"plain text")
