from grants.models import PriceDecision

ASK = "董事会公布的价格与此不同？"


def test_the_boards_price_is_entered_from_the_actions_page(page, story):
    story.grant("甲", 1_000)
    action = story.action("2022-06-20", posted=False, cash_per_ten=5)
    refused = page("corporateaction", action.pk).click(ASK).submit(price="9.6")
    assert "须说明理由" in "".join(refused.errors)
    shown = refused.submit(reason="与期权保持一致")
    assert "9.60 按公式为9.50" in shown.text
    posted = shown.submit()
    assert posted.href(ASK) is None
    assert "请先撤销" in posted.click("查看").submit(price="9.7").text
    assert str(PriceDecision.objects.get().price) == "9.6"
