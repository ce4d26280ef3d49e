"""Django's SMTP backend, mended in two places."""

import base64
import smtplib
from typing import Any

from django.core.mail.backends.smtp import EmailBackend


class _Careful(smtplib.SMTP):
    refused: dict[str, tuple[int, bytes]]

    def sendmail(self, *args: Any, **kwargs: Any) -> Any:
        # It raises only if every recipient is refused, and Django drops this answer.
        self.refused = super().sendmail(*args, **kwargs)
        return self.refused

    def login(self, user: str, password: str, *, initial_response_ok: bool = True) -> Any:
        if f"{user}{password}".isascii():
            return super().login(user, password, initial_response_ok=initial_response_ok)
        # The standard library sends only ASCII, though PLAIN is defined for UTF-8.
        self.ehlo_or_helo_if_needed()
        code, words = self.docmd("AUTH", "PLAIN " + base64.b64encode(f"\0{user}\0{password}".encode()).decode())
        if code != 235:
            raise smtplib.SMTPAuthenticationError(code, words)
        return code, words


class _CarefulOverTls(_Careful, smtplib.SMTP_SSL):
    pass


class Backend(EmailBackend):
    """Leaves on each message, as `refused`, the server's answer for each recipient that it would not take."""

    @property
    def connection_class(self) -> Any:
        return _CarefulOverTls if self.use_ssl else _Careful

    def _send(self, message: Any) -> bool:
        if is_sent := super()._send(message):  # type: ignore[misc]
            message.refused = getattr(self.connection, "refused", {})
        return bool(is_sent)
