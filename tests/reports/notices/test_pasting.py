"""Last year's sentences, as they come out of a PDF, in the example's notice of 2024.

That day 291 people vest 253.86万股, and 7 leavers forfeit 4.20万股. In 2023, 299 vested 201.88万股,
8 leavers (7 and 1 by part) forfeited 9.40万股, and 16.92万股 lapsed in all.
"""

import pytest
from django.urls import reverse

from grants.models import AuditEntry, Notice, Wording
from grants.rules.pasting import unwrapped
from reports.documents.compose import passage_at
from reports.documents.prose import Prose
from reports.kinds import DOCUMENTS, KINDS
from reports.notices.precedent import house_wordings
from reports.selectors import dates_of
from tests.pages import visit
from tests.reports.documents_of import build, said_in

pytestmark = pytest.mark.any_database

ON = "2024-08-26"


@pytest.fixture
def plan(example):
    return example("chinext-2021")


def reading(document, role, key, typed):
    """What is stored, and each doubt with the figure that is offered for it."""
    passage = passage_at(document, role, key)
    text = Prose(passage).stored(typed, passage.text)
    return text, [(doubt.typed, doubt.ours) for doubt in Prose(passage).doubts(text)]


def test_last_years_figures_are_flagged_although_the_history_has_them(plan):
    document = build(plan, "vesting", ON)
    own_words = "与会监事对299人逐一作了核对，涉及201.88万股，另有16.92万股失效。"
    assert reading(document, "statement", "review", own_words) == (
        own_words,
        [("299人", ""), ("201.88万股", ""), ("16.92万股", "")],
    )
    in_our_place = "公司对本次不能归属的16.92万股限制性股票予以作废。"
    assert reading(document, "rewording", "forfeits", in_our_place) == (
        in_our_place,
        [("16.92万股", "18.84万股")],
    )
    periods = "预留部分已进入第二个归属期，首次授予的股份也已进入第二个归属期。"
    assert reading(document, "addition", "details", periods) == (periods, [("第二", "")])


def test_a_figure_is_bound_only_to_the_one_that_is_meant(plan):
    document = build(plan, "vesting", ON)
    history = "2023年7月10日，38名激励对象因绩效考核作废7.52万股。"
    assert reading(document, "addition", "details", history) == (
        "2023年7月10日，〔2023年7月10日因个人层面绩效考核作废人数〕名激励对象"
        "因绩效考核作废〔2023年7月10日因个人层面绩效考核作废万股数〕万股。",
        [],
    )
    # One officer happens to vest 4.80万股, and 8 people to hold two awards.
    chance = "有8人参加了培训，一位董事买入4.8万股。"
    assert reading(document, "addition", "details", chance) == (
        chance,
        [("8人", ""), ("4.8万股", "")],
    )


@pytest.mark.parametrize(
    ("key", "true"),
    [
        (
            "differences",
            "2023年7月10日，公司第四届董事会第三十一次会议决定：鉴于首次授予部分的7名及预留授予部分的"
            "1名激励对象已离职，其尚未归属的9.40万股予以作废；首次授予部分33名激励对象因个人层面"
            "绩效考核原因第二个归属期归属比例为80%，1名激励对象因个人层面绩效考核原因比例为0%。",
        ),
        (
            "approvals",
            "1、2022年6月23日，公司召开董事会，同意授予预留部分。\n"
            "2、2024年8月26日，公司召开董事会，审议通过了《关于2021年限制性股票激励计划"
            "第二类限制性股票首次授予部分第三个归属期归属条件成就的议案》。",
        ),
    ],
)
def test_no_other_figure_is_offered_for_a_true_one(plan, key, true):
    assert reading(build(plan, "vesting", ON), "rewording", key, true)[1] == []


def test_every_passage_comes_back_from_its_sentences_as_it_was(plan):
    for kind in DOCUMENTS:
        for day in dates_of(kind, plan)[-1:] if kind.dates else ():
            document = build(plan, kind.code, day)
            places = [("rewording", key) for key in document.generated]
            for role, key in [*places, *(("statement", key) for key in document.statements)]:
                passage = passage_at(document, role, key)
                shown = Prose(passage).shown(passage.text)
                assert "〔数据" not in shown
                assert unwrapped(shown, shown.splitlines()) == shown
                assert reading(document, role, key, shown) == (passage.text, [])


@pytest.mark.parametrize(
    ("pasted", "paragraphs"),
    [
        (
            "经审核，监事会认为本次可归属的激励对象的主体资格合法、有效，同\n\n3\n\n意办理。\n特此说明。",
            "经审核，监事会认为本次可归属的激励对象的主体资格合法、有效，同意办理。\n特此说明。",
        ),
        ("共计 291 人，\n占 0.64% ，为 A 股", "共计291人，占0.64%，为A股"),
        (
            "1、股票来源：公司向激励对象定向发行的本公司人民币普通股\n2、归属价格\n6.05元",
            "1、股票来源：公司向激励对象定向发行的本公司人民币普通股\n2、归属价格\n6.05元",
        ),
        ("Mary Smith 等 2 人", "Mary Smith等2人"),
    ],
)
def test_the_layout_of_a_pdf_is_left_behind(pasted, paragraphs):
    assert unwrapped(pasted) == paragraphs


def test_a_figure_cut_by_a_line_break_is_live_and_the_trail_shows_no_token(desk):
    typed = "测试律所认为，本次归属已经取得现阶段必要的批准和授权，同意归属 0.\r\n78 万股。"
    assert not desk.submit("notice-new", **{"text-lawyer": typed})
    assert "数据1" not in str(list(AuditEntry.objects.values_list("changes")))
    desk.story.rate(2022, 乙="D")
    assert said_in(build(desk.story.plan, "vesting", desk.notice.date), "lawyer") == (
        "测试律所认为，本次归属已经取得现阶段必要的批准和授权，同意归属0.30万股。"
    )


def test_words_that_have_lost_their_place_or_figure_show_no_token(desk):
    desk.story.save(Wording(notice=desk.notice, key="gone", text="〔数据1〕认为"))
    desk.notice.wordings.filter(key="lawyer").update(text="〔数据9〕认为")
    for name in "document", "notice-new":
        assert "数据1" not in desk.page(name)
        assert "数据9" not in desk.page(name)


def test_carried_history_keeps_its_own_figures_and_other_words_take_the_new_day(plan, login):
    Wording.objects.all().delete()
    client, last = login("证券事务"), [plan.pk, "vesting", "2023-07-10"]
    form = visit(client, reverse("section-reword", args=[*last, "differences"]))
    form.submit(text=form.values["text"][0].replace("时决定", "时议定"))
    form = visit(client, reverse("section-add", args=[*last, "details"]))
    form.submit(title="办理安排", text="2023年7月10日同意归属的201.88万股将一次办理。")

    notice = Notice.objects.get(kind="vesting", date=ON)
    document = build(plan, "vesting", ON)
    history, addition = (
        Prose(passage_at(document, wording.role, wording.key)).shown(wording.text)
        for wording in house_wordings(KINDS["vesting"], notice, document)
    )
    assert "议定：因8名激励对象已离职" in history
    assert "合计作废16.92万股" in history
    assert addition == "2024年8月26日同意归属的253.86万股将一次办理。"
