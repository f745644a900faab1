"""Setting up the company and its plans."""

from grants.admin.setup import (
    actions,
    amendments,
    calendar,
    company,
    conditions,
    meetings,
    plans,
    units,
)

__all__ = [
    "actions",
    "amendments",
    "calendar",
    "company",
    "conditions",
    "meetings",
    "plans",
    "units",
]
