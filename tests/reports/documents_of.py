"""Building a plan's documents in tests, and completing them."""

from grants.models import Meeting, Notice, ShareCapital, Wording
from reports.documents.model import Document
from reports.kinds import KINDS
from reports.selectors import notice_for
from tests.stories import day


def build(plan, kind, on, outline=None):
    notice = notice_for(type(plan).objects.get(pk=plan.pk), kind, day(on))
    notice.outline = outline or notice.outline
    return KINDS[kind].build(notice)


def lacks(document, *phrases):
    """Those of ``phrases`` that the document does not contain."""
    text = document.text
    return [phrase for phrase in phrases if phrase not in text]


def said_in(document, key):
    """The text of one section."""
    (section,) = (section for section in document.sections if section.key == key)
    return Document("", section.blocks).text


def suggested(document, key):
    return "".join(map(str, document.statements[key].suggestion))


def two_people(story, **grades):
    """甲 is an officer with 10,000 shares and 乙 has 20,000. Both are rated A for 2022."""
    story.grant("甲", 10_000, officer=True)
    story.grant("乙", 20_000)
    story.rate(2022, **{"甲": "A", "乙": "A"} | grades)
    return story


def meet(story, on, body="board", name=None, **fields):
    meeting = Meeting(
        plan=story.plan, date=day(on), body=body, name=name or f"{body}会议", **fields
    )
    return story.save(meeting)


def state_capital(story, on, shares=200_000_000, **fields):
    return story.save(ShareCapital(company=story.company, date=day(on), shares=shares, **fields))


def record_procedure(story):
    """Enter what came before a story's first round: the draft, its approval and the grant."""
    story.save(
        story.plan,
        posted_from=day("2022-01-21"),
        posted_until=day("2022-01-31"),
        objections="none",
        review_disclosed_on=day("2022-02-08"),
        self_check_disclosed_on=day("2022-02-15"),
        insider_dealing="none",
    )
    meet(story, "2022-01-20")
    meet(story, "2022-02-15", "general_meeting")
    meet(story, "2022-03-01")


def complete(story, kind, on, **fields):
    """Enter all that the document of a story's round asks for, and confirm its statements."""
    state_capital(story, "2022-01-20")
    record_procedure(story)
    meet(story, on)
    meet(story, on, "supervisors")
    story.metric.results.update(auditor="测试会计师事务所")
    story.save(Notice(plan=story.plan, kind="lapse", date=day(on), number="2023-011"))
    notice = Notice(plan=story.plan, kind=kind, date=day(on), law_firm="测试律所", no_adviser=True)
    story.save(notice, **fields)
    for key in build(story.plan, kind, on).statements:
        story.save(Wording(notice=notice, key=key))
    return notice
