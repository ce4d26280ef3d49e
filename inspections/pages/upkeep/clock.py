from typing import Any

from django import forms
from django.contrib import messages
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.pages.kit import DateTimeField, Form, FormPage
from inspections.pages.people.views import AdministratorPage
from inspections.upkeep import clock_watch, redating
from inspections.workflows.upkeep import confirm_clock


class ClockForm(Form):
    now = DateTimeField(label=_("The date and time now"), help_text=_("Read them from your phone, in Beijing time."))
    was = forms.ChoiceField(label=_("What was wrong"), choices=redating.Was.choices, widget=forms.RadioSelect)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not clock_watch.doubts().set_back_from:
            del self.fields["was"]


class ServerClock(AdministratorPage, FormPage):
    title = _("The server's clock")
    intro = _(
        "If it is wrong, first set it right in the server's operating system. Then confirm it here: times that were "
        "recorded under a wrong clock are moved, and each record's history keeps the old ones."
    )
    form_class = ClockForm
    submit = _("The clock is right")
    done = ""

    def initial(self) -> dict[str, Any]:
        return {}

    def facts(self) -> list[tuple[object, object]]:
        ahead = redating.records_ahead() if clock_watch.doubts().ledger_until else 0
        return [(_("The server's time"), timezone.now()), (_("Records dated in the future"), ahead)]

    def perform(self, **data: Any) -> None:
        count = confirm_clock(by=self.user, **data)
        messages.success(
            self.request, _("The clock is confirmed. Records whose times were moved: %(count)s.") % {"count": count}
        )
