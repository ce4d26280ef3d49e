"""Turn an exception into the line that a person at a terminal reads."""

from qa.cli.support import language
from tolerances.errors import InputError


def describe(error: Exception) -> str:
    if isinstance(error, InputError):
        message = error.text.pick(language())
        return f"{error.field}: {message}" if error.field and error.field not in message else message
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else str(error.strerror or error)
    # Told by module name, since importing Django to test for its classes would slow every command.
    module = type(error).__module__
    if module.startswith("django.db"):
        return f"database: {error}"
    if module.startswith(("qa.", "inspections.", "tolerances.", "django.core.exceptions")):
        return " ".join(getattr(error, "messages", None) or [str(error)])
    return f"unexpected {type(error).__name__}: {error} (set PRECAST_QA_TRACEBACK=1 to see where)"
