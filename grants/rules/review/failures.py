"""A failed item as a refusal, which says how it is put right and how it is overridden."""

from dataclasses import dataclass
from datetime import date

from grants.rules.findings import Finding, Ref
from grants.rules.review.items import Item

_OF_A_ROUND = "确需照常办理的，由“审批”角色在本次审议的“合规自查”页对这一项“记录理由”。"
_OF_A_GRANT = "确需照常授予的，先由“审批”角色在本计划的“合规自查”页“为授予记录理由”。"


@dataclass(frozen=True, slots=True, kw_only=True)
class Failure(Finding):
    """``day`` is that of the round or the grant that ``item`` stops."""

    item: Item
    day: date

    @classmethod
    def of_round(cls, item: Item, day: date, ref: Ref) -> "Failure":
        remedy = item.remedy or "资料有误的，请更正。"
        return cls(f"{item.fault}{remedy}{_OF_A_ROUND}", ref, item=item, day=day)

    @classmethod
    def of_grant(cls, item: Item, day: date, ref: Ref) -> "Failure":
        return cls(f"{item.fault}{item.remedy}{_OF_A_GRANT}", ref, item=item, day=day)

    @property
    def without_pages(self) -> str:
        """For a plan file, which has no page on which to override."""
        return self.message.removesuffix(_OF_A_ROUND).removesuffix(_OF_A_GRANT)
