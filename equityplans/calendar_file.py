"""The dated tasks as an iCalendar file, for Outlook or a phone."""

import hashlib
from collections.abc import Iterable
from datetime import date, datetime

from icalendar import Calendar, Event

from grants.rules.calendar import DAY
from grants.rules.tasks import Task
from grants.rules.text import clean_text


def calendar_file(tasks: Iterable[Task], now: datetime) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//equityplans//ZH")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "股权激励待办")
    for task in tasks:
        if task.opens:
            calendar.add_component(_event(task, "开始", task.opens, task.opens_provisional, now))
        if task.due:
            calendar.add_component(_event(task, "截止", task.due, task.due_provisional, now))
    return calendar.to_ical()


def _event(task: Task, edge: str, day: date, provisional: bool, now: datetime) -> Event:
    """The date is no part of its identity, so a second import moves the event."""
    event, identity = Event(), f"{task.plan} {task.title} {edge}"
    event.add("uid", f"{hashlib.sha256(identity.encode()).hexdigest()[:32]}@equityplans")
    event.add("dtstamp", now)
    event.add("dtstart", day)
    event.add("dtend", day + DAY)
    whose = f"（{task.plan}）" if task.plan else ""
    summary = f"{edge}{'（暂定）' if provisional else ''}：{task.title}{whose}"
    event.add("summary", clean_text(summary))
    event.add("status", "TENTATIVE" if provisional else "CONFIRMED")
    event.add("transp", "TRANSPARENT")
    return event
