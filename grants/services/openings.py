"""Approving at once all that it takes to bring a running plan in."""

from grants.models import Batch
from grants.rules.findings import Refusal
from grants.selectors.book import Book
from grants.selectors.openings import Intake
from grants.services.changes import writing
from grants.services.postings import STALE, joint_fingerprint, post, post_action


def post_openings(batch: Batch, *, actor: str, reviewed: str) -> None:
    """``reviewed`` is the fingerprint of the ``Intake`` that the approver saw."""
    with writing():
        batch = Batch.objects.get(pk=batch.pk)
        intake = Intake(Book(batch.plan), batch)
        if reviewed != intake.fingerprint and not intake.book.posting_of(batch):
            raise Refusal(STALE)
        for opened, draft in intake.drafts.items():
            post(opened, actor=actor, reviewed=draft.fingerprint)
        for action in intake.actions:
            book = Book(batch.plan)
            seen = joint_fingerprint([book.draft(action)])
            post_action(action, actor=actor, reviewed=seen, only=book.plan)
