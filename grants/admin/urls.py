"""The pages of ``grants``, one line for each part."""

from django.urls import include, path

urlpatterns = [
    path("", include("grants.admin.setup.urls")),
    path("", include("grants.admin.filings.urls")),
    path("", include("grants.admin.people.urls")),
    path("", include("grants.admin.review.urls")),
    path("", include("grants.admin.ledger.urls")),
    path("", include("grants.admin.imports.urls")),
    path("", include("grants.admin.ratings.urls")),
    path("", include("grants.admin.finance.urls")),
]
