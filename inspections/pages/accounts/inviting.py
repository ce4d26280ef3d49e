"""What the pages that make a one-time link share."""

from collections.abc import Callable

import segno
from django.conf import settings
from django.db import transaction
from django.http import HttpResponseBase
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext_lazy as _

from inspections.core import invitations
from inspections.core.models import User
from inspections.core.namesakes import Namesakes
from inspections.pages.kit import FormPage


class InvitingPage(FormPage):
    """Shows the link that `perform` made with `invite`. A posted password makes none, and is saved as usual."""

    def invite(self, person: User) -> None:
        self.invited, self.code = person, invitations.invite(person, by=self.user)

    def write(self, perform: Callable[[], object]) -> HttpResponseBase:
        if "password" in self.form_class.base_fields and self.request.POST.get("password"):
            return super().write(perform)
        # No redirect and no receipt: either would have to store the link.
        with transaction.atomic():
            perform()
        link = self.request.build_absolute_uri(settings.PUBLIC_URL + invitations.path_of(self.code))
        self.template_name = "accounts/link.html"
        response = self.render(
            title=_("One-time link"),
            intro="",
            facts=(),
            person=self.invited,
            has_namesake=Namesakes().include(self.invited),
            link=link,
            qr=segno.make_qr(link).png_data_uri(scale=5),
        )
        add_never_cache_headers(response)
        return response
