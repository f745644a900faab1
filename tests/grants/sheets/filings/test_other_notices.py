"""Sizes, prices and dates as other issuers state them, and figures that only look like them."""

import pytest

from tests.filings import HEAD, drafted, merged, noticed, under, values

ADOPTED = (
    "2024年5月10日，公司召开第六届董事会第三次会议，审议通过了《关于激励计划（草案）的议案》。"
    "2024年6月14日，公司召开第六届董事会第四次会议，审议通过了《关于首次授予限制性股票的议案》，"
    "确定首次授予日为2024年6月14日，授予价格为5.12元/股。"
)
FORM = (
    "股权激励方式 {}\n股份来源 {}\n是否有预留 □是 ☑否\n激励对象数量 73人\n授予价格 9.15元/股\n"
    "一、本计划拟授予第二类限制性股票518万股，占公司总股本41,200万股的1.26%。"
)


def test_the_shanghai_form_with_boxes_in_a_symbol_font():
    form = FORM.format(
        "\uf0a3第一类限制性股票 \uf052第二类限制性股票", "\uf0a3发行股份 \uf052回购股份"
    )
    found = values(drafted(form))
    assert (found["plan.source"], found["capital.draft.shares"]) == ("repurchased", "412000000")
    assert (found["batch.type2-first.price"], under("batch.type1-first", found)) == ("9.15", {})


def test_ticks_that_a_copy_has_moved_say_nothing():
    form = FORM.format("□ √\n第一类限制性股票 第二类限制性股票", "□ √\n发行股份 回购股份")
    found = values(drafted(form))
    assert (found.get("plan.source"), under("batch.type1-first", found)) == (None, {})


def test_a_class_is_part_of_a_batch():
    text = (
        "拟授予第二类限制性股票300万股，其中首次授予270万股（第一类激励对象170万股），预留30万股。"
    )
    assert values(drafted(text))["batch.type2-first.size"] == "2700000"


def test_one_type_without_a_reserve_beside_one_with():
    text = (
        "公司拟授予80万股第一类限制性股票，无预留。"
        "公司拟授予420万股第二类限制性股票，其中首次授予360万股，预留60万股。"
    )
    assert values(drafted(text))["batch.type1-first.size"] == "800000"


def test_a_reserve_granted_at_another_price():
    text = f"{ADOPTED}预留授予日为2025年4月18日，授予价格为6.40元/股。第二类限制性股票尚未归属。"
    (reserve,) = (r for r in merged(noticed(text)).records if r.key[1] == "type2-reserved")
    assert values(noticed(text))["batch.type2-first.price"] == "5.12"
    assert (reserve.terms["price"].value, set(reserve.terms["price"].choices)) == (
        "",
        {"5.12", "6.4"},
    )


@pytest.mark.parametrize(
    ("matter", "text"),
    [
        ("向激励对象授予预留限制性股票", "3、授予价格：9.70元/股。"),
        ("第二个归属期归属结果", "（二）授予价格：9.50元/股。"),
        (
            "有关事项",
            "计划简述：拟授予420万股，其中首次授予350万股，预留70万股。授予价格为7.14元/股。"
            "上述数量和价格已因转增股本进行调整。",
        ),
        (
            "有关事项",
            "计划简述：拟授予420万股，其中首次授予350万股，预留70万股。"
            "首次授予数量由250万股调整为350万股，预留数量由50万股调整为70万股。",
        ),
    ],
)
def test_figures_that_may_not_be_the_drafts(matter, text):
    found = values(noticed(f"本计划采用第二类限制性股票。{text}", matter))
    assert [key for key in found if key.endswith(("price", "size"))] == []


def test_sizes_that_are_said_to_be_before_adjustment():
    text = "授予数量（调整前）：拟授予第二类限制性股票400万股，其中首次授予330万股，预留70万股。"
    assert values(noticed(text))["batch.type2-reserved.size"] == "700000"


def test_a_registration_is_not_that_of_a_cancellation_or_a_release():
    text = (
        "首次授予的限制性股票于2024年7月8日完成登记，上市日期为2024年7月12日。"
        "2025年3月3日，公司完成了首次授予部分限制性股票的注销登记。"
        "首次授予部分第一个解除限售期股份上市日为2025年7月15日。"
    )
    found = under("batch.type1-first", values(noticed(text)))
    assert (found["registered_on"], found["listed_on"]) == ("2024-07-08", "2024-07-12")


def test_a_table_of_past_grants():
    text = "首次授予第二类限制性股票情况：\n授予日期 授予价格\n2024年5月27日 9元/股"
    assert values(noticed(text))["batch.type2-first.granted_on"] == "2024-05-27"


def test_a_second_grant_from_the_reserve_is_not_taken_for_the_first():
    text = noticed("第二类限制性股票预留授予日：2025年5月6日。", "授予预留限制性股票（第二批）")
    assert "batch.type2-reserved.granted_on" not in values(text)


def test_a_dividend_that_was_changed_after_the_vote_or_is_not_yet_voted():
    found = values(
        noticed(
            "2023年度利润分配方案为每10股派3元。因股本变动，调整为每10股派2.98元，"
            "除权除息日为2024年6月6日。"
            "2024年度利润分配预案为每10股派4元，尚需股东会审议。"
        )
    )
    assert list(under("action", found).values()) == ["2023年年度权益分派", "2024-06-06"]


def approval(day, name):
    return f"{day}，公司召开{day[:5]}第一次临时股东会，审议通过了《关于{name}（草案）的议案》。"


def test_plans_that_are_numbered_and_not_dated():
    ours, earlier = "第二期限制性股票激励计划", "首期限制性股票激励计划"
    text = noticed(approval("2021年3月8日", earlier) + approval("2024年5月6日", ours), ours)
    assert values(text)["plan.approved_on"] == "2024-05-06"
    assert "未采用" in merged(text, drafted("激励", earlier)).notes[0].message


def test_a_title_that_names_no_plan():
    ours, earlier = "2024年限制性股票激励计划", "2021年限制性股票激励计划"
    history = approval("2021年3月8日", earlier) + approval("2024年5月6日", ours)
    head = HEAD.format("关于作废部分限制性股票的公告")
    assert under("meeting", values(head + history)) == {}
    defined = values(f"{head}根据《{ours}（草案）》（以下简称“本激励计划”）作废。{history}")
    assert (defined["plan.name"], defined["plan.approved_on"]) == (ours, "2024-05-06")


def test_a_notice_pasted_without_its_assurance_is_not_a_draft():
    text = (
        "关于2024年限制性股票激励计划归属条件成就的公告\n一、概要\n股东会通过了草案及其摘要。\n"
        "岚川光电技术股份有限公司董事会\n2025年6月11日"
    )
    assert "plan.announced_on" not in values(text)


def test_a_meeting_that_is_still_to_be_held():
    text = noticed("公司将于2025年5月15日召开2024年年度股东会审议回购注销限制性股票事项。")
    assert under("meeting", values(text)) == {}


def blanks(text, name):
    (record,) = (record for record in merged(text).records if record.key[1:] == (name,))
    return {term.key[-1] for term in record.blanks}


def test_a_registered_batch_asks_for_its_grant_date():
    text = noticed("首次授予的限制性股票于2024年7月8日完成登记，尚未解除限售。")
    assert "granted_on" in blanks(text, "type1-first")


def test_the_lower_of_two_prices_never_falls_back_on_the_default():
    text = drafted(
        "激励对象个人情况发生变化\n（一）激励对象辞职的，"
        "尚未解除限售的限制性股票由公司按授予价格与市场价格孰低值回购。"
    )
    assert blanks(text, "resigned") == {"basis"}
    defined = f"{text}（二）市场价格是指董事会审议回购前1个交易日的均价。"
    assert values(defined)["treatment.resigned.basis"] == "lower_at_board"


def test_a_rating_is_waived_only_for_those_who_have_none():
    text = (
        "激励对象个人情况发生变化\n（一）激励对象辞职的，其已获授的限制性股票作废。"
        "（二）激励对象正常退休（含退休后返聘），其获授的限制性股票继续有效。"
        "激励对象无个人绩效考核的，该条件不再纳入归属条件。"
    )
    found = under("treatment", values(drafted(text)))
    assert (found["retired.effect"], found["rehired.effect"]) == ("waive_rating", "continue")
