import pytest
from django.urls import reverse

from grants.models import AuditEntry, Wording
from tests.reports.documents_of import build


def document(desk):
    return build(desk.story.plan, "vesting", desk.notice.date)


def test_a_suggestion_counts_only_while_it_is_confirmed(desk):
    assert not desk.submit("notice-new", **{"confirm-dealings": None})
    assert "没有买卖公司股票" not in document(desk).text
    assert f"{desk.url('notice-new')}#dealings" in desk.page()
    assert not desk.submit("notice-new", **{"confirm-dealings": "on"})
    assert "没有买卖公司股票" in document(desk).text


def test_a_figure_in_a_statement_follows_the_ledger(desk):
    typed = "本所同意〔本次可归属人数=999〕人归属〔本次可归属万股数〕万股，见律字〔2023〕5号。"
    assert not desk.submit("notice-new", **{"text-lawyer": typed})
    assert "本所同意2人归属0.78万股，见律字〔2023〕5号。" in document(desk).text
    desk.story.rate(2022, 乙="D")
    assert "本所同意1人归属0.30万股" in document(desk).text
    assert "同意公司为其办理0.30万股" in document(desk).text


def test_a_confirmation_does_not_carry_over_to_the_opposite_conclusion(desk):
    desk.submit("notice-new")
    desk.story.result(2022, 100)
    assert "监事会意见" in [gap.what for gap in document(desk).gaps]


def test_a_reworded_section_keeps_its_figures_live(desk):
    text = desk.filled("section-reword", "effect")["text"].replace("不考虑其他因素", "其他不变时")
    assert not desk.submit("section-reword", "effect", text=text, title="影响")
    desk.story.rate(2022, 乙="D")
    assert "七、影响\n" in document(desk).text
    assert (
        "其他不变时，全部归属后公司总股本将由20,000.00万股增加至20,000.30万股"
        in document(desk).text
    )

    wording = Wording.objects.get(role="rewording")
    desk.submit("wording-remove", wording.pk)
    assert "不考虑其他因素" in document(desk).text


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ("〔利润〕", "本文件中没有〔利润〕"),
        ("【待补充】", "请填写标有【待补充】的地方"),
        ("", "请填写正文"),
    ],
)
def test_a_rewording_that_cannot_be_printed_is_refused_and_kept(desk, typed, fault):
    page = desk.submit("section-reword", "effect", text=typed, title="我的话")
    assert fault in page
    assert "我的话" in page
    assert not Wording.objects.filter(role="rewording").exists()


def test_a_rewording_is_set_aside_when_the_generated_sentences_change(desk):
    text = desk.filled("section-reword", "differences")["text"]
    desk.submit("section-reword", "differences", text=f"我的话\n{text}")
    assert "我的话" in document(desk).text
    desk.story.leave("甲", "2023-01-05")
    changed = document(desk)
    assert "我的话" not in changed.text
    assert any(f.blocking and "请重新核对" in str(f) for f in changed.findings)


def test_an_added_section_is_numbered_and_stays_text(desk):
    markup = '<img src="x"> {{ plan.code }}'
    assert not desk.submit("section-add", "details", title="其他<b>", text=markup)
    assert f"四、其他<b>\n{markup}\n五、监事会意见" in document(desk).text
    assert "<img" not in desk.page()
    assert "其他<b>" not in desk.page()


def test_a_form_overtaken_by_a_colleague_is_refused(desk):
    mine = desk.filled("notice-new") | {"law_firm": "甲律所"}
    desk.submit("notice-new", law_firm="乙律所")
    page = desk.client.post(desk.url("notice-new"), mine).content.decode()
    assert "已被他人修改" in page
    assert "甲律所" in page
    assert "乙律所认为" in document(desk).text


def test_a_number_belongs_to_one_notice(desk):
    assert "下一个可用的编号是 2023-012" in desk.page("notice-new")
    assert "这个编号已用于" in desk.submit("notice-new", number="2023-011")


def test_a_figure_leads_to_its_people_and_grades_only_for_those_who_may_see_them(desk, login):
    named = document(desk).named
    released = desk.url("document-trace", named["本次可归属人数"].tally.key)
    rated = desk.url("document-trace", named["本次因个人层面绩效考核作废人数"].tally.key)
    assert released in desk.page()
    assert rated in desk.page()
    rows = desk.client.get(released).context["table"].data
    assert [(row["name"], row["shares"]) for row in rows] == [("甲", 3_000), ("乙", 4_800)]
    assert "1,200" in desk.client.get(rated).content.decode()

    finance = login("财务")
    assert rated not in finance.get(desk.url()).content.decode()
    assert finance.get(rated).status_code == finance.get(f"{rated}?export").status_code == 403
    assert finance.get(desk.url("notice-new")).status_code == 403

    desk.story.rate(2022, 乙="A")
    assert "数据已有变动" in desk.client.get(released).content.decode()


def test_the_list_and_the_round_offer_logged_downloads(desk):
    word = desk.url("document-file", "docx")
    for page in (reverse("documents"), reverse("round", args=[desk.round.pk])):
        assert word in desk.client.get(page).content.decode()
    assert desk.client.get(word).content.startswith(b"PK")
    assert "归属公告" in AuditEntry.objects.get(action="download").subject


def test_an_address_that_names_no_document(desk):
    def get(kind, on):
        return desk.client.get(reverse("document", args=[desk.story.plan.pk, kind, on]))

    assert get("novel", "2023-04-20").status_code == get("vesting", "2023-02-30").status_code == 404
    assert "可用的日期为：2023-04-20" in get("vesting", "2023-04-21").content.decode()
