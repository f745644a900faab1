"""The archive: what was issued, kept byte for byte."""

from django.db import models

from grants.models import Notice
from grants.models.ledger import AppendOnly


class Issue(AppendOnly):
    """One version of a notice. A correction is a new one that points at the one before."""

    notice = models.ForeignKey(Notice, models.PROTECT, "issues", verbose_name="公告")
    version = models.PositiveSmallIntegerField("版本")
    corrects = models.OneToOneField(
        "self", models.PROTECT, null=True, related_name="correction", verbose_name="更正的版本"
    )
    reason = models.CharField("更正原因", max_length=300, blank=True)
    number = models.CharField("公告编号", max_length=30, blank=True)
    title = models.TextField("标题")
    published_on = models.DateField("公告日期", null=True)
    digest = models.CharField("正文摘要", max_length=64)
    file_name = models.CharField("上传的定稿", max_length=255, blank=True)
    differences = models.TextField("与本系统不同的数字", blank=True)
    acknowledgement = models.CharField("对差异的说明", max_length=300, blank=True)
    issued_by = models.CharField("定稿人", max_length=150)
    issued_at = models.DateTimeField("定稿时间", auto_now_add=True)

    class Meta:
        verbose_name = verbose_name_plural = "已定稿的公告"
        ordering = ["id"]
        default_permissions = ["view", "add"]
        constraints = [
            models.UniqueConstraint(fields=["notice", "version"], name="one_issue_a_version")
        ]

    def __str__(self) -> str:
        version = f"（第{self.version}版）" if self.version > 1 else ""
        return f"{self.number} {self.title}{version}".strip()


class IssuedFile(AppendOnly):
    """In the database, so that issuing is one transaction and a backup one snapshot."""

    issue = models.ForeignKey(Issue, models.PROTECT, "files", verbose_name="公告")
    format = models.CharField("格式", max_length=8)
    content = models.BinaryField("内容")
    sha256 = models.CharField("SHA-256", max_length=64)

    class Meta:
        verbose_name = verbose_name_plural = "定稿文件"
        ordering = ["id"]
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["issue", "format"], name="one_file_a_format")
        ]

    def __str__(self) -> str:
        return f"{self.issue}的{self.format.upper()}文件"
