"""The product's routes, and the baseline for sync: one reading a request, neither judged nor ledgered."""

from django.urls import path
from rest_framework import serializers, viewsets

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


urlpatterns = [path("plain/", PlainViewSet.as_view({"post": "create"}), name="plain"), *urls.urlpatterns]
