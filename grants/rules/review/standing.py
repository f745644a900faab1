"""What bars a person (管理办法 Art. 8) or a company (Art. 7), and for how long."""

from dataclasses import dataclass
from datetime import date

from grants.rules import display
from grants.rules.calendar import add_months
from grants.rules.causes import Cause, Effect
from grants.rules.labelled import Labelled
from grants.rules.review.limits import limits_on
from grants.rules.terms import PlanTerms


class StandingKind(Labelled):
    INDEPENDENT_DIRECTOR = "independent_director", "独立董事"
    SUPERVISOR = "supervisor", "监事"
    MAJOR_HOLDER = "major_holder", "单独或合计持股5%以上的股东"
    CONTROLLER = "controller", "实际控制人"
    RELATIVE = "relative", "持股5%以上股东或实际控制人的配偶、父母、子女"
    UNSUITABLE = "unsuitable", "被交易所或证监会认定为不适当人选"
    PENALISED = "penalised", "因重大违法违规被行政处罚或市场禁入"
    DISQUALIFIED = "disqualified", "依法不得担任董事、高管或不得参与股权激励"
    RESPONSIBLE = "responsible", "对公司不得实行股权激励的情形负有个人责任"


POSTS = (StandingKind.INDEPENDENT_DIRECTOR, StandingKind.SUPERVISOR)
"""Those that a job title can show."""
HOLDERS = (StandingKind.MAJOR_HOLDER, StandingKind.CONTROLLER, StandingKind.RELATIVE)
"""Those whom some boards admit with a stated justification."""
SANCTIONS = (StandingKind.UNSUITABLE, StandingKind.PENALISED)
AT_FAULT = (*SANCTIONS, StandingKind.DISQUALIFIED, StandingKind.RESPONSIBLE)
"""Those who get no interest in a buy-back (Art. 26)."""


class CircumstanceKind(Labelled):
    ACCOUNTS = "accounts", "财务会计报告被出具否定或无法表示意见"
    INTERNAL_CONTROL = "internal_control", "内部控制被出具否定或无法表示意见"
    DISTRIBUTION = "distribution", "未按规定、章程或承诺进行利润分配"
    OTHER = "other", "法律法规规定或证监会认定的其他情形"


@dataclass(frozen=True, slots=True)
class Bar:
    """A standing or a circumstance. One with no ``until`` continues, unless the law ends it.

    One with a ``title`` was read from a post, and ``id`` is that post's.
    """

    id: int
    kind: StandingKind | CircumstanceKind
    since: date
    until: date | None = None
    justification: str = ""
    title: str = ""

    def __str__(self) -> str:
        return f"{self.title or self.kind.label}（{display.day(self.since)}起）"

    @property
    def last_day(self) -> date:
        limits = limits_on(self.since)
        if self.kind in SANCTIONS:
            months = limits.unsuitable_months
        elif self.kind is CircumstanceKind.DISTRIBUTION:
            months = limits.distribution_months
        else:
            return self.until or date.max
        return max(add_months(self.since, months), self.until or date.min)

    def applies_within(self, first: date, last: date, *, bars_supervisors: bool = False) -> bool:
        """Any day is enough: Art. 18 ends the rights at once, and they do not revive."""
        start = max(first, self.since)
        excluded = bars_supervisors or limits_on(start).excludes_supervisors
        if self.kind is StandingKind.SUPERVISOR and not excluded:
            return False
        return start <= min(last, self.last_day)


def bars_supervisors(terms: PlanTerms) -> bool:
    """A plan drafted while the law excluded them does so for its whole life.

    It says otherwise by letting someone who takes such a post keep their shares.
    """
    forfeits = terms.handlings[Cause.BARRED_POST].effect is Effect.FORFEIT
    return forfeits and limits_on(terms.announced_on).excludes_supervisors
