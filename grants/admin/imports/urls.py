from django.urls import path

from grants.admin.imports.choices import ChoicesPage
from grants.admin.imports.pages import ImportsPage, TemplatePage, UploadPage
from grants.admin.imports.preview import PreviewPage
from grants.sheets.importers import IMPORTERS

urlpatterns = [
    path("imports/", ImportsPage.as_view(), name="upload-new"),
    path("imports/roster/", UploadPage.of("roster"), name="roster-new"),
    path("imports/choices/<int:plan>/", ChoicesPage.as_view(), name="import-choices"),
]
for kind in IMPORTERS:
    urlpatterns += [
        path(f"imports/{kind}/", UploadPage.of(kind), name=f"import-{kind}"),
        path(f"imports/{kind}/template/", TemplatePage.of(kind), name=f"import-{kind}-template"),
        path(f"imports/{kind}/<int:upload>/", PreviewPage.of(kind), name=f"import-{kind}-preview"),
    ]
