from django.apps import AppConfig
from django.db.models.signals import post_migrate


class ReportsConfig(AppConfig):
    name = "reports"
    verbose_name = "公告与报表"

    def ready(self) -> None:
        from reports.upgrades import rebase_wordings

        post_migrate.connect(rebase_wordings, sender=self)
