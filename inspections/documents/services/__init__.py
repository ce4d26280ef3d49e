from inspections.documents.services.lifecycle import (
    check_after_upgrade,
    issue_for_ink,
    preview,
    record_scan,
    send_back,
    start_signing,
    withdraw,
    withdraw_outdated,
)
from inspections.documents.services.signing import sign

__all__ = [
    "check_after_upgrade",
    "issue_for_ink",
    "preview",
    "record_scan",
    "send_back",
    "sign",
    "start_signing",
    "withdraw",
    "withdraw_outdated",
]
