"""Numbers as people write them. A unit is applied once, or refused."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from grants.admin.kit.forms import SharesField, field_of
from grants.models import Batch, CorporateAction, Rating
from grants.models.fields import tiers_in
from grants.rules.parsing import parse_date, parse_number, parse_ratio


@pytest.mark.parametrize(
    ("text", "unit", "number"),
    [
        ("16,993.20万", None, "169932000"),
        ("1.5亿", "元", "150000000"),
        ("1.5亿元", "万元", "15000"),
        ("16,993.20万", "万元", "16993.2"),
        ("16,993.20", "万元", "16993.2"),
        ("5000元", "万元", "0.5"),
        ("125万股", "股", "1250000"),
        ("１２５万份", "股", "1250000"),
        ("人民币6。08元/股", "元", "6.08"),
        ("−3千万", "元", "-30000000"),
        ("３０％", "%", "30"),
        ("3项", "项", "3"),
        ("3.8565570", "", "3.856557"),
    ],
)
def test_a_number_is_counted_in_the_unit_asked_for(text, unit, number):
    assert str(parse_number(text, unit)) == number


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("125万元", "股", "单位应为股"),
        ("¥125", "股", "单位应为股"),
        ("5万美元", "元", "单位应为元"),
        ("5万万", "股", "单位应为股"),
        ("30%", "元", "单位应为元"),
        ("30万", "%", "单位应为%"),
        ("30万", "", "请只填数字"),
        ("30%", None, "不是数字"),
        ("3万5", "股", "不是数字"),
        ("3000 2000", "股", "两个数"),
        ("300\n200", "股", "两个数"),
        ("5000¹", "股", "两个数"),
        ("5000①", "股", "两个数"),
        ("9" * 40, "股", "太长"),
    ],
)
def test_a_unit_that_does_not_fit_is_never_ignored(text, unit, cause):
    with pytest.raises(ValueError, match=cause):
        parse_number(text, unit)


def test_a_ratio_takes_no_scale():
    with pytest.raises(ValueError, match="不是比例"):
        parse_ratio("3万")


@pytest.mark.parametrize(
    "text",
    ["二〇二六年八月二十六日", "二零二六年8月26号", "2026-08-26 星期三", "2026年8月26日（周三）"],
)
def test_dates_in_words(text):
    assert parse_date(text) == date(2026, 8, 26)


def test_a_form_field_takes_its_unit_from_its_label():
    assert field_of(Batch, "size").clean("125万股") == 1_250_000
    assert field_of(Batch, "price").clean("６.０８元") == Decimal("6.08")
    assert SharesField(label="数量（万股）").clean("125万股") == 125
    for name, text in [("size", "1.23456万"), ("size", "125万元"), ("price", "6%")]:
        with pytest.raises(ValidationError):
            field_of(Batch, name).clean(text)


def test_a_trailing_zero_is_no_decimal():
    field = CorporateAction._meta.get_field("cash_per_ten")
    for stated in ("3.8565570", Decimal("3.8565570")):
        assert field.clean(stated, None) == Decimal("3.856557")
    assert field_of(CorporateAction, "cash_per_ten").clean("3.8565570") == Decimal("3.856557")


def test_a_field_with_no_unit_takes_only_a_bare_figure():
    typed = field_of(Rating, "score").clean("9万")
    with pytest.raises(ValidationError, match="请只填数字"):
        Rating._meta.get_field("score").clean(typed, Rating())


def test_the_floors_of_tiers_are_converted():
    tiers = [{"floor": "1.2亿", "ratio": "80%"}, {"floor": "9,000"}]
    assert tiers_in(tiers, "万元") == [{"floor": "12000", "ratio": "80%"}, {"floor": "9,000"}]
