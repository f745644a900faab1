import json
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from io import StringIO
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection
from django.urls import reverse

from equityplans import database
from equityplans.backup import archive
from equityplans.backup.restoring import restore
from grants.models import AuditEntry, Metric, Participant, Result
from grants.rules.findings import Refusal
from grants.services import changes

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def path(tmp_path, settings):
    settings.DATA_DIR = tmp_path
    return tmp_path / "backup.zip"


def everything():
    models = [m for app in ("grants", "reports", "auth") for m in apps.all_models[app].values()]
    return {model: list(model.objects.order_by("pk").values_list()) for model in models}


def rewrite(path, name, edit):
    with ZipFile(path) as old:
        members = {member: old.read(member) for member in old.namelist()}
    with ZipFile(path, "w") as new:
        for member, content in members.items():
            new.writestr(member, edit(content) if member == name else content)


def rewrite_manifest(path, **values):
    rewrite(path, "manifest.json", lambda text: json.dumps(json.loads(text) | values))


def test_a_download_from_the_browser_brings_back_every_value(story, login, path):
    story.grant("王明", 1000)
    story.rate(2022, 王明="C")
    Participant.objects.update(name='王"明\\\n%s')  # As release 0.1 would have stored it.
    story.approve("2023-03-10")
    story.save(Result(metric=story.metric, year=2030, value=Decimal("1234567890123.45")))
    gone = story.save(Metric(company=story.company, name="误录")).pk
    changes.delete(Metric.objects.get(pk=gone), actor="root")
    client = login("系统管理员", "root")
    before = everything()
    response = client.post(reverse("backup"))
    path.write_bytes(b"".join(response.streaming_content))
    assert str(AuditEntry.objects.first()).startswith("root备份")
    story.save(Participant(company=story.company, number="0002", name="李华"))

    overwritten = restore(path, actor="root", overwrite=True)

    after = everything()
    assert after[AuditEntry].pop()[2:4] == ("root", "restore")
    assert after == before
    assert story.balance('王"明\\\n%s').released == 240
    assert story.save(Metric(company=story.company, name="新的")).pk > gone
    assert client.get(reverse("home")).status_code == 302
    with ZipFile(overwritten) as kept:
        assert "李华" in kept.read("tables/grants_participant.jsonl").decode()


def test_a_backup_from_before_a_migration_is_taken_unasked_and_opens_after_it(story, path):
    story.grant("王明", 1000)
    call_command("migrate", "auth", "0008", stdout=StringIO())
    with pytest.raises(Refusal, match="尚未升级"):
        database.require_current()
    call_command("migrate", stdout=(out := StringIO()))
    older = max((path.parent / "backups").iterdir())
    assert str(older) in out.getvalue()
    with ZipFile(older) as backup:
        migrations = json.loads(backup.read("manifest.json"))["migrations"]
    assert max(name for app, name in migrations if app == "auth").startswith("0008")

    restore(older, actor="root", overwrite=True)

    database.require_current()
    assert story.balance("王明").outstanding == 1000


def flip_a_byte(path):
    with ZipFile(path) as backup:
        entry = backup.getinfo("tables/grants_auditentry.jsonl")
    content = bytearray(path.read_bytes())
    content[entry.header_offset + entry.compress_size // 2] ^= 0xFF
    path.write_bytes(content)


def drop_the_rows(content):
    return content.splitlines()[0]


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.unlink(), "找不到"),
        (lambda path: path.write_bytes(path.read_bytes()[:-500]), "已损坏"),
        (flip_a_byte, "已损坏"),
        (lambda path: ZipFile(path, "w").close(), "不是本系统的备份"),
        (lambda path: rewrite_manifest(path, format=99), "更新的版本"),
        (lambda path: rewrite_manifest(path, migrations=[["grants", "9999_x"]]), "更新的版本"),
        (lambda path: rewrite(path, "tables/grants_company.jsonl", drop_the_rows), "不接受的内容"),
    ],
)
def test_a_spoilt_backup_changes_nothing(story, path, spoil, message):
    archive.save(path)
    story.grant("王明", 1000)
    before = everything()
    spoil(path)
    with pytest.raises(Refusal, match=message):
        restore(path, actor="root", overwrite=True)
    assert everything() == before


def test_nothing_is_overwritten_unasked(story, path):
    call_command("backup", path, stdout=StringIO())
    with pytest.raises(Refusal, match="已经存在"):
        call_command("backup", path)
    with pytest.raises(Refusal, match="无法写入"):
        call_command("backup", path.parent / "missing" / "a.zip")
    with pytest.raises(Refusal, match="--overwrite"):
        call_command("restore", path)


def test_a_snapshot_neither_sees_nor_holds_up_a_writer(story):
    with database.snapshot(), ThreadPoolExecutor() as colleague:
        assert not Participant.objects.exists()
        colleague.submit(lambda: (story.grant("王明", 1000), connection.close())).result(20)
        assert not Participant.objects.exists()
    assert Participant.objects.exists()
