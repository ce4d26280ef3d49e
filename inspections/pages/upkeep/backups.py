from typing import Any

from django import forms
from django.conf import settings
from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.template.defaultfilters import filesizeformat
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.timesince import timesince
from django.utils.translation import gettext_lazy as _

from inspections.pages.kit import Action, Badge, Column, FormPage, Link, PostAction, Table, form_for
from inspections.pages.people.views import AdministratorPage
from inspections.upkeep import backups
from inspections.upkeep.clock_watch import shown
from inspections.upkeep.models import BackupPlan
from inspections.workflows.upkeep import back_up_now, set_up_backups


class Backups(AdministratorPage):
    title = _("Backups")
    intro = _("Each day the server saves all records, photos, documents and keys. Each week it tries a restore.")
    template_name = "upkeep/backups.html"

    def actions(self) -> list[Action]:
        return [
            Action(_("Change the folder or passphrase"), reverse("backups-edit"), primary=True),
            Action(_("Back up now"), reverse("backups-now"), post=True),
        ]

    def facts(self) -> list[tuple[object, object]]:
        plan = BackupPlan.current()
        made = plan.made_at and _("%(time)s, %(age)s ago") % {
            "time": shown(plan.made_at),
            "age": timesince(plan.made_at),
        }
        outcome = (
            Badge(_("Did not restore"), "bad") if plan.trial_failure else Badge(_("Restored and verified"), "good")
        )
        return [
            (_("Last backup"), made or _("None yet")),
            (_("Last trial restore"), [shown(plan.tried_at), outcome] if plan.tried_at else _("None yet")),
            (_("Backup folder"), str(backups.own_folder(plan))),
            (_("Backups to keep"), plan.keep),
            (_("Encrypted"), bool(plan.passphrase)),
        ]

    def context(self) -> dict[str, Any]:
        plan = BackupPlan.current()
        columns = [
            Column(_("Download"), lambda one: Link(one.made_at, reverse("backups-download", query={"name": one.name}))),
            Column(_("Size with its files"), lambda one: filesizeformat(one.size), number=True),
            Column(_("Encrypted"), "encrypted"),
        ]
        return {
            "is_off": not settings.AUTOMATIC_BACKUPS,
            "table": Table(columns, backups.kept(plan), _("The backup folder holds no backup yet.")),
        }


class BackupForm(form_for(BackupPlan, "folder", "keep")):  # type: ignore[misc]
    passphrase = forms.CharField(
        label=_("New passphrase"),
        help_text=_("Write it down away from the server: without it nobody can restore. Leave it blank for no change."),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    again = forms.CharField(
        label=_("The passphrase again"),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    no_passphrase = forms.BooleanField(label=_("Stop encrypting"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        advice = _("Its full path on the server, best on another disk. Blank means %(folder)s.")
        self.fields["folder"].help_text = advice % {"folder": settings.BACKUP_DIR}
        if not BackupPlan.current().passphrase:
            del self.fields["no_passphrase"]

    def clean_again(self) -> None:
        if self.cleaned_data["again"] != self.cleaned_data.get("passphrase"):
            raise forms.ValidationError(_("The two passphrases differ."))


class EditBackups(AdministratorPage, FormPage):
    title = _("Backups")
    form_class = BackupForm
    # A repeatable write would keep a digest of the passphrase.
    repeatable = False

    def back_url(self) -> str:
        return reverse("backups")

    def initial(self) -> dict[str, Any]:
        plan = BackupPlan.current()
        return {"folder": plan.folder, "keep": plan.keep}

    def perform(self, **data: Any) -> None:
        is_changed = data["passphrase"] or data.get("no_passphrase")
        passphrase = {"passphrase": data["passphrase"]} if is_changed else {}
        set_up_backups(by=self.user, folder=data["folder"], keep=data["keep"], **passphrase)


class BackUpNow(AdministratorPage, PostAction):
    done = ""

    def perform(self) -> object:
        return back_up_now(by=self.user)


class Download(AdministratorPage):
    def get(self, request: HttpRequest) -> HttpResponseBase:
        name, content = backups.download(request.GET.get("name"), by=self.user)
        headers = {"Content-Disposition": content_disposition_header(True, name), "Cache-Control": "no-store"}
        return StreamingHttpResponse(content, content_type="application/zip", headers=headers)
