"""A shift of grouting as it is worked: a tap when water is added, and one at each piece's start and finish."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF, RECORDERS
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.pages.kit import Action, Badge, Column, Page, PostAction
from inspections.pages.site.records import WorkPage, kind_of, records_table, work_form
from inspections.register.models import Piece, Stage
from inspections.sheets.blanks import Limits
from inspections.site.models import GroutingStart, GroutMix, Shift
from inspections.site.sleeves import MIXING, POT_LIFE, Sleeves, figures_of, open_starts
from inspections.site.works import Works
from inspections.workflows import grouting
from inspections.workflows.site_records import Occasion
from tolerances.numbers import plain


def _is_of_grout(shift: Shift) -> bool:
    return shift.work == Shift.Work.GROUT and not shift.cancelled_reason


def _clock(moment: datetime) -> str:
    return f"{timezone.localtime(moment):%H:%M}"


def shift_panel(page: Page) -> dict[str, Any] | None:
    shift = page.record
    if not _is_of_grout(shift):
        return None
    sleeves = Sleeves(works := Works.of_storey(shift.storey))
    pieces = [piece for piece in works.pieces if works.grout_plan(piece) == shift.plan]
    pieces.sort(key=lambda piece: (piece.position.lifting_order or 10**9, piece.code))
    starts, may_work = open_starts(pieces), page.may(*FIELD_STAFF)
    rows = [
        {
            "piece": piece,
            "state": list(_state(sleeves, piece, starts.get(piece.pk))),
            "actions": list(_steps(page, sleeves, piece, piece.pk in starts)) if may_work else [],
        }
        for piece in pieces
    ]
    return {"rows": rows} | (_mixing(page, sleeves) if sleeves.figures else {})


def _mixing(page: Page, sleeves: Sleeves) -> dict[str, Any]:
    shift, limit = page.record, sleeves.figures.get(POT_LIFE)
    mixes, status = sleeves.mixes[shift.pk], sleeves.works.status(shift, MIXING)
    buttons = [page.action(_("Water added now"), page.url("groutmix-now"), FIELD_STAFF, primary=True, post=True)]
    if status.blank and status.missing:
        url = page.url("sheet-new", shift.pk, MIXING, next=page.request.path)
        buttons.append(page.action(say(status.blank.name), url, RECORDERS))
    note = str(_("Tap as the water goes into each mix. The grout's age is worked out from that."))
    if mixes and limit and limit.upper:
        ends = mixes[-1].done_at + timedelta(seconds=int(limit.upper * 60))
        note = str(_("The last mix was made at %(mixed)s, for use until %(ends)s."))
        note %= {"mixed": _clock(mixes[-1].done_at), "ends": _clock(ends)}
    return {"buttons": list(filter(None, buttons)), "note": note}


def _state(sleeves: Sleeves, piece: Piece, start: GroutingStart | None) -> Iterator[object]:
    done = sleeves.groutings(piece)
    if start:
        yield Badge(_("Grouting since %(time)s") % {"time": _clock(start.done_at)}, "info")
    elif not done:
        yield Badge(_("To be grouted") if piece.stage == Stage.INSTALLED else _("Not yet installed"), "wait")
    else:
        last = done[-1]
        finding = sleeves.findings.get(last.pk) if sleeves.figures else None
        yield Badge(f"{_clock(last.started_at)}–{_clock(last.done_at)}", "bad" if finding else "good")
        if (shift := sleeves.shift_of(piece, last)) and (age := sleeves.age(last, shift)) is not None:
            yield _("grout %(age)s min old") % {"age": plain(age)}


def _steps(page: Page, sleeves: Sleeves, piece: Piece, is_begun: bool) -> Iterator[Action]:
    shift = page.record.pk
    if is_begun:
        yield Action(_("Finished"), page.url("grouting-finish", piece.pk, shift=shift), primary=True, post=True)
    elif sleeves.groutings(piece):
        if sleeves.works.status(piece, "grouting").verdict != Verdict.PASS:
            yield Action(_("Outlets"), page.url("sheet-new", piece.pk, "grouting", next=page.request.path), True)
        yield Action(_("Fullness test"), page.url("fullnesstest-new", piece.pk))
        yield Action(_("Grout again"), page.url("grouting-new", piece.pk, shift=shift))
    elif piece.stage == Stage.INSTALLED:
        yield Action(_("Start now"), page.url("grouting-start", piece.pk, shift=shift), post=True)
        yield Action(_("Enter the times"), page.url("grouting-new", piece.pk, shift=shift))


def piece_buttons(page: Page) -> list[Action]:
    if open_starts([page.record]):
        return [Action(_("Finished"), page.url("grouting-finish"), primary=True, post=True)]
    return [Action(_("Start now"), page.url("grouting-start"), primary=True, post=True)]


def mixes_panel(page: Page) -> dict[str, Any] | None:
    shift = page.record
    if not (_is_of_grout(shift) and figures_of(Limits(shift.scope))):
        return None
    records = [*shift.mixes.all(), *shift.grouting_starts.select_related("piece")]
    columns = [Column(_("Record of work"), lambda one: [kind_of(one), *filter(None, [getattr(one, "piece", None)])])]
    return {
        "heading": _("Mixes and starts"),
        "buttons": [page.action(_("Enter an earlier mix"), page.url("groutmix-new"), FIELD_STAFF)],
        "table": records_table(page, records, columns, _("Nothing here yet.")),
    }


class MixNow(PostAction):
    model = Shift
    roles = FIELD_STAFF
    done = _("Recorded.")

    def perform(self) -> str:
        grouting.record_mix(self.record, by=self.user)
        return f"{self.record.get_absolute_url()}#grouting"


class EnterMix(WorkPage):
    model = Shift
    title = _("Enter an earlier mix")
    form_class = work_form(GroutMix)

    def get_form(self, *posted: Any) -> Any:
        form = super().get_form(*posted)
        when = form.fields["done_at"]
        when.label, when.required, when.help_text = _("Water added at"), True, ""
        return form

    def act(self, occasion: Occasion, **data: Any) -> None:
        grouting.record_mix(self.record, by=self.user, occasion=occasion)


class OnePiece(PostAction):
    """`shift` in the query names the shift whose page was used, and leads back to it."""

    model = Piece
    related = Piece.facts_from
    roles = FIELD_STAFF
    done = _("Recorded.")

    def workplaces(self) -> list[Any]:
        return [self.record.scope]

    def shift(self) -> Shift | None:
        field = forms.ModelChoiceField(Shift.objects.filter(scope=self.record.scope), required=False)
        chosen: Shift | None = field.clean(self.request.GET.get("shift"))
        return chosen


class StartNow(OnePiece):
    def perform(self) -> str:
        grouting.start_grouting(self.record, by=self.user, shift=(shift := self.shift()))
        return f"{shift.get_absolute_url()}#{self.record.pk}" if shift else self.url("grouting-new")


class Finished(OnePiece):
    def perform(self) -> str:
        grouting.record_grouting(self.record, by=self.user)
        if shift := self.shift():
            return f"{shift.get_absolute_url()}#{self.record.pk}"
        return self.url("sheet-new", self.record.pk, "grouting", next=self.record.get_absolute_url())
