"""Who prepared something that is to be posted, as the audit trail tells it."""

from django.db.models import Q, QuerySet

from grants.models import (
    AuditEntry,
    Batch,
    Controls,
    CorporateAction,
    OpeningBalance,
    Registration,
    Round,
    RoundPart,
    Source,
)

Action = AuditEntry.Action
EDITS = (Action.ADD, Action.CHANGE, Action.DELETE, Action.IMPORT)


def needs_someone_else(actor: str, source: Source) -> bool:
    return Controls.current().second_person and _has_prepared(actor, source)


def _has_prepared(actor: str, source: Source) -> bool:
    """Whether they entered or changed the source, or one of the rows that belong to it."""
    about = Q(model=source._meta.label_lower, record=source.pk)
    if (rows := _rows_of(source)) is not None:
        about |= Q(model=rows.model._meta.label_lower, record__in=rows.values("pk"))
    if isinstance(source, Round):
        # A tranche taken out of the round has no row left, but its entry names the round.
        dropped = Q(model=RoundPart._meta.label_lower, action=Action.DELETE)
        about |= dropped & Q(subject__startswith=f"{source}：")
    return AuditEntry.objects.filter(about, actor=actor, action__in=EDITS).exists()


def _rows_of(source: Source) -> QuerySet | None:
    match source:
        case Round():
            return source.parts.all()
        case Registration():
            return source.settlements.all()
        case CorporateAction():
            return source.price_decisions.all()
        case Batch():
            return OpeningBalance.objects.filter(award__batch=source)
    return None
