"""Saving a table of meetings, all or none."""

from collections.abc import Iterable

from grants.models import Meeting, Vote
from grants.rules import display
from grants.rules.findings import Refusal
from grants.services.changes import Change, validate


def save_meetings(change: Change, rows: Iterable[tuple[Meeting, Vote | None]]) -> None:
    """Each vote is the one on all of its meeting's motions. Votes on single motions are kept."""
    faults = []
    for meeting, vote in rows:
        try:
            _save(change, meeting, vote)
        except Refusal as refusal:
            faults += [f"{display.day(meeting.date)}的{meeting}：{f}" for f in refusal.findings]
    if faults:
        raise Refusal(*faults)


def _save(change: Change, meeting: Meeting, vote: Vote | None) -> None:
    change.save(meeting)
    stored = meeting.votes.filter(motion="").first()
    if vote:
        kept = stored or Vote(meeting=meeting)
        for name in ("ayes", "noes", "abstentions", "recused"):
            setattr(kept, name, getattr(vote, name))
        change.save(kept)
    elif stored:
        change.delete(stored)
    for single in meeting.votes.exclude(motion=""):
        validate(single)
