"""The product's routes, and the baselines for sync, which neither judge a reading nor log it."""

from django.urls import path
from rest_framework import serializers, viewsets
from rest_framework.response import Response

from inspections.sheets.models import Reading
from qa import urls


class PlainSerializer(serializers.ModelSerializer):
    measured = serializers.DecimalField(12, 3)

    class Meta:
        model = Reading
        fields = ["id", "sheet", "rule", "point", "measured"]


class PlainViewSet(viewsets.ModelViewSet):
    queryset = Reading.objects.all()
    serializer_class = PlainSerializer
    throttle_classes = []


class BulkSerializer(PlainSerializer):
    # Not a related field, which would cost the baseline a query for each reading.
    sheet = serializers.UUIDField(source="sheet_id")


class BulkViewSet(PlainViewSet):
    def create(self, request):
        given = BulkSerializer(data=request.data, many=True)
        given.is_valid(raise_exception=True)
        stored = Reading.objects.bulk_create(Reading(**values) for values in given.validated_data)
        return Response({"stored": len(stored)}, status=201)


urlpatterns = [
    path("plain/", PlainViewSet.as_view({"post": "create"}), name="plain"),
    path("plain-bulk/", BulkViewSet.as_view({"post": "create"}), name="plain-bulk"),
    *urls.urlpatterns,
]
