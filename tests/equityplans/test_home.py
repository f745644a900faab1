from datetime import date

import pytest
from django.contrib.auth.models import Group
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from icalendar import Calendar

from equityplans.calendar_file import calendar_file
from grants.models import AuditEntry
from grants.rules.findings import Ref
from grants.rules.tasks import Task, most_urgent_first
from tests.pages import visit


@pytest.fixture
def home_of(client, django_user_model):
    def page(role):
        user = django_user_model.objects.create_user(role or "无角色", is_staff=True)
        user.groups.set(Group.objects.filter(name=role))
        client.force_login(user)
        return client.get(reverse("home")).text

    return page


def test_an_empty_database_offers_the_ways_in_to_those_who_may_take_them(admin_client, home_of):
    home = visit(admin_client, reverse("home"))
    ways = {"从公告读取": "plan-read", "新建计划": "plan-new", "载入计划文件": "plan-load"}
    for label, name in ways.items():
        assert home.href(label) == reverse(name)
    others = home_of("人力资源")
    assert "录入公司和计划" in others
    assert "从公告读取" not in others


def test_a_running_plan_is_led_to_its_ledger_and_the_steps_then_give_way(admin_client, story):
    home = visit(admin_client, reverse("home"))
    steps = home.response.context["steps"]
    assert [(step.is_done, bool(step.url)) for step in steps[:3]] == [
        (True, False),
        (False, True),
        (False, False),
    ]
    assert "导入首次授予部分的激励对象名单" not in home.text
    assert home.click("导入现有台账").url.startswith(reverse("import-ledger"))
    story.grant("甲", 1000)
    assert "开始使用" not in admin_client.get(reverse("home")).text


def test_a_plan_not_yet_granted_is_led_to_its_roster(admin_client, story):
    story.save(story.batch, granted_on=None)
    roster = visit(admin_client, reverse("home")).click("导入激励对象名单")
    assert roster.url.startswith(reverse("import-roster"))


def test_every_task_of_the_examples_leads_to_a_page(admin_client, example):
    for code in ("mainboard-2024", "starter"):
        example(code)
    groups = admin_client.get(reverse("home")).context["groups"]
    rows = [row for _, rows in groups for row in rows]
    assert any("个人考核结果" in row.task.title for row in rows)
    assert [row.task.title for row in rows if not row.url] == []
    for url in {row.url for row in rows}:
        assert admin_client.get(url, follow=True).status_code == 200, url


def test_each_role_sees_its_own_work(example, home_of):
    example("starter")
    hr, finance, nobody = home_of("人力资源"), home_of("财务"), home_of("")
    assert "的个人考核结果" in hr
    assert "的个人考核结果" not in finance
    assert "核对并批准" in finance
    assert "核对并批准" not in nobody


def test_the_number_of_queries_does_not_grow_with_the_roster(admin_client, story):
    def queries():
        admin_client.get(reverse("home"))
        with CaptureQueriesContext(connection) as captured:
            admin_client.get(reverse("home"))
        return len(captured)

    counts = []
    for names in ("甲乙", "丙丁戊己庚辛"):
        for name in names:
            story.grant(name, 1000)
        story.leave(names[0], "2022-06-01")
        counts.append(queries())
    assert counts[0] == counts[1]


def test_the_most_urgent_come_first():
    def task(title, **dates):
        return Task(title, Ref("plan", 1), "", **{n: date(2024, *d) for n, d in dates.items()})

    tasks = [
        task("更晚", opens=(9, 1), due=(9, 2)),
        task("稍晚", opens=(7, 1), due=(12, 1)),
        task("从容", due=(7, 2)),
        task("无期限"),
        task("月底", due=(7, 1)),
        task("今天", due=(6, 1)),
        task("昨天", due=(5, 31)),
    ]
    groups = most_urgent_first(tasks, date(2024, 6, 1)).values()
    assert [" ".join(t.title for t in group) for group in groups] == [
        "昨天",
        "今天 月底",
        "无期限 从容",
        "稍晚 更晚",
    ]


def test_the_calendar_file_has_both_ends_of_each_window(admin_client, story):
    story.grant("甲", 1000)
    response = admin_client.get(reverse("tasks-calendar"))
    events = {str(e["summary"]): e.start for e in Calendar.from_ical(response.content).events}
    window = "办理首次授予部分第一个归属期（2022年限制性股票激励计划）"
    assert (events[f"开始：{window}"], events[f"截止：{window}"]) == (
        date(2023, 3, 2),
        date(2024, 3, 1),
    )
    assert response["Content-Type"].startswith("text/calendar")
    assert AuditEntry.objects.filter(action="download").count() == 1


def test_an_event_keeps_its_identity_when_its_provisional_date_is_settled():
    def event(**dates):
        task = Task("甲;乙\r\nBEGIN:VEVENT", Ref("plan", 1), "", **dates)
        [only] = Calendar.from_ical(calendar_file([task], timezone.now())).events
        return only

    guessed = event(due=date(2030, 10, 1), due_provisional=True)
    settled = event(due=date(2030, 9, 30))
    assert guessed["uid"] == settled["uid"]
    assert (guessed["status"], settled["status"]) == ("TENTATIVE", "CONFIRMED")
    assert "暂定" in guessed["summary"]
