"""People edit real sentences. 甲 vests 3,000 shares and 乙 4,800: 0.78万股 in all."""

import pytest
from django.urls import reverse

from grants.models import Notice, Wording
from tests.pages import visit
from tests.reports.documents_of import build, meet

pytestmark = pytest.mark.any_database


def document(desk):
    return build(desk.story.plan, "vesting", desk.notice.date)


def said(desk, key):
    section = next(section for section in document(desk).sections if section.key == key)
    return "\n".join(map(str, section.blocks))


def doubts(desk):
    return [(figure.text, figure.doubt) for figure in document(desk).figures if figure.doubt]


def test_no_box_shows_a_token(desk):
    pages = [desk.filled("notice-new")]
    pages += [desk.filled("section-reword", key) for key in ("opening", "effect", "details")]
    boxes = [text for page in pages for name, text in page.items() if name.startswith("text")]
    assert len(boxes) > 8
    assert [text for text in boxes if "〔" in text] == []


def test_every_section_saved_as_shown_stays_the_generated_one(desk):
    before = document(desk).text
    for key in ("opening", "terms", "grants", "assessment", "details", "effect"):
        assert not desk.submit("section-reword", key)
    assert document(desk).text == before
    assert set(Wording.objects.filter(role="rewording").values_list("text", flat=True)) == {""}


@pytest.mark.parametrize(
    "quantity", ["0.78万股", "0.78 万股", "０．７８万股", "7,800股", "7800 股", "七千八百股"]
)
def test_a_figure_that_matches_the_ledger_stays_live_however_it_is_written(desk, quantity):
    typed = f"测试律所同意 2 位激励对象归属{quantity}。"
    assert not desk.submit("notice-new", **{"text-lawyer": typed})
    assert doubts(desk) == []
    desk.story.rate(2022, 乙="D")
    desk.story.save(Notice.objects.get(pk=desk.notice.pk), law_firm="另一律所")
    assert said(desk, "lawyer") in (
        "另一律所同意1位激励对象归属0.30万股。",
        "另一律所同意1位激励对象归属3,000股。",
    )


def test_a_figure_of_the_writers_own_is_flagged_and_must_be_checked_before_issuing(desk):
    assert not desk.submit("notice-new", **{"text-dealings": "甲于2023年1月5日买入123股。"})
    assert doubts(desk) == [("2023年1月5日", "手工填写"), ("123股", "手工填写")]
    assert "<mark>123股" in desk.page()
    desk.approve()
    assert "已核对手工填写的数字" in desk.issue()
    assert not desk.issue(accept_typed="on")


def test_last_years_text_is_taken_flagged_and_brought_up_to_date(desk):
    ours = desk.filled("notice-new")["text-review"]
    last_year = (
        ours.replace("2名", "9 名").replace("0.78万股", "1.25 万股").replace("第一个", "第三个")
    )
    desk.submit("notice-new", **{"text-review": last_year})
    assert doubts(desk) == [
        ("第三", "本系统为第一"),
        ("9名", "本系统为2名"),
        ("1.25万股", "本系统为0.78万股"),
    ]
    assert "改用本系统的数字" in desk.page("notice-new")
    desk.submit("notice-new", _update="")
    assert said(desk, "review") == ours


def test_a_rewording_may_leave_out_a_figure_but_never_a_table_or_a_statement(desk):
    assert not desk.submit("section-reword", "effect", text="本次归属对公司影响不大。")
    first, statement = said(desk, "effect").splitlines()
    assert first == "本次归属对公司影响不大。"
    assert "年度审计报告为准" in statement


def test_a_typed_quantity_that_was_ours_sets_the_words_aside_when_it_no_longer_is(desk):
    """3,000 is both what 甲 vests and the officers' total, so it is not known which is meant."""
    desk.submit("notice-new", **{"text-lawyer": "其中高管归属0.30万股。"})
    desk.story.rate(2022, 甲="C")
    assert "其中高管归属0.30万股" not in document(desk).text


def test_words_stored_with_tokens_are_shown_as_sentences_and_stay_live(desk):
    desk.notice.wordings.filter(key="lawyer").update(text="〔数据1〕同意〔本次可归属人数〕人归属。")
    assert desk.filled("notice-new")["text-lawyer"] == "测试律所同意2人归属。"
    desk.submit("notice-new")
    desk.story.rate(2022, 乙="D")
    assert said(desk, "lawyer") == "测试律所同意1人归属。"


@pytest.fixture
def next_year(desk):
    """甲 and 乙 vest 9,000 shares in the second round."""
    review = desk.filled("notice-new")["text-review"].replace("经核查", "经逐人核对名单")
    desk.submit("notice-new", **{"text-review": review})
    desk.submit("section-add", "details", title="办理安排", text="上述0.78万股将一次办理。")
    desk.approve()
    desk.story.rate(2023, 甲="A", 乙="A")
    desk.story.draft("2024-04-19")
    for body in ("board", "supervisors"):
        meet(desk.story, "2024-04-19", body)
    url = reverse("notice-new", args=[desk.story.plan.pk, "vesting", "2024-04-19"])
    return visit(desk.client, url)


def test_house_wording_and_the_firm_are_offered_for_the_next_notice(desk, next_year):
    values = next_year.values
    assert values["law_firm"] == ["测试律所"]
    assert "no_adviser" in values
    review = values["text-review"][0]
    assert "经逐人核对名单" in review
    assert "第二个归属期" in review
    assert "0.90万股" in review
    assert "上述0.90万股将一次办理。" in [text[0].strip() for text in values.values()]


def test_carried_words_are_printed_only_once_confirmed(desk, next_year):
    carried = next(name for name in next_year.values if name.startswith("text-carried"))
    next_year.submit({carried.replace("text", "confirm"): "on"})
    text = build(desk.story.plan, "vesting", "2024-04-19").text
    assert "上述0.90万股将一次办理。" in text
    assert "经逐人核对名单" not in text
