"""Office templates. No pass rests on one, so these acts have no consequences to follow."""

from inspections.documents.services.templates import (
    PURPOSES,
    confirm_template,
    correct_template,
    make_on_template,
    retire_template,
    share_template,
    upload_template,
)

__all__ = [
    "PURPOSES",
    "confirm_template",
    "correct_template",
    "make_on_template",
    "retire_template",
    "share_template",
    "upload_template",
]
