"""One screen for each step of a storey's work: a row for each piece or joint, and what the shift shares given once."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponseBase
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.core.access import FIELD_STAFF, RECORDERS
from inspections.core.errors import REFUSALS, Refusal, as_refusal
from inspections.core.verdicts import Verdict
from inspections.core.wording import say
from inspections.factory.every_point import Recording
from inspections.pages.kit import Action, Badge, DateTimeField, Form, FormPage, Link, Page, PostAction, badge
from inspections.pages.sheets.panels import trouble_badges
from inspections.pages.site.check_rows import MOST_ROWS, CheckRow
from inspections.pages.site.records import SECTION, already_done_box
from inspections.pages.site.steps import Due, Steps, step_url
from inspections.register.mandate import mandate_of
from inspections.register.models import Instrument, Piece, Storey
from inspections.sheets.standing import Status
from inspections.site.bolting import TORQUE_UNIT
from inspections.site.models import GroutMix, Shift
from inspections.site.models.field_record import IN_FORCE
from inspections.site.sleeves import figures_of, open_starts
from inspections.site.step_names import BOLTS, GROUTING, INSTALLING, JOINTS, RECEIVING, STEPS
from inspections.workflows import grouting, storey_work
from inspections.workflows.site_records import Occasion
from inspections.workflows.storey_work import Seen

_TAPS = {INSTALLING: (_("In place, all conform"), _("In place")), JOINTS: (_("All conform"), _("Close it"))}


def step_links(steps: Steps, current: str = "") -> list[dict[str, Any]]:
    waiting = steps.waiting()
    return [
        {"name": name, "url": step_url(steps.storey.pk, step), "count": waiting.get(step), "current": step == current}
        for step, name in STEPS.items()
        if step in waiting or step == current or (step == "survey" and steps.awaits_survey_draw)
    ]


def onward(storey: Storey, step: str) -> str:
    """Leads to this step while anything waits there, or else to the next that has work.

    The storey's page works out which, so that no write holds its lock meanwhile.
    """
    return reverse("storey-site", args=[storey.pk], query={"onward": step})


def draw_button(page: Page, stage: str) -> Action | None:
    if not storey_work.lots_to_draw(page.record, stage):
        return None
    url = page.url("storey-draw", page.record.pk, stage=stage)
    return page.action(_("Draw the sample to measure"), url, FIELD_STAFF, primary=True, post=True)


class WorkRow(CheckRow):
    def __init__(self, *posted: Any, due: Due, step: str, recording: Recording) -> None:
        subject, blank = due.subject, due.status.blank
        asks = recording.terms(subject, step).asks(blank) if blank and isinstance(subject, Piece) else []
        # Outlets are looked at once the grout is in.
        status = Status(None) if step == GROUTING and due.to_do else due.status
        super().__init__(*posted, subject=subject, status=status, measured=status, asks=asks)
        self.due, self.blank, self.step = due, status.blank, step
        self.notes: list[object] = []
        self.press: tuple[str, object] | None = None
        if due.to_do and step in _TAPS:
            self.fields["tap"].label = _TAPS[step][not self.lines]
        elif not self.lines:
            del self.fields["tap"]

    @property
    def is_tapped(self) -> bool:
        return bool(self.cleaned_data.get("tap"))

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if self.step == INSTALLING and self.due.to_do and self.has_changed() and not self.is_tapped:
            self.add_error(None, _("Tap the row to say that the piece is in place."))
        return data


class SharedForm(Form):
    use_required_attribute = False

    close = forms.BooleanField(label=_("Close the joints that pass"), required=False)
    shift = forms.ModelChoiceField(
        Shift.objects.all(), label=_("Mortar shift"), required=False, help_text=_("Leave it blank for that of the day.")
    )
    instrument = forms.ModelChoiceField(Instrument.objects.all(), label=_("Instrument"), required=False)
    operator = forms.CharField(label=_("Done by"), max_length=150, required=False)
    done_at = DateTimeField(label=_("Time of the work"), required=False, help_text=_("Leave it blank for now."))
    already_done = already_done_box()

    def __init__(self, *posted: Any, rows: list[WorkRow], **options: Any) -> None:
        super().__init__(*posted, **options)
        self.rows = rows

    def is_valid(self) -> bool:
        return all([super().is_valid(), *(row.is_valid() for row in self.rows)])


class StoreyStep(FormPage):
    template_name = "site/work.html"
    model = Storey
    roles = FIELD_STAFF
    section = SECTION
    submit = _("Record")
    done = ""

    @cached_property
    def step(self) -> str:
        step = self.request.GET.get("step", INSTALLING)
        if step not in STEPS or step in (RECEIVING, BOLTS):
            raise Http404
        return step

    @cached_property
    def steps(self) -> Steps:
        return Steps(self.record)

    @cached_property
    def shifts(self) -> list[Shift]:
        work = {INSTALLING: Shift.Work.BEDDING, GROUTING: Shift.Work.GROUT}.get(self.step)
        return [shift for shift in self.steps.works.shifts if shift.work == work]

    def get_title(self) -> object:
        return f"{STEPS[self.step]} · {self.record}"

    def back_url(self) -> str:
        return self.url("storey-site")

    def actions(self) -> Iterable[Action | None]:
        yield draw_button(self, self.step)
        if self.step in (INSTALLING, GROUTING, "cast-joint"):
            yield self.action(_("Record a shift"), self.url("shift-new", step=self.step), RECORDERS)
        yield Action(_("Site work"), self.back_url())

    @cached_property
    def rows(self) -> list[WorkRow]:
        due, posted = self.steps.due(self.step), [self.request.POST] * ("row" in self.request.POST)
        asked = self.request.GET.get("from")
        start = next((n - n % MOST_ROWS for n, one in enumerate(due) if str(one.subject.pk) == asked), 0)
        shown = due[start : start + MOST_ROWS]
        if posted:
            seen = set(self.request.POST.getlist("row"))
            shown = [one for one in due if str(one.subject.pk) in seen]
        pieces = [one.subject for one in shown if isinstance(one.subject, Piece)]
        recording, trouble = Recording(pieces), trouble_badges([one.subject.pk for one in shown])
        starts = open_starts(pieces) if self.step == GROUTING else {}
        rows = [WorkRow(*posted, due=one, step=self.step, recording=recording) for one in shown]
        for row in rows:
            row.notes = [*self._notes(row), *trouble[row.subject.pk]]
            if start_record := starts.get(row.subject.pk):
                since = f"{timezone.localtime(start_record.done_at):%H:%M}"
                row.notes.append(Badge(_("Grouting since %(time)s") % {"time": since}, "info"))
                row.press = "finish", _("Finished")
            elif self.step == GROUTING and row.due.to_do:
                row.press = "start", _("Start now")
        return rows

    def _notes(self, row: WorkRow) -> Iterator[object]:
        status = row.due.status
        if row.blank is None:
            return
        yield from (Badge(say(reason), "warn") for reason in status.set_aside)
        if status.failures or any(one.line.blocked for one in status.missing):
            url = self.url("sheet-new", row.subject.pk, row.blank.stage, next=self.request.get_full_path())
            yield Link([badge(status.verdict), say(row.blank.name)], url)

    def get_form(self, *posted: Any) -> Any:
        form = SharedForm(*posted, rows=self.rows, page=self, initial={"close": not mandate_of(self.scope)})
        gauges = form.fields["instrument"]
        gauges.queryset = gauges.queryset.filter(in_use=True).exclude(unit__iregex=TORQUE_UNIT)  # type: ignore[attr-defined]
        form.fields["shift"].queryset = Shift.objects.filter(pk__in=[one.pk for one in self.shifts])  # type: ignore[attr-defined]
        is_work = self.step in _TAPS
        wanted = {
            "close": self.step == JOINTS,
            "shift": len(self.shifts) > 1,
            "instrument": any(row.measures for row in self.rows),
            "operator": is_work or self.step == GROUTING,
            "already_done": is_work,
        }
        form.fields = {name: field for name, field in form.fields.items() if wanted.get(name, True)}
        return form

    def context(self) -> dict[str, Any]:
        firsts = [one.subject for one in self.steps.due(self.step)[::MOST_ROWS]]
        mixes = self.step == GROUTING and bool(self.shifts and figures_of(self.steps.works.limits))
        return {
            "rows": self.rows,
            # The answer to a press is read only for its row.
            "steps": [] if "X-In-Place" in self.request.headers else step_links(self.steps, self.step),
            "parts": [Link(f"{one} …", step_url(self.record.pk, self.step, one)) for one in firsts if firsts[1:]],
            "shifts": self.shifts,
            "mixes": mixes,
            "last_mix": GroutMix.objects.filter(IN_FORCE, shift__in=self.shifts).last() if mixes else None,
            "scans": any(isinstance(row.subject, Piece) for row in self.rows),
            "closes": sum(row.due.to_do and not row.lines for row in self.rows) > 1 and self.step == JOINTS,
        }

    def post(self, request: HttpRequest) -> HttpResponseBase:
        if "press" not in request.POST:
            return super().post(request)
        try:
            return self.write(self._press)
        except REFUSALS as error:
            return self.render(form=self.get_form(), refusal=as_refusal(error))

    def _press(self) -> str:
        """A tap that is recorded at once, because its time is the record."""
        posted = self.request.POST
        what, _space, pk = posted["press"].partition(" ")
        shift = next((one for one in self.shifts if str(one.pk) == posted.get("shift")), None)
        piece = next((one for one in self.steps.works.pieces if str(one.pk) == pk), None)
        occasion = Occasion(self.write_id, operator=posted.get("operator", "").replace("\x00", "")[:150])
        if what == "mix":
            days = [shift] if shift else [one for one in self.shifts if one.worked_on == self.scope.today()]
            if len(days) != 1:
                raise Refusal(_("Record today's shift of grout, or say which one this is."))
            grouting.record_mix(days[0], by=self.user, occasion=occasion)
        elif piece and what == "start":
            grouting.start_grouting(piece, by=self.user, shift=shift, occasion=occasion)
        elif piece and what == "finish":
            grouting.record_grouting(piece, by=self.user, occasion=occasion)
        else:
            raise Http404
        return self.request.get_full_path()

    def perform(self, **data: Any) -> str:
        self._require_rows_kept()
        rows = [row for row in self.rows if row.has_changed()]
        if not rows:
            raise Refusal(_("Nothing was entered."))
        given = {name: data[name] for name in ("done_at", "already_done", "operator") if name in data}
        shared: dict[str, Any] = {"by": self.user, "occasion": Occasion(**given)}
        to_do: list[Any] = [row for row in rows if row.due.to_do and row.is_tapped]
        if self.step == INSTALLING:
            storey_work.install_pieces([row.subject for row in to_do], shift=data.get("shift"), **shared)
        seen = [Seen(row.subject, row.blank, [*row.entries(), *row.readings()]) for row in rows if row.blank]
        sheets = storey_work.record_sheets(seen, instrument=data.get("instrument"), **shared)
        messages.success(self.request, _("Recorded: %(count)s.") % {"count": len(rows)})
        if failed := [sheet for sheet in sheets if sheet.verdict == Verdict.FAIL]:
            codes = ", ".join(sheet.subject.code for sheet in failed)
            messages.error(self.request, _("A finding is open on: %(codes)s.") % {"codes": codes})
        if self.step == JOINTS and (joints := [row.subject for row in to_do if data["close"] or not row.lines]):
            self._tell(storey_work.close_joints(joints, **shared))
        return onward(self.record, self.step)

    def _require_rows_kept(self) -> None:
        """Someone else may have finished a row meanwhile. What was entered in it must not vanish unseen."""
        kept = {name for row in self.rows for name in map(row.add_prefix, row.fields)}
        rows = tuple(self.request.POST.getlist("row"))
        posted = (name for name, value in self.request.POST.items() if value and name.startswith(rows))
        if any(name not in kept and not name.endswith("-tap") for name in posted):
            raise Refusal(
                _("Someone has since recorded part of this. If you found a fault there, report it. Then record again.")
            )

    def _tell(self, closed: storey_work.Closed) -> None:
        messages.success(self.request, _("Joints closed: %(count)s.") % {"count": len(closed.closures)})
        if closed.waiting:
            reasons = list(dict.fromkeys(blockers[0].message for blockers in closed.waiting.values()))
            words = _("Not closed yet: %(count)s.") % {"count": len(closed.waiting)}
            messages.warning(self.request, " ".join([words, *reasons[:4], "…" * (len(reasons) > 4)]))


class DrawSample(PostAction):
    model = Storey
    roles = FIELD_STAFF
    done: object = _("The sample is drawn.")

    def perform(self) -> str:
        stage = self.request.GET.get("stage", "")
        lots = storey_work.draw_sample(self.record, stage, by=self.user)
        if stage == "receiving-size":
            return step_url(self.record.pk, RECEIVING)
        if lots and not lots[0].draws.exists():
            self.done = ""
            return lots[0].get_absolute_url()
        return step_url(self.record.pk, stage) if lots else self.url("storey-site")
