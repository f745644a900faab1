"""An import is mended on its preview, and the choices are remembered."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from grants.admin.kit.links import link_to
from grants.models import AuditEntry, ImportChoice, PersonnelEvent
from grants.sheets.planfile.folders import Folder, zipped
from grants.sheets.planfile.load import load_plan
from grants.sheets.planfile.save import save_plan
from tests.stories import ACTOR


class Preview:
    """Posts the mending form as a browser does: every field, with some changed by label."""

    def __init__(self, client, kind, text, query="", **target):
        self.client, file = client, SimpleUploadedFile("表.csv", text.encode())
        self.url = client.post(link_to(f"import-{kind}", **target), {"file": file}).url + query
        self.page = client.get(self.url)

    def posted(self, changes):
        fields = {field.label: field for field in self.page.context["mending"]}
        data = {field.name: field.value() for field in fields.values()}
        return data | {fields[label].name: value for label, value in changes.items()}

    def mend(self, changes):
        self.page = self.client.post(self.url, self.posted(changes), follow=True)

    def confirm(self, changes=None):
        reviewed = re.search(r'name="reviewed" value="(\w+)"', self.page.text)[1]
        return self.client.post(self.url, self.posted(changes or {}) | {"reviewed": reviewed})


@pytest.fixture
def hr(story, login):
    for name in ("王明", "李华", "欧阳丹"):
        story.grant(name, 1000)
    return login("人力资源")


def grades(story, year):
    return dict(story.plan.ratings.filter(year=year).values_list("participant__name", "grade"))


def rate(hr, story, year, query=""):
    sheet = f"姓名,绩效等级,{year}年定级\n王铭,D,优秀\n李华,D,优秀\n欧阳丹,D,C"
    return Preview(hr, "ratings", sheet, query, plan=story.plan.pk, year=year)


@pytest.fixture
def taught(hr, story):
    preview = rate(hr, story, 2022, "?column_grade=2")
    offered = preview.page.context["mending"].fields["term-name-王铭"].widget.choices
    assert offered[1:] == [("0001", "王明（0001）")]
    preview.mend({"姓名“王铭”是": "0001", "考核结果“优秀”是": "A"})
    preview.confirm()


@pytest.mark.usefixtures("taught")
class TestRemembering:
    def test_next_years_sheet_needs_no_answer(self, hr, story):
        preview = rate(hr, story, 2023)
        assert "“王铭”读作“王明（0001）”" in preview.page.text
        assert "B列“绩效等级”、C列“2023年定级”沿用了以前导入时指定的读法" in preview.page.text
        preview.confirm()
        assert (
            grades(story, 2022) == grades(story, 2023) == {"王明": "A", "李华": "A", "欧阳丹": "C"}
        )

    def test_a_choice_can_be_changed_on_the_preview(self, hr, story):
        preview = rate(hr, story, 2023)
        preview.mend({"考核结果“优秀”是": "B"})
        preview.confirm()
        assert grades(story, 2023)["李华"] == ImportChoice.objects.get(text="优秀").meaning == "B"

    def test_a_new_rival_column_is_asked_about(self, hr, story):
        sheet = "姓名,2023年定级,最终等级\n李华,A,C"
        page = Preview(hr, "ratings", sheet, plan=story.plan.pk, year=2023).page
        assert "都像是“考核结果”" in page.text

    def test_a_newcomer_is_not_taken_for_the_old_slip(self, hr, story):
        story.grant("王铭", 1000)
        rate(hr, story, 2023).confirm()
        assert set(grades(story, 2023)) == {"王铭", "李华", "欧阳丹"}

    def test_a_choice_can_be_forgotten(self, hr, story, login):
        url = link_to("import-choices", plan=story.plan.pk)
        forget = {"forget": ImportChoice.objects.get(text="优秀").pk}
        assert login("审计（只读）").post(url, forget).status_code == 403
        assert "已忘记“优秀”的读法" in hr.post(url, forget, follow=True).text
        assert AuditEntry.objects.filter(model="grants.importchoice", action="delete").exists()
        assert "“优秀”不是本计划的考核等级" in rate(hr, story, 2023).page.text

    def test_choices_go_through_the_plan_file(self, story):
        files = save_plan(story.plan)
        renamed = files["plan.toml"].replace(b'"story"', b'"again"')
        plan = load_plan(Folder.unzip(zipped(files | {"plan.toml": renamed})), actor=ACTOR)
        stored = set(plan.import_choices.values_list("text", "meaning"))
        assert stored == {("年定级", "grade"), ("绩效等级", ""), ("优秀", "A"), ("王铭", "0001")}


def test_rows_are_corrected_skipped_or_kept(hr, story):
    sheet = (
        "姓名,离职日期,离职原因\n王明,2022年9月,跳槽\n李华,2062-09-01,辞职\n欧阳丹,2022-02-01,辞职"
    )
    preview = Preview(hr, "leavers", sheet, plan=story.plan.pk)
    preview.mend(
        {
            "第2行的异动日期": "2022-09-30",
            "异动原因“跳槽”是": "主动辞职",
            "第3行的处理": "skip",
            "第4行的处理": "keep",
        }
    )
    preview.confirm()
    assert [str(event) for event in PersonnelEvent.objects.all()] == [
        "欧阳丹（0003）于2022年2月1日主动辞职",
        "王明（0001）于2022年9月30日主动辞职",
    ]
    assert AuditEntry.objects.get(action="import").changes[2:] == [
        ["更正的行", "", "2"],
        ["略过的行", "", "3"],
        ["确认照原样导入的行", "", "4"],
    ]


def test_a_skipped_row_can_be_brought_back(hr, story):
    preview = Preview(hr, "ratings", "姓名,等级\n王明,A", "?row=2", plan=story.plan.pk, year=2022)
    preview.mend({"第2行的处理": "skip"})
    assert "没有可以导入的行" in preview.page.text
    assert hr.post(preview.url, {"undo": ""}, follow=True).context["has_changes"]


def test_only_a_page_of_faulty_rows_has_fields(hr, story):
    rows = "\n".join(f"{n},员{n},很多" for n in range(100, 1100))
    preview = Preview(hr, "roster", f"工号,姓名,股数\n{rows}", batch=story.batch.pk)
    assert len(preview.page.context["mending"].fields) == 20 * 4
    preview.mend({"第2行的获授数量": "100"})
    assert preview.page.context["fault_count"] == 999


def test_what_is_typed_beside_the_confirmation_is_not_ignored(hr, story):
    preview = Preview(hr, "ratings", "姓名,等级\n王明,A", "?row=2", plan=story.plan.pk, year=2022)
    assert "请重新核对" in preview.confirm({"第2行的考核结果": "C"}).text
    assert grades(story, 2022) == {}


def test_a_ledger_leads_on_to_its_approval(story, login):
    sheet = "工号,姓名,获授股数,已归属股数,未归属股数\n1,甲,10000,3000,7000\n2,乙,10000,3000,0"
    preview = Preview(login("证券事务"), "ledger", sheet, plan=story.plan.pk)
    preview.mend({"台账截至哪一天": "2023年12月31日", "公告的在册人数": "1"})
    assert "一致" in preview.page.text
    approver, url = login("审批"), preview.confirm().url
    page = approver.get(url)
    assert page.context["batches"][0]["staying"] == 1
    reviewed = re.search(r'name="reviewed" value="(\w+)"', page.text)[1]
    assert approver.post(url, {"reviewed": reviewed}).url == link_to("plan", plan=story.plan.pk)
    assert story.balance("甲").outstanding == 7000
