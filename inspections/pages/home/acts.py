"""The ledger's acts in words. An act is `subject.verb`, and the entry's kind of record already names the subject."""

from django.utils.translation import pgettext_lazy

_VERBS = {
    "created added raised uploaded laid-out made": pgettext_lazy("act", "Added"),
    "changed renamed moved aligned set hold-set": pgettext_lazy("act", "Changed"),
    "corrected strength-corrected superseded": pgettext_lazy("act", "Corrected"),
    "removed deleted material-removed unloaded taken-out omitted unshared": pgettext_lazy("act", "Removed"),
    "withdrawn withdrawn-on-upgrade retired": pgettext_lazy("act", "Withdrawn"),
    "cancelled": pgettext_lazy("act", "Cancelled"),
    "opened": pgettext_lazy("act", "Opened"),
    "reopened": pgettext_lazy("act", "Opened again"),
    "closed closure-recorded": pgettext_lazy("act", "Closed"),
    "planned": pgettext_lazy("act", "Planned"),
    "submitted": pgettext_lazy("act", "Submitted"),
    "approved vouched-for": pgettext_lazy("act", "Approved"),
    "rejected refused": pgettext_lazy("act", "Rejected"),
    "confirmed": pgettext_lazy("act", "Confirmed"),
    "accepted accepted-late accepted-on-site": pgettext_lazy("act", "Accepted"),
    "item-judged part-judged ruled run": pgettext_lazy("act", "Judged"),
    "answered": pgettext_lazy("act", "Answered"),
    "repaired": pgettext_lazy("act", "Repaired"),
    "tested sprayed": pgettext_lazy("act", "Tested"),
    "checked counted": pgettext_lazy("act", "Checked"),
    "drawn taken": pgettext_lazy("act", "Drawn"),
    "replaced swapped": pgettext_lazy("act", "Replaced"),
    "signed signed-in-ink": pgettext_lazy("act", "Signed"),
    "issued": pgettext_lazy("act", "Issued"),
    "poured cast": pgettext_lazy("act", "Poured"),
    "demoulded": pgettext_lazy("act", "Demoulded"),
    "released given": pgettext_lazy("act", "Released"),
    "loaded": pgettext_lazy("act", "Loaded"),
    "dispatched shipped": pgettext_lazy("act", "Dispatched"),
    "received arrived": pgettext_lazy("act", "Received"),
    "returned": pgettext_lazy("act", "Returned"),
    "scrapped": pgettext_lazy("act", "Scrapped"),
    "installed fitted": pgettext_lazy("act", "Installed"),
    "grouted": pgettext_lazy("act", "Grouted"),
    "lifted hold-lifted": pgettext_lazy("act", "Lifted"),
    "shared": pgettext_lazy("act", "Shared"),
}
_WORDS = {verb: word for verbs, word in _VERBS.items() for verb in verbs.split()}
_ANY_OTHER = pgettext_lazy("act", "Recorded")


def act_in_words(action: str) -> object:
    return _WORDS.get(action.rpartition(".")[2], _ANY_OTHER)
