"""How a meeting voted, and who stood aside."""

import re

from django.core.exceptions import ValidationError
from django.db import models

from grants.models.base import SideFact, raise_if, unique
from grants.models.rounds import Meeting
from grants.rules.meetings import vote_faults
from grants.rules.vocabulary import Body


class Vote(SideFact):
    """A board counts members, and a shareholders' meeting counts shares."""

    meeting = models.ForeignKey(Meeting, models.CASCADE, "votes", verbose_name="会议")
    motion = models.CharField(
        "议案", max_length=300, blank=True, help_text="留空则适用于未单独填写的各项议案。"
    )
    ayes = models.PositiveBigIntegerField("同意")
    noes = models.PositiveBigIntegerField("反对", default=0)
    abstentions = models.PositiveBigIntegerField("弃权", default=0)
    recused = models.TextField("回避表决的人员", blank=True, help_text="姓名之间用顿号分隔。")

    class Meta:
        verbose_name = verbose_name_plural = "表决情况"
        ordering = ["meeting", "id"]
        constraints = [
            unique("meeting", "motion", name="one_vote", message="这项议案已有表决情况。")
        ]

    def __str__(self) -> str:
        return f"{self.meeting}对{self.motion or '各项议案'}的表决"

    def clean(self) -> None:
        self.motion = _bare(self.motion)
        counts, meeting = (self.ayes, self.noes, self.abstentions), getattr(self, "meeting", None)
        if not (meeting and meeting.body and all(isinstance(count, int) for count in counts)):
            return
        listed = [_bare(line) for line in meeting.motions.splitlines() if line.strip()]
        if self.motion and listed and self.motion not in listed:
            raise_if({"motion": "不在本次会议审议通过的议案之中，请照那里的写法填写。"})
        body, recused = Body(meeting.body), len(self.recused_names)
        if faults := list(vote_faults(body, meeting.present, counts, recused)):
            raise ValidationError(faults)

    @property
    def cast(self) -> int:
        return self.ayes + self.noes + self.abstentions

    @property
    def recused_names(self) -> list[str]:
        names = (name.strip() for name in re.split(r"[、，,；;\n]", self.recused))
        return list(dict.fromkeys(filter(None, names)))


def _bare(motion: str) -> str:
    return re.sub("^《(.*)》$", r"\1", motion.strip())
