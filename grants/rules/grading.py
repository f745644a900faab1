"""From a person's rating to the personal ratio N."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from grants.rules import display
from grants.rules.findings import Refusal


@dataclass(frozen=True, slots=True)
class Band:
    """A grade. With ``max_ratio``, each person's percentage is set within the range."""

    label: str
    ratio: Fraction
    max_ratio: Fraction | None = None
    min_score: Decimal | None = None
    category: str = ""

    @property
    def shown_ratio(self) -> str:
        if self.max_ratio is None:
            return display.rate(self.ratio)
        return f"{display.rate(self.ratio)}—{display.rate(self.max_ratio)}"


class Mark(NamedTuple):
    """What HR entered for one person and year."""

    grade: str = ""
    score: Decimal | None = None
    ratio: Fraction | None = None


def scale_for(bands: Sequence[Band], category: str) -> list[Band]:
    """A class of participants uses its own scale if it has one, otherwise the plan's."""
    own = [band for band in bands if band.category == category]
    return own or [band for band in bands if not band.category]


def personal_ratio(scale: Sequence[Band], mark: Mark) -> tuple[str, Fraction]:
    """The grade and N. Raises Refusal where the mark does not fit the scale."""
    band = _band(scale, mark)
    if band.max_ratio is None:
        if mark.ratio not in (None, band.ratio):
            raise Refusal(f"等级“{band.label}”的比例固定为{band.shown_ratio}，不能另行指定。")
        return band.label, band.ratio
    if mark.ratio is None or not band.ratio <= mark.ratio <= band.max_ratio:
        raise Refusal(f"等级“{band.label}”须逐人填写比例，范围为{band.shown_ratio}。")
    return band.label, mark.ratio


def _band(scale: Sequence[Band], mark: Mark) -> Band:
    scored = {band.min_score: band for band in scale if band.min_score is not None}
    if mark.score is not None and scored:
        reached = [floor for floor in scored if mark.score >= floor]
        if not reached:
            raise Refusal(f"分数{display.number(mark.score)}低于最低一档的分数下限。")
        band = scored[max(reached)]
        if mark.grade not in ("", band.label):
            raise Refusal(
                f"分数{display.number(mark.score)}对应等级“{band.label}”，与“{mark.grade}”不符。"
            )
        return band
    if not mark.grade:
        raise Refusal("本计划的考核等级未设分数线，请填写等级。")
    for band in scale:
        if band.label == mark.grade:
            return band
    known = "、".join(band.label for band in scale) or "（尚未设置）"
    raise Refusal(f"“{mark.grade}”不是本计划的考核等级，可用的等级为：{known}。")
