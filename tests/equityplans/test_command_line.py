"""What IT staff meet, in real processes."""

import re
import socket
import sqlite3
from contextlib import closing

import pytest
from django.urls import reverse

from equityplans import environment

HTTPS = {"EQUITYPLANS_URL": "https://equity.example.com"}


def test_a_database_that_is_not_ready_is_refused_plainly(elsewhere, tmp_path):
    report = ("report", "vesting", "--plan", "a", "--out", tmp_path / "a.pdf")
    assert elsewhere.run(*report, status=1).startswith("数据库尚未建立")
    (elsewhere.folder / "equityplans.sqlite3").write_text("Not a database. " * 100)
    assert elsewhere.run("verify", status=1).startswith("无法使用数据库")


def test_a_command_speaks_under_an_ascii_locale(elsewhere):
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert elsewhere.run("--help", **locale).startswith("可用的命令如下")


def test_the_first_start_makes_an_account_that_can_log_in(elsewhere):
    server = elsewhere.serve()
    form = {"username": "admin", "password": re.search("初始密码：(.+)", server.output)[1]}
    answer = server.send(reverse("admin:login"), form).getresponse()
    assert (answer.status, answer.headers["Location"]) == (302, reverse("home"))
    assert "default-src 'self'" in answer.headers["Content-Security-Policy"]
    assert server.send("/static/css/screen.css").getresponse().status == 200
    assert not (elsewhere.folder / "backups").exists()

    server.kill()
    with closing(sqlite3.connect(elsewhere.folder / "equityplans.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations VALUES (999, 'grants', '9999_x', '2030-01-01')"
        )
    assert "更新的版本" in elsewhere.run("serve", status=1)


def test_a_busy_port_is_named_with_a_way_out(here):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"--port {port + 1}" in here.run("serve", "--port", port, status=1)


def test_behind_https_the_deployment_check_is_clean(elsewhere):
    generated_key = {"EQUITYPLANS_SECRET_KEY": ""}
    output = elsewhere.run("check", "--deploy", **HTTPS, **generated_key)
    assert "no issues (0 silenced)" in output


def test_behind_https_only_what_came_through_the_proxy_is_answered(here):
    server, login = here.serve(**HTTPS), reverse("admin:login")
    plain = server.send(login).getresponse()
    assert plain.headers["Location"] == f"https://equity.example.com{login}"
    proxied = {"Host": "equity.example.com", "X-Forwarded-Proto": "https"}
    answer = server.send(login, headers=proxied).getresponse()
    assert answer.status == 200
    assert "Secure" in answer.headers["Set-Cookie"]


def test_the_secret_key_is_made_once_and_kept_private(tmp_path):
    assert environment.secret_key(tmp_path) == environment.secret_key(tmp_path)
    assert (tmp_path / "secret-key").stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("DATABASE_URL", "mysql://a/b", environment.database),
        ("DATABASE_URL", "postgres://a:port/b", environment.database),
        ("EQUITYPLANS_DATA", __file__, environment.data_folder),
        ("EQUITYPLANS_URL", "equity.example.com", lambda _: environment.public_url()),
        ("EQUITYPLANS_IDLE_MINUTES", "半小时", lambda _: environment.idle_minutes()),
    ],
    ids=["engine", "port", "folder", "url", "minutes"],
)
def test_a_faulty_variable_is_named(monkeypatch, tmp_path, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(SystemExit, match=name):
        read(tmp_path)
