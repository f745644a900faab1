"""Personnel events: who left, retired or withdrew, when and why."""

import re
from collections.abc import Hashable, Iterable, Iterator
from datetime import date
from functools import cached_property

from django.db.models import Q

from grants.models import Fact, Participant, PersonnelEvent
from grants.rules import display
from grants.rules.causes import PERSONNEL, Cause
from grants.rules.findings import Refusal
from grants.rules.parsing import squeeze
from grants.services.bulk import Edit
from grants.sheets.importers.base import Importer, Values
from grants.sheets.importers.doubts import date_doubts
from grants.sheets.reader import cells
from grants.sheets.reader.column_faults import Meanings
from grants.sheets.reader.columns import NAME, NUMBER, YUAN, Column
from grants.sheets.reader.rows import Row

_ON_DUTY, _OFF_DUTY = "(因[公工]|因执行职务|工伤)", "(非因[公工]|非因执行职务|因病|因其他原因)"
_DISABLED, _DIED = "(丧失劳动能力|伤残|致残)(离职)?", "(身故|死亡|去世)"
_OWN = "(因?(个人|家庭)(原因|发展))"
SYNONYMS = {
    Cause.RESIGNED: f"{_OWN}?(主动|自愿)?辞职|({_OWN}|{_OWN}?(主动|自愿))离职|{_OWN}",
    Cause.REDUNDANT: "(被|经济性)?裁员",
    Cause.CONTRACT_ENDED: "(劳动)?合同(到期|期满)(终止|[不未]再?续[约签])?|不续[约签]",
    Cause.AGREED_EXIT: "协商(一致)?(解除(劳动)?(合同|关系)?|离职)",
    Cause.MISCONDUCT: "违[纪法规](辞退|解除|开除)?|开除|过失性辞退",
    Cause.RETIRED: "(正常|到龄)?退休([不未]返聘)?",
    Cause.REHIRED: "(退休后)?返聘",
    Cause.DISABLED_ON_DUTY: _ON_DUTY + _DISABLED,
    Cause.DISABLED_OFF_DUTY: _OFF_DUTY + _DISABLED,
    Cause.DIED_ON_DUTY: f"{_ON_DUTY}{_DIED}|工亡",
    Cause.DIED_OFF_DUTY: f"{_OFF_DUTY}{_DIED}|病故",
    Cause.POST_CHANGED: "(职务|岗位)(变动|变更|调整)|调岗|内部调动",
    Cause.BARRED_POST: "(担任|成为|当选)(职工)?(监事|独立董事)",
    Cause.INELIGIBLE: "(丧失|失去|不具备)激励(对象)?资格",
    Cause.SUBSIDIARY_SOLD: "子公司(控制权变更|出售|被出售|转让)",
    Cause.WITHDREW: "(自愿|主动)退出(本?计划)?|退出激励计划",
}
"""Not 离职, 辞退 or 身故 alone: each covers causes that plans treat differently."""
_PROGRESS = re.compile("状态|进度|审批")
_CALLED_OFF = re.compile("撤[回销]|已取消|取消离职|驳回|留任|审批中|待审批")
CAUSE_LIST = "、".join(cause.label for cause in PERSONNEL)


def parse_cause(text: str) -> Cause:
    """Also as 辞职（个人原因） or 离职-退休, where the parts agree."""
    parts = set(re.split("[-(),/:]", squeeze(text))) - {"", "离职", "已离职"}
    causes = {_cause_called(part) for part in parts}
    if len(causes) == 1 and (cause := causes.pop()):
        return cause
    raise ValueError(f"无法判断“{text}”属于哪种情形，请改为以下之一：{CAUSE_LIST}。")


def _cause_called(word: str) -> Cause | None:
    return next((c for c in PERSONNEL if word == c.label or re.fullmatch(SYNONYMS[c], word)), None)


_CAUSE = Column(
    "cause",
    "异动原因",
    "(异动|离职|变动)(原因|情形)",
    "原因|情形|(异动|离职|变动)?类[型别]|reason",
    parse_cause,
    required=True,
    hint=f"{CAUSE_LIST}。",
    choices=tuple(cause.label for cause in PERSONNEL),
)


class LeaverImporter(Importer):
    kind, title, model = "leavers", "人员异动", PersonnelEvent
    columns = (
        NUMBER,
        NAME,
        Column(
            "date",
            "异动日期",
            "(异动|离职|离任|变动)(生效)?(日期?|时间)",
            "(生效)?日期|时间|最后工作日|date",
            cells.day,
            required=True,
        ),
        _CAUSE,
        Column(
            "market_price",
            "当日股价",
            "(异动日|当日)?(股价|收盘价|市价)",
            unit=YUAN,
            hint="按孰低价格回购的才填写。",
        ),
        Column("heir", "继承人", "继承人姓名", parse=cells.person_name, hint="身故的才填写。"),
        Column("note", "备注", last_resorts="说明"),
    )

    @property
    def meanings(self) -> Meanings:
        return {_CAUSE: parse_cause}

    @cached_property
    def events(self) -> dict[tuple[int, date], PersonnelEvent]:
        events = PersonnelEvent.objects.filter(participant__company=self.plan.company_id)
        return {(e.participant_id, e.date): e for e in events.select_related("participant", "plan")}

    @cached_property
    def departures(self) -> dict[int, PersonnelEvent]:
        return {e.participant_id: e for e in self.events.values() if Cause(e.cause).is_departure}

    def understand(self, person: Participant, row: Row) -> Values | None:
        said = [row.values.get("note", ""), *self.table.layout.beside(row.number - 1, _PROGRESS)]
        row.doubts += [
            f"表中写有“{text}”，异动可能没有发生。" for text in said if _CALLED_OFF.search(text)
        ]
        return super().understand(person, row)

    def key(self, values: Values) -> Hashable:
        return values["date"]

    def doubts(self, person: Participant, values: Values) -> Iterable[str]:
        if (person.pk, values["date"]) in self.events:
            return ()
        return date_doubts("异动日期", values["date"], *self.life_for(person))

    def edits(self, person: Participant, values: Values) -> list[Edit[Fact]]:
        day, cause = values["date"], values["cause"]
        event = self.events.get((person.pk, day)) or PersonnelEvent(participant=person, date=day)
        if event.plan and event.plan != self.plan:
            raise Refusal(f"此人这一天已有退出{event.plan}的记录，同一天只能有一条异动。")
        if not event.pk and cause.is_departure and (left := self.departures.get(person.pk)):
            self.notes.append(
                f"已有记录：{left}。{display.day(day)}的异动将另记一条；如是更正日期，请修改原记录。"
            )
        stated = {n: values[n] for n in ("market_price", "heir", "note") if n in values}
        if cause != event.cause:
            stated |= {"cause": cause.value, "plan": self.plan if cause is Cause.WITHDREW else None}
        return [Edit(event, stated)]

    def stored(self) -> Iterator[tuple[Participant, Values]]:
        events = PersonnelEvent.objects.filter(
            Q(plan=None) | Q(plan=self.plan), participant__in=self.members
        )
        for event in events.select_related("participant"):
            values = {n: getattr(event, n) for n in ("date", "market_price", "heir", "note")}
            yield event.participant, values | {"cause": Cause(event.cause)}

    def template(self) -> Iterator[tuple[Participant, Values]]:
        return iter(())
