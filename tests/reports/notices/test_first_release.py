"""Words that release 0.1 stored, each with a digest of the sentences that it then generated.

Release 0.1 wrote ``worded-0.1/``. In its backup, every statement of three plans is confirmed and
every section reworded. ``tokens.jsonl`` has what it printed for each numbered token.
"""

import json
import re
from decimal import Decimal
from pathlib import Path

from equityplans.backup.restoring import restore
from equityplans.verification import verify
from grants.models import Notice, Posting, Wording
from reports.documents.compose import is_stale, passage_at
from reports.documents.model import Gap
from reports.kinds import KINDS

FOLDER = Path(__file__).with_name("worded-0.1")
UNTRUE = {"dealings", "major-holders", "no-other-differences"}
"""The statements whose suggestion could be untrue in 0.1, and which are therefore asked again."""


def alike(then, now):
    """18.1 is now written 18.10, and a motion or a placeholder may be worded otherwise."""
    if then.endswith("的议案"):
        return str(now).endswith("的议案")
    if re.fullmatch(r"[\d,.]+%?", then) and re.fullmatch(r"[\d,.]+%?", str(now)):
        return len({Decimal(re.sub("[,%]", "", text)) for text in (then, str(now))}) == 1
    return then == str(now) or (isinstance(now, Gap) and then.startswith("【待补充】"))


def test_they_survive_the_upgrade_and_never_print_another_figure(transactional_db):
    restore(FOLDER / "backup.zip", actor="测试")
    assert verify() == []
    assert {posting.step for posting in Posting.objects.all()} >= {"opening", "cancellation"}
    printed = dict(map(json.loads, (FOLDER / "tokens.jsonl").read_text("utf-8").splitlines()))
    kept, aside, misread = [], [], []
    for notice in Notice.objects.filter(wordings__isnull=False).distinct():
        document = KINDS[notice.kind].build(notice)
        for wording in notice.wordings.all():
            place = f"{notice.plan.code} {notice.kind} {notice.date} {wording.role} {wording.key}"
            if not document.has_place(wording.role, wording.key):
                assert "未成就" in document.title, place
                continue
            passage = passage_at(document, wording.role, wording.key)
            if is_stale(passage, wording):
                aside.append(wording)
                continue
            kept.append(wording)
            for number, then in enumerate(printed.get(place, ()), 1):
                if not alike(then, now := passage.held[f"数据{number}"]):
                    misread.append((place, then, str(now)))
    assert misread == []
    assert Wording.objects.count() == 348
    assert {wording.key for wording in aside if wording.role == "statement"} <= UNTRUE
    assert len(kept) > 2 * len(aside)
    assert all(wording.basis.startswith("2:") for wording in kept)
