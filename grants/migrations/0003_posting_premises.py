"""A posting's basis was lines of text. It becomes keys with their values."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from django.db import migrations

FIRST_LINE = {
    "round": ("date",),
    "registration": ("date", "instrument"),
    "cancellation": ("date",),
    "adjustment": ("date", "kind", "cash", "shares", "rights_price", "close", "entitled"),
}
TRANCHE = ("granted_on", "starts_on", "convention", "from_month", "to_month", "year", "ratio")


def premise(kind: str, keys: Sequence[str], values: Sequence[str]) -> dict[str, str]:
    return {"is": kind, **{k: v for k, v in zip(keys, values, strict=True) if v != "None"}}


def premises(step: str, line: str) -> Iterator[dict[str, str]]:
    words = line.split()
    if words[0] == "action":
        yield premise("action", ("date", "posted"), (words[1], str(int(words[2] == "posted"))))
    elif step == "round" and len(words) > 1:
        *dates, months, year, ratio = words[:6]
        yield premise("tranche", TRANCHE, (*dates, *months.split("-"), year, ratio[2:]))
        for figures in words[6:]:
            yield premise("target", ("actual", "base", "goal"), figures.split(","))
    elif step == "opening":
        price = Fraction(words[1].replace(",", ""))
        yield premise(step, ("date", "price"), (words[0], str(price)))
    else:
        yield premise(step, FIRST_LINE[step], words)


def forwards(apps: Any, schema_editor: Any) -> None:
    for posting in apps.get_model("grants", "Posting").objects.all():
        posting.basis = [each for line in posting.basis for each in premises(posting.step, line)]
        posting.save(update_fields=["basis"])


class Migration(migrations.Migration):
    dependencies = [("grants", "0002_dated_terms_and_votes")]
    operations = [migrations.RunPython(forwards)]
