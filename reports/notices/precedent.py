"""What the company's last notice of a kind said in its own words, offered for the next."""

from contextlib import suppress
from typing import Any

from django.db.models import QuerySet

from grants.models import Notice, Wording
from grants.rules import display
from grants.rules.findings import Refusal
from reports.documents.compose import passage_at
from reports.documents.model import Document
from reports.documents.prose import Prose
from reports.kind import DocumentKind

_NOT_MET = "未成就"


def house_details(notice: Notice) -> dict[str, Any]:
    """The law firm and the adviser of the last notice that names them, if this one does not."""
    named = _earlier(notice).exclude(law_firm="")
    last = named.filter(kind=notice.kind).first() or named.first()
    if last is None or notice.law_firm:
        return {}
    has_own = notice.adviser or notice.no_adviser
    names = ["law_firm"] if has_own else ["law_firm", "adviser", "no_adviser"]
    return {name: getattr(last, name) for name in names}


def house_wordings(kind: DocumentKind, notice: Notice, document: Document) -> list[Wording]:
    """Unsaved, with this document's figures in place of the last one's. Only for a fresh notice."""
    worded = _earlier(notice).filter(kind=notice.kind, wordings__isnull=False)
    last = worded.filter(plan=notice.plan).first() or worded.first()
    if last is None or (notice.pk and notice.wordings.exists()):
        return []
    own = [w for w in last.wordings.exclude(text="") if document.has_place(w.role, w.key)]
    with suppress(Refusal):  # Its round has since been deleted.
        before = kind.build(last) if own else document
        # Words about conditions that were met are no pattern for conditions that were not.
        if (_NOT_MET in before.title) == (_NOT_MET in document.title):
            days = display.day(last.date), display.day(notice.date)
            placed = (w for w in own if before.has_place(w.role, w.key))
            return [_carried(wording, before, document, *days) for wording in placed]
    return []


def _earlier(notice: Notice) -> QuerySet[Notice]:
    notices = Notice.objects.filter(plan__company=notice.plan.company_id, date__lte=notice.date)
    return notices.exclude(pk=notice.pk).order_by("-date", "-id")


def _carried(wording: Wording, before: Document, now: Document, then: str, today: str) -> Wording:
    """A token that means the same in both is kept; the rest are found again by place.

    Where the new passage recounts the last notice's day, that day keeps its own figures.
    """
    old, new = (passage_at(document, wording.role, wording.key) for document in (before, now))
    prose = Prose(new)
    if then != today and then in prose.shown(new.text):
        sentences = Prose(old).shown(wording.text)
    else:
        sentences = Prose(old).shown(wording.text, old.shared_with(new)).replace(then, today)
    text = prose.updated(prose.stored(sentences, new.text))
    return Wording(role=wording.role, key=wording.key, title=wording.title, text=text)
