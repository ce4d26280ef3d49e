"""Every address here is that of a mock which the test itself starts on loopback."""

import base64
import email
import email.policy
import hashlib
import hmac
import json
from contextlib import contextmanager
from datetime import timedelta
from http.server import BaseHTTPRequestHandler
from socketserver import StreamRequestHandler, TCPServer
from threading import Thread
from urllib.parse import parse_qs, urlsplit

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from inspections.core.errors import NotAllowed, Refusal
from inspections.core.jobs import enqueue
from inspections.core.models import Role
from inspections.core.secret_text import lock_plain_values
from inspections.core.services import add_member
from inspections.insight.digest import sending
from inspections.insight.models import Digest, Notice, Sending
from tests.support.register import person

SECRET = "a-secret-for-tests"


class Webhook(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.received.append((self.path, self.headers, self.rfile.read(int(self.headers["Content-Length"]))))
        status, body = self.server.answers.pop(0) if self.server.answers else (200, b'{"errcode": 0}')
        if status:
            self.send_response(status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass


class MailServer(StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        while (sent := self.rfile.readline()) and not (line := sent.upper()).startswith(b"QUIT"):
            if line.startswith(b"AUTH"):
                is_right = base64.b64decode(sent.split()[2]).decode() == "\0digest\0口令"
                self.wfile.write(b"235 welcome\r\n" if is_right else b"535 no\r\n")
                continue
            if line.startswith(b"RCPT TO:<GONE@"):
                self.wfile.write(b"550 no such person\r\n")
                continue
            if line.startswith(b"DATA"):
                self.wfile.write(b"354 go on\r\n")
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.received.append(email.message_from_bytes(text, policy=email.policy.default))
            self.wfile.write(b"250 ok\r\n")
        self.wfile.write(b"221 bye\r\n")


@contextmanager
def mock(handler):
    with TCPServer(("127.0.0.1", 0), handler) as server:
        server.received, server.answers, server.port = [], [], server.server_address[1]
        server.url = f"http://127.0.0.1:{server.port}/hook?key=k1"
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def hook():
    with mock(Webhook) as server:
        yield server


@pytest.fixture
def set_up(world):
    add_member(world.project, world.admin, Role.VIEWER, by=world.admin)
    world.admin.forget_roles()
    for number in range(3):
        text = {"zh": f"模具 M-{number} 漂移" + "。" * 450, "en": f"Mould M-{number} drifts"}
        Notice.objects.create(scope=world.project, kind="drift", key=str(number), text=text, links=[{"url": "/"}])
    return lambda **values: sending.set_up(world.project, by=world.admin, **{"hour": 0} | values)


@pytest.fixture
def tick(run_jobs):
    def run(*, after_the_wait=False):
        if after_the_wait:
            Sending.objects.exclude(next_at=None).update(next_at=timezone.now() - timedelta(seconds=1))
        enqueue("insight.digests")
        run_jobs()

    return run


def test_nothing_is_sent_with_no_address_or_before_the_hour(world, set_up, tick, hook, monkeypatch):
    set_up()
    tick()
    set_up(webhook_url=hook.url, webhook_secret=SECRET, hour=7)
    early = timezone.localtime().replace(hour=6)
    monkeypatch.setattr(timezone, "now", lambda: early)
    sending.plan_todays()
    assert not Sending.objects.exists()


def test_plain_json_is_signed_and_sent_once_a_day(set_up, tick, hook):
    set_up(webhook_url=hook.url, webhook_secret=SECRET, language="en")
    tick()
    tick(after_the_wait=True)
    [(path, headers, body)] = hook.received
    signed = hmac.new(SECRET.encode(), f"{headers['X-Precast-Timestamp']}.".encode() + body, hashlib.sha256)
    assert (path, headers["X-Precast-Signature"]) == ("/hook?key=k1", f"sha256={signed.hexdigest()}")
    [topic] = json.loads(body)["topics"]
    assert (topic["key"], {task["text"] for task in topic["tasks"]}) == (
        "drift",
        {f"Mould M-{n} drifts" for n in range(3)},
    )


def test_dingtalk_is_signed_in_its_address(set_up, tick, hook):
    set_up(webhook_url=hook.url, webhook_secret=SECRET, webhook_format="dingtalk")
    tick()
    query = {name: value for name, [value] in parse_qs(urlsplit(hook.received[0][0]).query).items()}
    signed = hmac.new(SECRET.encode(), f"{query['timestamp']}\n{SECRET}".encode(), hashlib.sha256)
    assert (query["key"], base64.b64decode(query["sign"])) == ("k1", signed.digest())
    assert abs(int(query["timestamp"]) / 1000 - timezone.now().timestamp()) < 3600


def test_wecom_gets_no_more_text_than_it_takes(set_up, tick, hook):
    set_up(webhook_url=hook.url, webhook_format="wecom")
    tick()
    message = json.loads(hook.received[0][2])
    text = message["text"]["content"]
    assert (message["msgtype"], "模具尺寸趋势预警 (3)" in text, text[-1]) == ("text", True, "…")
    assert len(text.encode()) <= 2048


def test_each_kind_of_failure_is_tried_again_later_under_the_same_id(set_up, tick, hook):
    set_up(webhook_url=hook.url, webhook_format="wecom", language="en")
    hook.answers = [(500, b""), (307, b""), (0, b""), (200, b'{"errcode": 93000}')]
    waits = []
    for count, cause in enumerate(("500", "307", "could not be reached", "93000"), 1):
        tick(after_the_wait=True)
        tick()
        one = Sending.objects.get()
        assert (one.state, len(hook.received), cause in one.error) == ("waiting", count, True)
        waits.append(round((one.next_at - timezone.now()).total_seconds() / 60))
    tick(after_the_wait=True)
    assert (waits, Sending.objects.get().state) == ([9, 18, 36, 72], "sent")
    assert {(path, headers["X-Precast-Delivery"]) for path, headers, _ in hook.received} == {
        ("/hook?key=k1", str(one.pk))
    }


def test_it_is_given_up_after_five_attempts(set_up, tick, hook):
    set_up(webhook_url=hook.url, webhook_secret=SECRET)
    hook.answers = [(503, b"")] * 9
    for _ in range(7):
        tick(after_the_wait=True)
    assert (len(hook.received), Sending.objects.get().state) == (5, "failed")


def test_mail_waits_for_a_sender_and_then_arrives(set_up, tick, settings):
    with mock(MailServer) as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT, settings.DEFAULT_FROM_EMAIL = "127.0.0.1", server.port, ""
        settings.EMAIL_USE_TLS = settings.EMAIL_USE_SSL = False
        set_up(recipients=["quality@site.invalid"])
        tick()
        assert (server.received, Sending.objects.get().state) == ([], "waiting")
        settings.DEFAULT_FROM_EMAIL = "digest@site.invalid"
        tick(after_the_wait=True)
    [message] = server.received
    assert (message["To"], "质量日报" in message["Subject"]) == ("quality@site.invalid", True)
    assert "模具 M-0 漂移" in message.get_content()


def test_only_an_administrator_who_is_a_member_sets_a_sound_address(world, set_up, hook):
    for by in (world.engineer, person("another-admin", is_superuser=True)):
        with pytest.raises(NotAllowed):
            sending.set_up(world.project, by=by, webhook_url=hook.url, webhook_secret=SECRET)
    for values, field in (
        ({"webhook_url": hook.url.replace("http", "ftp")}, "webhook_url"),
        ({"webhook_url": hook.url.replace("//", "//me:word@")}, "webhook_url"),
        ({"webhook_url": f"{hook.url} x"}, "webhook_url"),
        ({"webhook_url": hook.url}, "webhook_secret"),
        ({"recipients": ["nobody"]}, "recipients"),
    ):
        with pytest.raises(Refusal) as refusal:
            set_up(**values)
        assert refusal.value.field == field
    assert not Digest.objects.exists()


def test_the_pages_and_the_api_set_and_send_it_and_never_show_its_secrets(world, set_up, hook, client, run_jobs):
    client.force_login(world.admin)
    edit, form = reverse("digest-edit", args=["P1"]), {"hour": 7, "language": "en", "webhook_format": "json"}
    assert client.post(edit, form | {"webhook_url": hook.url, "webhook_secret": SECRET}).status_code == 302
    assert client.post(edit, form).status_code == 302
    changed = client.post("/api/v1/digests/", {"scope": "P1", "hour": 8}, "application/json")
    assert (changed.json()["hour"], changed.json()["webhook_host"]) == (8, "127.0.0.1")
    client.post(reverse("digest-send", args=["P1"]))
    assert client.post("/api/v1/digests/send/", {"scope": "P1"}, "application/json").status_code == 200
    run_jobs()
    assert len(hook.received) == 2
    for url in (edit, reverse("digest", args=["P1"]), "/api/v1/digests/?scope=P1"):
        answer = client.get(url)
        assert (answer.status_code, SECRET in answer.text, "key=k1" in answer.text) == (200, False, False)
    client.post(edit, form | {"no_webhook": "on"})
    assert Digest.objects.values_list("webhook_url", "webhook_secret").get() == ("", "")


def test_a_refused_recipient_is_named_and_a_chinese_password_logs_in(set_up, tick, settings):
    with mock(MailServer) as server:
        settings.EMAIL_BACKEND, settings.DEFAULT_FROM_EMAIL = "qa.mail.Backend", "digest@site.invalid"
        settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", server.port, False
        settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "digest", "错误"
        set_up(recipients=["quality@site.invalid", "gone@site.invalid"], language="en")
        tick()
        assert "user name or password" in Sending.objects.get().error
        settings.EMAIL_HOST_PASSWORD = "口令"
        tick(after_the_wait=True)
        tick(after_the_wait=True)
    one = Sending.objects.get()
    assert (len(server.received), one.state, one.error[-23:]) == (1, "failed", "gone@site.invalid (550)")


def test_a_keyword_robot_needs_no_secret_and_its_explanation_is_shown(set_up, tick, hook):
    set_up(webhook_url=hook.url, webhook_format="dingtalk", language="en")
    hook.answers = [(200, b'{"errcode": 310000, "errmsg": "keywords not in content\\nof k1"}')]
    tick()
    assert hook.received[0][0] == "/hook?key=k1"
    assert Sending.objects.get().error.endswith("(errcode 310000). keywords not in content of …")


def test_the_address_and_secret_are_stored_encrypted_also_after_an_upgrade(set_up, tick, hook, settings):
    def stored():
        with connection.cursor() as cursor:
            cursor.execute("SELECT webhook_url, webhook_secret FROM insight_digest")
            return "".join(cursor.fetchone())

    set_up(webhook_url=hook.url, webhook_secret=SECRET, language="en")
    assert (SECRET in stored(), "key=k1" in stored()) == (False, False)
    connection.cursor().execute("UPDATE insight_digest SET webhook_secret = %s", [SECRET])
    lock_plain_values(Digest)
    assert (SECRET in stored(), Digest.objects.get().webhook_secret) == (False, SECRET)
    settings.SECRET_KEY = "another"
    tick()
    assert (hook.received, "secret key has changed" in Sending.objects.get().error) == ([], True)
