"""What the participants' papers call things."""

from reports.papers.kinds import PAPERS
from tests.reports.documents_of import lacks
from tests.stories import day


def paper(story, code, on):
    (document,) = PAPERS[code].documents(story.plan, day(on), [story.person("甲")])
    return document


def test_a_statement_keeps_the_price_paid_apart_from_the_buyback_price(type1_story):
    type1_story.grant("甲", 10_000)
    type1_story.action("2022-06-20", cash_per_ten=5)
    text = paper(type1_story, "statement", "2022-07-01").text
    assert "授予价格为10.00元/股，经调整的回购价格为9.50元/股" in text
    assert "首次授予" not in text


def test_an_agreement_has_the_targets_and_the_warning_on_dealing(story):
    story.grant("甲", 10_000)
    document = paper(story, "agreement", "2022-03-01")
    assert not lacks(document, "2024年营业收入增长率不低于30%", "前后买卖公司股票")
    assert "首次授予" not in document.text
