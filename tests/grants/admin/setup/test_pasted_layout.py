"""What cannot be seen in pasted text stops no form, and a PDF's line breaks end no sentence."""

import pytest

from grants.models import Meeting, Plan

BOARD = "第三届董事会第九次会议"


def paste(page, story, text):
    page("meeting-new", query={"plan": story.plan.pk}).submit(pasted=text)
    return [(str(m.date), m.name, m.motions) for m in Meeting.objects.order_by("date")]


@pytest.mark.parametrize("unseen", ["\x00", "\u200b", "\ufffe"])
@pytest.mark.parametrize(
    "text",
    [
        f"2023年3月2日\t{BOARD}\t关于调整的议案",
        f"2023年3月2日，召开{BOARD}，通过《关于调整的议案》。",
    ],
)
def test_meetings_are_read_through_unseen_characters(page, story, unseen, text):
    assert paste(page, story, unseen.join(text)) == [("2023-03-02", BOARD, "关于调整的议案")]


def test_a_sentence_runs_on_to_the_next_line_unless_that_starts_with_a_day(page, story):
    text = (
        f"1、2023 年 3 月 2 日，公司召开{BOARD}，审议通过了《关\r\n\r\n于调整的议案》。\r\n"
        "2023年4月3日，公司召开第三届董事会第十次会议，审议通过了《关于作废的议案》\r\n"
        "2023年5月8日，公司召开2022年年度股东大会。"
    )
    assert paste(page, story, text) == [
        ("2023-03-02", BOARD, "关于调整的议案"),
        ("2023-04-03", "第三届董事会第十次会议", "关于作废的议案"),
        ("2023-05-08", "2022年年度股东大会", ""),
    ]


def test_a_form_takes_out_a_nul(page, story):
    page("admin:grants_plan_change", story.plan.pk).submit(name="新的\x00计划")
    assert Plan.objects.get().name == "新的计划"
