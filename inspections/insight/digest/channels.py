"""One attempt to deliver a digest. Each raises `UndeliveredError` with a reason that holds no secret."""

import base64
import hmac
import http.client
import json
import smtplib
import time
from dataclasses import asdict, dataclass
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils.translation import gettext as _

from inspections.core.models import Scope
from inspections.core.secret_text import is_locked
from inspections.insight.models import Digest
from inspections.insight.today import Topic, topics

TIMEOUT_SECONDS = 10
MAX_ANSWER_BYTES = 4096
# WeCom takes 2,048 bytes of text, which is also as much as a group chat will read.
MAX_CHAT_BYTES = 2000
MAX_EXPLANATION = 200
IN_A_CHAT = 2


class UndeliveredError(Exception):
    pass


class PartlyDeliveredError(UndeliveredError):
    """Some recipients have it, so it is not sent again."""


@dataclass(frozen=True)
class Message:
    scope: Scope
    topics: list[Topic]

    @classmethod
    def of(cls, scope: Scope) -> "Message":
        return cls(scope, topics(scope, None))

    @property
    def title(self) -> str:
        values = {"name": " ".join(self.scope.name.split()), "day": self.scope.today()}
        return _("%(name)s: quality digest for %(day)s") % values

    def text(self, most: int | None = None) -> str:
        """With `most`, only so many tasks of each topic."""
        lines = [self.title, *([settings.PUBLIC_URL + self.scope.get_absolute_url()] if settings.PUBLIC_URL else [])]
        for topic in self.topics:
            lines += ["", f"{topic.title} ({len(topic.tasks)}{'+' * topic.more})"]
            lines += [f"{'!' if task.urgent else '-'} {' '.join(task.text.split())}" for task in topic.tasks[:most]]
        return "\n".join(lines if self.topics else [*lines, "", _("Nothing is waiting today.")])

    def as_json(self) -> dict[str, Any]:
        listed = [asdict(topic) | {"title": str(topic.title)} for topic in self.topics]
        day = self.scope.today().isoformat()
        return {
            "scope": self.scope.code,
            "day": day,
            "title": self.title,
            "base_url": settings.PUBLIC_URL,
            "topics": listed,
        }


def mail_is_set_up() -> bool:
    return bool(settings.EMAIL_HOST and settings.DEFAULT_FROM_EMAIL)


def send_mail(digest: Digest, message: Message) -> None:
    if not mail_is_set_up():
        raise UndeliveredError(_("The server has no mail server and sender set."))
    mail = EmailMessage(message.title, message.text(), to=digest.recipients)
    try:
        mail.send()
    except smtplib.SMTPRecipientsRefused as error:
        raise UndeliveredError(_refused(error.recipients)) from error
    except smtplib.SMTPAuthenticationError as error:
        raise UndeliveredError(_("The mail server refused the user name or password.")) from error
    except (OSError, ValueError) as error:
        cause = f"{type(error).__name__} {getattr(error, 'smtp_code', '')}".strip()
        raise UndeliveredError(_("The mail server did not take it (%(cause)s).") % {"cause": cause}) from error
    if refused := getattr(mail, "refused", None):
        raise PartlyDeliveredError(f"{_('It reached only some of its recipients.')} {_refused(refused)}")


def _refused(answers: dict[str, tuple[int, bytes]]) -> str:
    listed = ", ".join(f"{address} ({code})" for address, (code, _words) in answers.items())
    return _("The mail server refused these addresses: %(addresses)s") % {"addresses": listed}


def post_webhook(digest: Digest, message: Message, delivery: str) -> None:
    if is_locked(digest.webhook_url) or is_locked(digest.webhook_secret):
        raise UndeliveredError(_("The server's secret key has changed. Give the webhook's address and secret again."))
    now, secret = time.time(), digest.webhook_secret.encode()
    is_chat = digest.webhook_format != Digest.Format.JSON
    content = {"id": delivery, **message.as_json()}
    if is_chat:
        text = message.text(IN_A_CHAT).encode()
        cut = text[:MAX_CHAT_BYTES].decode(errors="ignore") + "…" * (len(text) > MAX_CHAT_BYTES)
        content = {"msgtype": "text", "text": {"content": cut}}
    body, query = json.dumps(content, ensure_ascii=False).encode(), {}
    headers = {"Content-Type": "application/json; charset=utf-8", "X-Precast-Delivery": delivery}
    if secret and digest.webhook_format == Digest.Format.DINGTALK:
        stamp = str(int(now * 1000))
        query = {
            "timestamp": stamp,
            "sign": base64.b64encode(hmac.digest(secret, stamp.encode() + b"\n" + secret, "sha256")).decode(),
        }
    elif secret:
        stamp = str(int(now))
        signature = hmac.digest(secret, stamp.encode() + b"." + body, "sha256").hex()
        headers |= {"X-Precast-Timestamp": stamp, "X-Precast-Signature": f"sha256={signature}"}
    answer = _post(digest.webhook_url, query, headers, body)
    # Both chat services answer 200 to a message that they refuse.
    if is_chat and (code := _error_code(answer)) != 0:
        refusal = _("The chat service refused it (errcode %(code)s).") % {"code": "?" if code is None else code}
        raise UndeliveredError(f"{refusal} {_explanation(answer, digest)}".strip())


def _post(url: str, query: dict[str, str], headers: dict[str, str], body: bytes) -> bytes:
    """Straight to the address that was set: no redirect is followed."""
    parts = urlsplit(url)
    opener = http.client.HTTPSConnection if parts.scheme == "https" else http.client.HTTPConnection
    target = f"{parts.path or '/'}?{'&'.join(filter(None, [parts.query, urlencode(query)]))}".removesuffix("?")
    connection = opener(parts.netloc, timeout=TIMEOUT_SECONDS)
    try:
        connection.request("POST", target, body, headers)
        response = connection.getresponse()
        if not 200 <= response.status < 300:
            raise UndeliveredError(_("The webhook answered with status %(status)s.") % {"status": response.status})
        return response.read(MAX_ANSWER_BYTES)
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise UndeliveredError(
            _("The webhook could not be reached (%(cause)s).") % {"cause": type(error).__name__}
        ) from error
    finally:
        connection.close()


def _explanation(answer: bytes, digest: Digest) -> str:
    """The service's own words, without any key that it repeats."""
    try:
        words = str(json.loads(answer)["errmsg"])
    except (ValueError, TypeError, KeyError, RecursionError):
        return ""
    keys = [digest.webhook_secret, *(value for _name, value in parse_qsl(urlsplit(digest.webhook_url).query))]
    for key in filter(None, keys):
        words = words.replace(key, "…")
    return "".join(char if char.isprintable() else " " for char in words[:MAX_EXPLANATION])


def _error_code(answer: bytes) -> int | None:
    try:
        return int(json.loads(answer)["errcode"])
    except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
        return None
