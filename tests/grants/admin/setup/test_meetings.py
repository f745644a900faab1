"""Entering meetings and their votes: one at a time, and as a table."""

import pytest
from django.urls import reverse

from grants.admin.kit.links import url_for
from grants.models import Meeting, Vote
from grants.rules.findings import Ref
from grants.rules.meetings import body_named
from grants.selectors.meetings import missing_meetings
from tests.pages import visit
from tests.stories import day

BOARD = "第四届董事会第七次会议"


@pytest.fixture
def clerk(story, login):
    story.grant("王明", 1000)
    story.save(story.person("王明").positions.get(), title="董事", is_officer=True)
    return login("证券事务")


@pytest.fixture
def table(story, clerk):
    """Rows 0 and 1 are the draft's, 2 the shareholders', 3 and 4 the grant's."""
    return visit(clerk, url_for(Ref.new("meeting", plan=story.plan.pk)))


def row(number, **cells):
    return {f"m{number}-{name}": text for name, text in cells.items()}


def shown(page, name):
    return page.values[name][0].strip()


@pytest.mark.parametrize(
    ("name", "body"),
    [
        (BOARD, "board"),
        ("第四届监事会第七次会议", "supervisors"),
        ("第四届董事会薪酬与考核委员会第二次会议", "committee"),
        ("第四届董事会独立董事专门会议2025年第一次会议", "independents"),
        ("2021年年度股东大会", "general_meeting"),
        ("2025年第一次临时股东会", "shareholders"),
        ("第四届董事会审计委员会第二次会议", None),
    ],
)
def test_a_name_tells_the_body(name, body):
    assert body_named(name) == body


def test_a_row_is_ready_for_each_missing_meeting_and_saved_once_named(story, table):
    assert [(shown(table, f"m{n}-date"), shown(table, f"m{n}-body")) for n in range(5)] == [
        ("2022-01-20", "board"),
        ("2022-01-20", "supervisors"),
        ("2022-02-15", "general_meeting"),
        ("2022-03-01", "board"),
        ("2022-03-01", "supervisors"),
    ]
    saved = table.submit(row(0, name=BOARD) | row(1, name="薪酬与考核委员会第一次会议"))
    assert "另有3次会议尚未录入" in saved.response.text
    assert list(Meeting.objects.values_list("body", flat=True)) == ["board", "committee"]
    assert not Vote.objects.exists()


def test_the_meeting_that_a_placeholder_asks_for_comes_first(story, clerk):
    ref = Ref.new("meeting", plan=story.plan.pk, date=day("2022-08-01"), body="board")
    visit(clerk, url_for(ref)).submit(row(0, name=BOARD))
    assert Meeting.objects.get().date == day("2022-08-01")


def test_a_vote_is_added_changed_and_cleared_with_the_directors_proposed(table):
    page = table.submit(row(0, name=BOARD, seats="9", present="9", ayes="8"))
    assert list(Vote.objects.values_list("ayes", "noes", "recused")) == [(8, 0, "王明")]
    page = page.submit(row(0, ayes="7", noes="1"))
    assert list(Vote.objects.values_list("ayes", "noes")) == [(7, 1)]
    page.submit(row(0, ayes="", noes=""))
    assert (Meeting.objects.count(), Vote.objects.count()) == (1, 0)


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"present": "9", "ayes": "9"}, "回避1人，合计10，与实际出席的9人不符"),
        ({"seats": "7", "present": "9"}, "不能多于应出席的7人"),
        ({"ayes": "4", "noes": "4"}, "未过半数"),
        ({"noes": "1"}, "请填写同意的票数"),
        ({"date": "2022-02-30"}, "日历上没有"),
        ({"date": "2022-01-20"}, "该机构这一天的会议已经录入"),
        ({"name": "", "motions": "关于授予的议案"}, "请填写会议名称"),
        ({"name": "第四届监事会第八次会议"}, "从名称看是监事会"),
        ({"name": "例会", "body": ""}, "看不出是哪个机构"),
    ],
)
def test_a_fault_is_named_and_nothing_typed_is_lost(table, cells, fault):
    typed = row(0, name=BOARD) | row(3, **{"name": "第四届董事会第八次会议"} | cells)
    refused = table.submit(typed)
    assert fault in refused.text
    assert {name: shown(refused, name) for name in typed} == typed
    assert not Meeting.objects.exists()


def test_pasted_rows_fill_the_ready_ones_and_add_the_rest(table):
    pasted = (
        f"2022/1/20\t{BOARD}\t关于激励计划的议案\t9\t9\t8\t0\t0\t王明\n"
        "2022/2/15\t2022年第一次临时股东大会\t\t\t26\t1,200万\t3,000\n"
        "2022/8/1\t第四届董事会第十次会议\t关于调整价格的议案"
    )
    read = table.submit(pasted=pasted, _read="")
    assert (shown(read, "m0-name"), shown(read, "pasted")) == (BOARD, "")
    assert not Meeting.objects.exists()
    read.submit()
    assert Meeting.objects.count() == 3
    assert list(Vote.objects.values_list("ayes", "recused")) == [(8, "王明"), (12_000_000, "")]


def test_a_pasted_vote_is_never_given_an_abstention_that_it_does_not_state(table):
    table.submit(pasted=f"2022/1/20\t{BOARD}\t\t\t\t9")
    assert Vote.objects.get().recused == ""


def test_what_cannot_be_read_stays_in_the_box(table):
    refused = table.submit(row(0, name=BOARD), pasted="甲\t乙")
    assert "没有日期" in refused.text
    assert (shown(refused, "pasted"), shown(refused, "m0-name")) == ("甲\t乙", BOARD)


def test_a_stale_table_is_refused(story, table):
    story.save(Meeting(plan=story.plan, date=day("2022-08-01"), name="第十次会议"))
    assert "已被修改" in table.submit(row(0, name=BOARD)).text


def test_every_meeting_of_an_example_that_a_document_needs_is_asked_for(example):
    plan = example("mainboard-2024")
    held = set(plan.meetings.values_list("date", "body"))
    plan.meetings.all().delete()
    deciding = {pair for pair in held if pair[1] in ("board", "shareholders", "general_meeting")}
    assert deciding <= set(missing_meetings(plan))


def test_one_meetings_form_takes_a_vote_on_each_motion(story, clerk):
    url = reverse("admin:grants_meeting_add", query={"plan": story.plan.pk, "date": "2022-03-01"})
    visit(clerk, url).submit(name=BOARD, motions="关于授予的议案", present="9")
    assert not Vote.objects.exists()
    form = visit(clerk, reverse("admin:grants_meeting_change", args=[Meeting.objects.get().pk]))
    assert "董事王明是本计划的激励对象" in form.text
    assert "合计10，与实际出席的9人不符" in form.submit({"votes-0-ayes": "9"}).text
    vote = {"votes-0-ayes": "8", "votes-0-motion": "《关于授予的议案》"}
    assert "不在本次会议" in form.submit(vote | {"votes-0-motion": "另一议案"}).text
    form.submit(vote)
    assert list(Vote.objects.values_list("motion", "recused")) == [("关于授予的议案", "王明")]
