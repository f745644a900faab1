"""What `load` says where the review refuses: the table that would let the file through."""

import json

from grants.rules.findings import Finding
from grants.rules.review.failures import Failure


def with_table(finding: Finding) -> Finding:
    if not isinstance(finding, Failure):
        return finding
    item = finding.item
    texts = {
        "matter": item.matter.value,
        "basis": item.basis,
        "figure": item.figure,
        "reason": "（仍予办理的理由）",
        "signed_by": "（审批人）",
    }
    lines = [
        f"{finding.without_pages}确需照原样载入的，在计划文件末尾加上下表，写明理由和审批人：",
        "[[override]]",
        *(f"{key} = {json.dumps(text, ensure_ascii=False)}" for key, text in texts.items()),
        f"date = {finding.day.isoformat()}",
    ]
    return Finding("\n".join(lines))
