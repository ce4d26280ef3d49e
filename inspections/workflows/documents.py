"""Making, signing and withdrawing documents, and the exports, papers and seals that go with them.

Documents are the last link: nothing rests on them but other documents, which their services see to. So these acts
have no further consequences to follow.
"""

from inspections.documents.services.exports import extent_of, file_paper, request_export
from inspections.documents.services.lifecycle import (
    KEEPERS,
    PURPOSES,
    check_after_upgrade,
    make,
    record_scan,
    require_ready,
    require_standing,
    send_back,
    withdraw,
)
from inspections.documents.services.seals import MAX_CERTIFICATE_BYTES, set_seal
from inspections.documents.services.signing import MAX_DRAWING_CHARACTERS, check_drawing, confirm_password, sign

__all__ = [
    "KEEPERS",
    "MAX_CERTIFICATE_BYTES",
    "MAX_DRAWING_CHARACTERS",
    "PURPOSES",
    "check_after_upgrade",
    "check_drawing",
    "confirm_password",
    "extent_of",
    "file_paper",
    "make",
    "record_scan",
    "request_export",
    "require_ready",
    "require_standing",
    "send_back",
    "set_seal",
    "sign",
    "withdraw",
]
