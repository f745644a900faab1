"""Holding a file while its preview is checked."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from grants.models import Upload
from grants.services.changes import writing

KEPT_FOR = timedelta(hours=8)


def hold(upload: Upload) -> Upload:
    """Files hold personal data, so those that nobody confirmed are not left lying."""
    with writing():
        Upload.objects.filter(at__lt=timezone.now() - KEPT_FOR).delete()
        upload.save()
    return upload


def mend(upload: Upload, mends: dict[str, Any]) -> None:
    upload.mends = mends
    Upload.objects.filter(pk=upload.pk).update(mends=mends)


def discard(upload: Upload) -> None:
    with writing():
        upload.delete()
