"""The form of the table of meetings: a row for each, and a box to paste into."""

import re
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.forms.models import model_to_dict

from grants.admin.kit.forms import Form, field_of
from grants.models import Meeting, Plan, Vote
from grants.rules.meetings import REVIEWERS, SHAREHOLDERS, body_named, vote_faults
from grants.rules.parsing import parse_date
from grants.rules.pasting import unwrapped
from grants.rules.text import clean_text
from grants.rules.vocabulary import Body
from grants.selectors.meetings import meetings_version, missing_meetings
from grants.selectors.votes import Directors
from grants.sheets.pasted_meetings import read_meetings

_MEETING = ("date", "body", "name", "motions", "seats", "present")
_VOTE = ("ayes", "noes", "abstentions", "recused")
_MOST_ROWS = 85
"""Django takes 1,000 fields in one request."""
_SPARE_ROWS = 3
_BEFORE_A_DAY = re.compile(r"\n(?=同日|\d{4} ?年 ?\d+ ?月)")
Values = dict[str, Any]


class MeetingRow(Form):
    """A row with no name, and nothing but what was proposed, is passed over."""

    id = forms.IntegerField(required=False, widget=forms.HiddenInput)
    date = field_of(Meeting, "date", required=False)
    body = forms.ChoiceField(
        label="机构", choices=[("", "按名称识别"), *Body.choices()], required=False
    )
    name = field_of(Meeting, "name", required=False, widget=forms.Textarea({"rows": 2}))
    motions = field_of(Meeting, "motions", widget=forms.Textarea({"rows": 2}))
    seats = field_of(Meeting, "seats", widget=forms.TextInput({"inputmode": "numeric"}))
    present = field_of(Meeting, "present", widget=forms.TextInput({"inputmode": "numeric"}))
    ayes = field_of(Vote, "ayes", required=False)
    noes = field_of(Vote, "noes", required=False, initial=None)
    abstentions = field_of(Vote, "abstentions", required=False, initial=None)
    recused = field_of(Vote, "recused", widget=forms.Textarea({"rows": 2}))

    def __init__(self, values: Values, number: int, table: "MeetingsForm") -> None:
        prefix = f"m{number}"
        data = {f"{prefix}-{name}": value for name, value in values.items()}
        super().__init__(data if table.is_bound else None, initial=values, prefix=prefix)
        self.stored = table.stored.get(str(values.get("id")))
        self.meeting = self.stored or Meeting(plan=table.plan)
        self.proposed, self._directors = table.proposed(values), table.directors.names
        self.is_filled = bool(self.stored) or _is_filled(values)
        self.is_wanted = not self.is_filled and bool(values.get("date"))
        for field in self.fields.values():
            field.help_text = ""
            field.widget.attrs["aria-label"] = f"{field.label}（第{number + 1}行）"

    def clean(self) -> None:
        typed = self.cleaned_data
        if not self.is_filled or self.errors:
            return
        for name in ("date", "name"):
            if not typed[name]:
                self.add_error(name, f"请填写{self.fields[name].label}。")
        if not self.errors and (body := self._body()):
            typed["body"] = body
            self._check_vote(body)

    def _body(self) -> Body | None:
        """The name decides between bodies that stand in for each other."""
        chosen, name = self.cleaned_data["body"], self.cleaned_data["name"]
        named = body_named(name)
        if self.stored and (self.stored.body, self.stored.name) == (chosen, name):
            return Body(chosen)
        if not (chosen or named):
            self.add_error("body", "从名称看不出是哪个机构，请选择。")
        elif chosen and named and named not in _alike(chosen):
            self.add_error("body", f"从名称看是{named.label}，与所选的不符。")
        else:
            return named or Body(chosen)
        return None

    def _check_vote(self, body: Body) -> None:
        typed = self.cleaned_data
        typed_names = set(Vote(recused=typed["recused"]).recused_names)
        if vote := self._vote():
            counts = (vote.ayes, vote.noes, vote.abstentions)
            for fault in vote_faults(body, typed["present"], counts, len(vote.recused_names)):
                self.add_error(None, fault)
        elif typed["noes"] or typed["abstentions"] or typed_names - self._directors:
            self.add_error(None, "请填写同意的票数。")

    def _vote(self) -> Vote | None:
        typed = self.cleaned_data
        if typed["ayes"] is None:
            return None
        return Vote(recused=typed["recused"], **{name: typed[name] or 0 for name in _VOTE[:-1]})

    def records(self) -> tuple[Meeting, Vote | None]:
        for name in _MEETING:
            setattr(self.meeting, name, self.cleaned_data[name])
        return self.meeting, self._vote()


class MeetingsForm(Form):
    """What is pasted moves into the rows, so that it is corrected there."""

    version = forms.CharField(widget=forms.HiddenInput)
    pasted = forms.CharField(
        label="从 Excel 或 Word 粘贴",
        required=False,
        widget=forms.Textarea({"rows": 3}),
        help_text="每行一次会议：日期、会议名称、议案，可再接出席人数和票数；有表头的，列的顺序不限。"
        "也可以粘贴公告中“已履行的审批程序”各句。",
    )

    def __init__(
        self, *args: Any, plan: Plan, asked: tuple[date, Body] | None, **kwargs: Any
    ) -> None:
        super().__init__(*args, **{**kwargs, "initial": {"version": meetings_version(plan)}})
        self.plan, self.directors, self._unread = plan, Directors(plan), ""
        self.stored = {str(m.pk): m for m in plan.meetings.prefetch_related("votes")}
        rows = self._with_pasted(self._typed()) if self.is_bound else self._proposed_rows(asked)
        spare: list[Values] = [{}] * min(_SPARE_ROWS, _MOST_ROWS - len(rows))
        self.rows = [MeetingRow(values, n, self) for n, values in enumerate([*rows, *spare])]

    def proposed(self, values: Values) -> str:
        """The directors who must abstain at the row's meeting."""
        day, bodies = _identity(values)
        return "、".join(self.directors.on(day)) if day and Body.BOARD in bodies else ""

    def clean_pasted(self) -> None:
        if self._unread:
            raise ValidationError(self._unread)

    def is_valid(self) -> bool:
        return all([super().is_valid(), *(row.is_valid() for row in self.rows)])

    @property
    def has_faults(self) -> bool:
        return self.is_bound and not self.is_valid()

    def _proposed_rows(self, asked: tuple[date, Body] | None) -> list[Values]:
        """By date, except that the meeting whose placeholder led here comes first."""
        rows = [_values(meeting) for meeting in self.stored.values()]
        for day, body in [*filter(None, [asked]), *missing_meetings(self.plan)]:
            if (day, _alike(body)) not in map(_identity, rows):
                rows.append({"date": day, "body": body.value})
        for row in rows:
            row.setdefault("recused", self.proposed(row))
        first = asked and (asked[0], _alike(asked[1]))
        rows = sorted(rows, key=lambda row: row["date"])[-_MOST_ROWS:]
        return sorted(rows, key=lambda row: _identity(row) != first)

    def _typed(self) -> list[Values]:
        names = MeetingRow.base_fields
        rows = (
            {n: self.data.get(f"m{i}-{n}", "").strip() for n in names} for i in range(_MOST_ROWS)
        )
        return [row for row in rows if any(row.values())]

    def _with_pasted(self, rows: list[Values]) -> list[Values]:
        merged = [dict(row) for row in rows]
        try:
            for pasted in read_meetings(_readable(self.data.get("pasted", ""))):
                self._merge(merged, pasted)
        except ValueError as error:
            self._unread = str(error)
            return rows
        if len(merged) > _MOST_ROWS:
            self._unread = f"这张表最多{_MOST_ROWS}行，请少粘贴几行，保存后再继续。"
            return rows
        self.data = {"version": self.data.get("version", "")}
        return merged

    def _merge(self, rows: list[Values], pasted: Values) -> None:
        """Into the row of the same day and body. A vote that is pasted says who abstained."""
        day, bodies = _identity(pasted)
        body = pasted.get("body") or body_named(pasted.get("name", ""))
        same = (
            row
            for row in rows
            if day and body and _identity(row) == (day, bodies)
            if bodies != REVIEWERS or not row.get("name") or _body_of(row) == body
        )
        if (row := next(same, None)) is None:
            rows.append(row := {"recused": self.proposed(pasted)})
        if pasted.get("ayes"):
            row.update(dict.fromkeys(_VOTE, ""))
        row.update({name: text for name, text in pasted.items() if text}, body=body or "")


def _readable(pasted: str) -> str:
    """Word's own line break stays within its cell, and a PDF's does not end a sentence."""
    pieces = [clean_text(piece, multiline=True) for piece in pasted.split("\v")]
    if "\t" in pasted or "。" not in pasted:
        return "\v".join(pieces)
    return "\n".join(map(unwrapped, _BEFORE_A_DAY.split("".join(pieces))))


def _values(meeting: Meeting) -> Values:
    vote = next((vote for vote in meeting.votes.all() if not vote.motion), None)
    return model_to_dict(meeting) | (model_to_dict(vote, _VOTE) if vote else {})


def _is_filled(values: Values) -> bool:
    return any(values.get(name) for name in (*_MEETING[2:], *_VOTE[:-1]))


def _alike(body: object) -> tuple[Any, ...]:
    return next((bodies for bodies in (SHAREHOLDERS, REVIEWERS) if body in bodies), (body,))


def _body_of(values: Values) -> object:
    return values.get("body") or body_named(values.get("name", ""))


def _identity(values: Values) -> tuple[date | None, tuple[Any, ...]]:
    try:
        return parse_date(str(values.get("date", ""))), _alike(_body_of(values))
    except ValueError:
        return None, ()
