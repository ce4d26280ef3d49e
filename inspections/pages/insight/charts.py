from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any

from django import forms
from django.http import FileResponse, HttpRequest
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from inspections.core.wording import say
from inspections.factory.models import Batch, Mould
from inspections.insight import series
from inspections.insight.exports import chart_workbook, figures
from inspections.insight.notices import drifts_of
from inspections.pages.insight import svg
from inspections.pages.insight.common import Chosen, workbook
from inspections.pages.kit import Action, Column, Form, Link, Page, Table
from inspections.register.models import PieceType
from tolerances.control_charts import MAX_SUBGROUP, MIN_FOR_INDEX, RULE_NAMES, Chart, Track, histogram
from tolerances.text import Text

MIXES_FROM_BATCHES = 300
SIGNALS_LISTED = 15


class ChartForm(Form):
    own_choices = ("piece_type",)

    stage = forms.ChoiceField(label=gettext_lazy("Stage"), required=False)
    item = forms.CharField(label=gettext_lazy("Item"), required=False, max_length=200, widget=forms.Select)
    mould = forms.ModelChoiceField(Mould.objects.all(), label=gettext_lazy("Mould"), required=False)
    piece_type = forms.ModelChoiceField(PieceType.objects.none(), label=gettext_lazy("Piece type"), required=False)
    mix = forms.CharField(label=gettext_lazy("Mix"), required=False, max_length=100, widget=forms.Select)
    way = forms.ChoiceField(label=gettext_lazy("Way of recording"), required=False)
    size = forms.TypedChoiceField(label=gettext_lazy("Chart"), required=False, coerce=int)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: Any = self.fields
        scope = self.page.scope
        stages = sorted(series.stages(scope).items(), key=lambda pair: pair[0] != series.FINISHED)
        fields["stage"].choices = [(stage, say(name)) for stage, name in stages]
        fields["piece_type"].queryset = series.piece_types(scope)
        mixes = Batch.objects.in_scope(scope).values_list("mix", flat=True)[:MIXES_FROM_BATCHES]
        fields["mix"].widget.choices = [("", "---------"), *((mix, mix) for mix in sorted(set(mixes)))]
        grouped = [(size, _("X̄–R, subgroups of %(size)s") % {"size": size}) for size in range(2, MAX_SUBGROUP + 1)]
        fields["way"].choices = [
            ("", _("That of most pieces")),
            *((way, say(name)) for way, name in series.WAYS.items()),
        ]
        fields["size"].empty_value = 1
        fields["size"].choices = [(1, _("Individuals")), *grouped]


class ControlChart(Chosen):
    title = gettext_lazy("Control charts")
    intro = gettext_lazy("A forecast of where the process is going. It never changes a verdict.")
    template_name = "insight/chart.html"
    section = "control-chart"
    form_class = ChartForm

    @cached_property
    def chosen(self) -> tuple[series.Series, dict[str, Text]]:
        return series.choose(self.scope, **{k: value for k, value in self.form.cleaned_data.items() if k != "size"})

    def actions(self) -> list[Action]:
        return [Action(_("Export to Excel"), self.with_query("control-chart-export"))] if self.chosen[0].samples else []

    def context(self) -> dict[str, Any]:
        (found, items), size, mould = self.chosen, self.form.cleaned_data["size"], self.form.cleaned_data["mould"]
        choices = items | {found.rule: found.name}
        self.form.fields["item"].widget.choices = [(rule, say(name)) for rule, name in choices.items()]
        chart, name = found.chart(size), f"{say(found.name)} ({found.unit})" if found.unit else say(found.name)
        shown = {
            "form": self.form,
            "name": name,
            "drifts": [say(text) for _series, text in drifts_of(self.scope, mould, found.rule)] if mould else [],
            "caveat": _caveat(found, chart, size),
            "way": found.rule != series.STRENGTH and say(series.WAYS[found.way]),
            "left_out": found.left_out,
        }
        if not found.samples:
            return shown
        limits = zip((_("Lower tolerance"), _("Upper tolerance")), found.limits, strict=True)
        tolerance = [svg.Level(label, limit, "tolerance") for label, limit in limits if limit is not None]
        if chart is None:
            return shown | {"level": svg.run_chart(name, _dots(found.samples, 1, found.values), tolerance)}
        samples = found.charted(size)
        dots = _dots(samples, size, chart.level.points, {signal.index for signal in chart.signals})
        columns = [
            Column(_("Point"), lambda signal: Link(dots[signal.index].title, dots[signal.index].url)),
            Column(_("Signals"), lambda signal: RULE_NAMES[signal.rule]),
        ]
        return shown | {
            "figures": [(_("Values"), len(samples)), *figures(chart)],
            # The tolerance is on pieces, and a mean inside it would say nothing of them.
            "level": svg.run_chart(name, dots, _levels(chart.level) + tolerance * (size == 1)),
            "spread": _spread(chart.spread, dots),
            "spread_name": _("Moving range") if size == 1 else _("Range within"),
            "histogram": svg.histogram(_("Histogram"), histogram(found.values), tolerance),
            "signals": Table(columns, chart.signals[::-1][:SIGNALS_LISTED], _("No run rule is met.")),
        }


class ChartExport(ControlChart):
    def get(self, request: HttpRequest) -> FileResponse:
        content = chart_workbook(self.scope, self.chosen[0], self.form.cleaned_data["size"])
        return workbook(content, f"{self.scope.code} {self.title}")


def _caveat(found: series.Series, chart: Chart | None, size: int) -> str:
    counts = {"count": len(found.samples), "limits": series.MIN_POINTS * size, "index": MIN_FOR_INDEX}
    if chart is None:
        return _("Too few values: %(count)s. Control limits need %(limits)s, and Cp and Cpk need %(index)s.") % counts
    if not chart.sigma:
        return _("The values do not vary, so there is no Cp or Cpk.")
    if found.limits == (None, None):
        return _("These values have different limits, so there is no Cp or Cpk. Choose one piece type or mix.")
    if chart.cpk is None:
        return (
            _("Too few values for Cp and Cpk: %(count)s of the %(index)s needed. The limits are provisional.") % counts
        )
    return _("A run rule is met, so the process may not be stable: read Cp and Cpk with care.") if chart.signals else ""


def _dots(
    samples: Sequence[series.Sample], size: int, points: Sequence[Decimal], signals: set[int] | None = None
) -> list[svg.Dot]:
    dots = []
    for index, point in enumerate(points):
        group = samples[index * size : (index + 1) * size]
        last, codes = group[-1], " – ".join(dict.fromkeys([group[0].code, group[-1].code]))
        title, failed = f"{codes} · {last.day} · {svg.figure(point)}", any(sample.failed for sample in group)
        url = last.record.get_absolute_url()
        dots.append(svg.Dot(point, f"{last.day:%m-%d}", title, url, index in (signals or ()), failed))
    return dots


def _levels(track: Track) -> list[svg.Level]:
    limits = [svg.Level("UCL", track.ucl, "control"), svg.Level("LCL", track.lcl, "control")]
    return [svg.Level("CL", track.centre, "centre"), *limits]


def _spread(track: Track, dots: Sequence[svg.Dot]) -> SafeString:
    ranges = [
        svg.Dot(point, dot.label, svg.figure(point), dot.url, not track.lcl <= point <= track.ucl)
        for point, dot in zip(track.points, dots[-len(track.points) :], strict=True)
    ]
    return svg.run_chart(_("Range within"), ranges, _levels(track), height=170)


def mould_button(page: Page) -> list[Action]:
    return [Action(_("Control chart"), page.url("control-chart", page.scope.code, mould=page.record.pk))]
