"""A file between its upload and its confirmation, and how such files are to be read."""

from django.db import models

from grants.models.base import SideFact, unique
from grants.models.plans import Batch, Plan


class Upload(models.Model):
    """Kept in the database, so that any worker can show its preview."""

    plan = models.ForeignKey(Plan, models.CASCADE, "+")
    batch = models.ForeignKey(Batch, models.CASCADE, "+", null=True)
    year = models.PositiveSmallIntegerField(null=True)
    kind = models.CharField(max_length=16)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    actor = models.CharField(max_length=150)
    at = models.DateTimeField(auto_now_add=True)
    mends = models.JSONField(default=dict, blank=True)
    """What the user has corrected and answered on the preview."""

    class Meta:
        verbose_name = verbose_name_plural = "待确认的上传"
        default_permissions = ()

    def __str__(self) -> str:
        return self.name


class ImportChoice(SideFact):
    """What the user once said that some words in a sheet mean.

    With ``sheet``, the words are a heading in that kind of sheet, and mean a column's key, or
    nothing to import. With ``column``, they are in its cells, and mean a grade, a cause or a
    staff number.
    """

    plan = models.ForeignKey(Plan, models.CASCADE, "import_choices", verbose_name="激励计划")
    sheet = models.CharField("表格", max_length=16, blank=True, editable=False)
    column = models.CharField("列", max_length=30, blank=True, editable=False)
    text = models.CharField("表中的写法", max_length=200)
    meaning = models.CharField("含义", max_length=100, blank=True, editable=False)
    label = models.CharField("读作", max_length=200)

    class Meta:
        verbose_name = verbose_name_plural = "记住的读法"
        ordering = ["plan", "sheet", "column", "text"]
        constraints = [
            unique(
                "plan", "sheet", "column", "text", name="one_reading", message="这个写法已有读法。"
            )
        ]

    def __str__(self) -> str:
        return f"“{self.text}”的读法"
