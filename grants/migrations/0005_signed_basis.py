"""Confirmations and overrides were matched by a sentence. They get its keys and numbers."""

from typing import Any

from django.db import migrations

from grants.rules.review.first_release import basis_in


def forwards(apps: Any, schema_editor: Any) -> None:
    for model in ("Confirmation", "Override"):
        for signed in apps.get_model("grants", model).objects.all():
            signed.basis = basis_in(signed.matter, signed.figure)
            signed.save(update_fields=["basis"])


class Migration(migrations.Migration):
    dependencies = [("grants", "0004_peer_multiple")]
    operations = [migrations.RunPython(forwards, migrations.RunPython.noop)]
