"""Words that release 0.1 stored, whose ``basis`` is a digest of the sentences that it generated."""

import hashlib

from grants.models import Wording
from reports.documents.passages import BASIS_MARK, Passage, typed_quantities

_REWORDED = frozenset({"earlier-changes", "undertaking", "review", "lawyer", "adviser"})
"""The statements whose suggestion no longer reads as it did, so that its digest says nothing."""


def is_from_first_release(wording: Wording) -> bool:
    return bool(wording.basis) and not wording.basis.startswith(BASIS_MARK)


def was_stale(passage: Passage, wording: Wording) -> bool:
    """Whether it can be shown that 0.1 would have set the words aside."""
    is_comparable = wording.role == Wording.Role.STATEMENT and wording.key not in _REWORDED
    if not is_comparable or typed_quantities(wording.text):
        return False
    return wording.basis != hashlib.sha256(passage.text.encode()).hexdigest()[:16]
