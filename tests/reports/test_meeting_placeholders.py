import pytest

from grants.models import Meeting
from grants.selectors.meetings import missing_meetings
from tests.reports.documents_of import build


def unrecorded(plan, kind, on):
    refs = (gap.ref for gap in build(plan, kind, on).gaps)
    return [ref for ref in refs if ref and (ref.subject, ref.pk) == ("meeting", None)]


@pytest.mark.parametrize(
    ("code", "kind", "on"),
    [("chinext-2021", "vesting", "2024-08-26"), ("mainboard-2024", "buyback", "2026-08-24")],
)
def test_the_rows_of_the_meetings_table_clear_a_documents_placeholders(example, code, kind, on):
    plan = example(code)
    plan.meetings.all().delete()
    assert unrecorded(plan, kind, on)
    for day, body in missing_meetings(plan):
        Meeting.objects.create(plan=plan, date=day, body=body, name=f"{body.label}会议")
    assert unrecorded(plan, kind, on) == []
