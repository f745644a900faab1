from django.urls import path

from grants.admin.filings.pages import ReadPlanPage

urlpatterns = [path("plans/read/", ReadPlanPage.as_view(), name="plan-read")]
