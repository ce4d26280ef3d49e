"""Control charts and first-pass yield."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from api.insight_kit import Figure, ScopeQuery, Shape, asked, listed, page_of, reading
from api.kit.fields import Quantity, Reference, Wording
from inspections.core.errors import Refusal
from inspections.factory.models import Mould
from inspections.insight import series, yields
from inspections.sheets.models import Sheet
from tolerances.control_charts import MAX_SUBGROUP, histogram


class ChartQuery(ScopeQuery):
    stage = serializers.CharField(required=False, max_length=60, help_text="By default `finished`.")
    item = serializers.CharField(required=False, max_length=200, help_text="A rule's key, or `strength`.")
    mould = Reference(queryset=Mould.objects.all(), required=False)
    piece_type = serializers.UUIDField(required=False)
    mix = serializers.CharField(required=False, max_length=100)
    way = serializers.ChoiceField(list(series.WAYS), required=False, help_text="By default that of most pieces.")
    size = serializers.IntegerField(default=1, min_value=1, max_value=MAX_SUBGROUP, help_text="Above 1, X̄–R.")


class ChartSampleSerializer(Shape):
    record = serializers.UUIDField(source="record.pk", help_text="The sheet or specimen set.")
    code = serializers.CharField()
    day = serializers.DateField()
    value = Quantity()
    failed = serializers.BooleanField()
    lower = Quantity(allow_null=True)
    upper = Quantity(allow_null=True)


class ChartTrackSerializer(Shape):
    points = serializers.ListField(child=Figure())
    centre = Figure()
    lcl = Figure()
    ucl = Figure()


class ChartSignalSerializer(Shape):
    index = serializers.IntegerField(help_text="Into the level's points, from 0.")
    rule = serializers.CharField()
    side = serializers.IntegerField()


class ChartLinesSerializer(Shape):
    level = ChartTrackSerializer()
    spread = ChartTrackSerializer()
    sigma = Figure()
    signals = ChartSignalSerializer(many=True)
    cp = Figure(allow_null=True)
    cpk = Figure(allow_null=True)


class HistogramClassSerializer(Shape):
    start = Figure()
    end = Figure()
    count = serializers.IntegerField()


class ControlChartSerializer(Shape):
    item = serializers.CharField()
    name = Wording()
    unit = serializers.CharField(allow_blank=True)
    items = serializers.ListField(child=serializers.CharField(), help_text="What else could be charted.")
    way = serializers.CharField(help_text="`every-point` or `extremes`: the two are never charted together.")
    left_out = serializers.IntegerField(help_text="Pieces that were recorded the other way.")
    samples = ChartSampleSerializer(many=True)
    chart = ChartLinesSerializer(allow_null=True, help_text="Null when there are too few points.")
    histogram = HistogramClassSerializer(many=True)


class ControlChartViewSet(viewsets.ViewSet):
    """One item's chart over the latest pieces. It is a forecast, and never changes a verdict."""

    @reading(ChartQuery, page_of(ControlChartSerializer))
    def list(self, request: Request, **route: str) -> Response:
        query = asked(ChartQuery, request)
        scope, size = query.pop("scope", None), query.pop("size")
        if scope is None:
            return listed(ControlChartSerializer, [])
        if "piece_type" in query:
            query["piece_type"] = series.piece_types(scope).filter(pk=query["piece_type"]).first()
            if query["piece_type"] is None:
                raise Refusal(_("There is no such piece type here."), field="piece_type")
        found, items = series.choose(scope, **query)
        chart = found.chart(size)
        classes = [{"start": a, "end": b, "count": count} for a, b, count in (histogram(found.values) if chart else ())]
        answer = {"item": found.rule, "name": found.name, "unit": found.unit, "items": [*items], "chart": chart}
        answer |= {"way": found.way, "left_out": found.left_out}
        samples = found.charted(size) if chart else found.samples
        return listed(ControlChartSerializer, [answer | {"samples": samples, "histogram": classes}])


class YieldQuery(ScopeQuery):
    days = serializers.ChoiceField(list(yields.SPANS), default=yields.DEFAULT_SPAN)
    stage = serializers.CharField(default="", max_length=60)
    by = serializers.ChoiceField(list(yields.GROUPINGS), required=False, help_text="Without it, one row for all.")


class ParetoBarSerializer(Shape):
    rule = serializers.CharField()
    name = Wording()
    count = serializers.IntegerField()
    cumulative_percent = Quantity()


class YieldSerializer(Shape):
    key = serializers.CharField(allow_blank=True)
    until = serializers.DateField()
    passed = serializers.IntegerField()
    failed = serializers.IntegerField()
    unfinished = serializers.IntegerField()
    percent = Quantity(allow_null=True)
    pareto = ParetoBarSerializer(many=True)


class YieldViewSet(viewsets.ViewSet):
    """First-pass yield and the Pareto of failures, as last worked out. Empty until that has first been done."""

    @reading(YieldQuery, page_of(YieldSerializer))
    def list(self, request: Request, **route: str) -> Response:
        query = asked(YieldQuery, request)
        found = yields.stored(query["scope"], query["days"], query["stage"]) if "scope" in query else None
        if found is None:
            return listed(YieldSerializer, [])
        rows = [
            vars(one) | {"until": found.report.until, "percent": one.percent, "pareto": found.pareto(one)}
            for one in (found.groups(query["by"]) if "by" in query else [found.total])
        ]
        return listed(YieldSerializer, rows)


class YieldSheetsQuery(YieldQuery):
    key = serializers.CharField(default="", max_length=200, allow_blank=True)
    rule = serializers.CharField(default="", max_length=200)
    failed = serializers.BooleanField(default=False)


class YieldSheetSerializer(Shape):
    id = serializers.UUIDField()
    subject = serializers.UUIDField(source="subject_id")
    stage = serializers.CharField()
    inspected_on = serializers.DateField()
    verdict = serializers.CharField()


class YieldSheetViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Any]):
    """The sheets behind a row of `yields`, or behind one of its bars."""

    queryset: Any = Sheet.objects.none()
    serializer_class = YieldSheetSerializer
    filter_backends = ()

    @reading(YieldSheetsQuery, YieldSheetSerializer(many=True))
    def list(self, request: Request, *args: Any, **route: Any) -> Response:
        if "scope" in (query := asked(YieldSheetsQuery, request)):
            self.queryset = yields.sheets_behind(**query)
        return super().list(request)


ROUTES = {"control-charts": ControlChartViewSet, "yields": YieldViewSet, "yield-sheets": YieldSheetViewSet}
