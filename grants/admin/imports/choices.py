"""What a plan's imports remember, and forgetting it."""

from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from grants.admin.imports.pages import ImportsPage
from grants.admin.kit.links import Link
from grants.admin.kit.pages import Page
from grants.models import Plan
from grants.services import changes


class ChoicesPage(Page):
    permission = "grants.view_importchoice"
    title = "记住的读法"
    template_name = "imports/choices.html"

    @cached_property
    def plan(self) -> Plan:
        return get_object_or_404(Plan, pk=self.kwargs["plan"])

    def get_breadcrumbs(self) -> list[Link]:
        return [Link(ImportsPage.title, reverse("upload-new"))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        choices = self.plan.import_choices.all()
        return super().get_context_data(owner=self.plan, choices=choices, **kwargs)

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        self.require("grants.delete_importchoice")
        for choice in self.plan.import_choices.all():
            if str(choice.pk) == request.POST.get("forget"):
                changes.delete(choice, actor=self.actor)
                messages.success(request, f"已忘记{choice}。已经导入的记录不受影响。")
        return redirect(request.get_full_path())
