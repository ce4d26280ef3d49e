from typing import Any

from rest_framework import serializers

from api.kit.fields import ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with
from inspections.core.models import User
from inspections.register.models import Calibration, Instrument
from inspections.register.queries import is_calibrated
from inspections.workflows.instruments import (
    add_calibration,
    add_instrument,
    edit_instrument,
    withdraw_calibration,
)

CERTIFICATE = ["instrument", "certificate", "issuer", "valid_from", "valid_to"]


class InstrumentSerializer(RecordSerializer):
    calibrated_today = serializers.SerializerMethodField()

    class Meta:
        model = Instrument
        fields = [*RECORD_FIELDS, "code", *Instrument.mutable, "calibrated_today"]

    def get_calibrated_today(self, instrument: Instrument) -> bool:
        return is_calibrated(instrument, instrument.scope.today())


class NewInstrument(ModelWrite):
    """Add a tape, gauge, press or wrench."""

    answer = InstrumentSerializer
    scope = ScopeCode()

    class Meta:
        model = Instrument
        fields = ["scope", "code", *Instrument.mutable]

    def perform(self, by: User, **data: Any) -> Instrument:
        return add_instrument(by=by, id=self.write_id, **data)


class EditInstrument(ModelWrite):
    """Change an instrument's details, or take it out of use."""

    answer = InstrumentSerializer

    class Meta:
        model = Instrument
        fields = Instrument.mutable

    def perform(self, by: User, **data: Any) -> Instrument:
        return edit_instrument(self.record, by=by, **data)


class InstrumentViewSet(RecordViewSet):
    """Instruments, with their resolution."""

    queryset = Instrument.objects.prefetch_related("calibrations")
    serializer_class = InstrumentSerializer
    filterset_fields = ["code", "in_use"]
    search_fields = ["code", "name"]
    create = create_with(NewInstrument)
    partial_update = edit_with(EditInstrument)


class CalibrationSerializer(RecordSerializer):
    class Meta:
        model = Calibration
        fields = [*RECORD_FIELDS, *CERTIFICATE, "withdrawn_because"]


class NewCalibration(ModelWrite):
    """Add a calibration certificate."""

    answer = CalibrationSerializer

    class Meta:
        model = Calibration
        fields = CERTIFICATE

    def perform(self, by: User, **data: Any) -> Calibration:
        return add_calibration(by=by, id=self.write_id, **data)


class WithdrawCalibration(Write):
    """Withdraw a certificate that was entered wrongly. It stays on record, and covers no day."""

    answer = CalibrationSerializer
    reason = serializers.CharField(max_length=500)

    def perform(self, by: User, **data: Any) -> Calibration:
        return withdraw_calibration(self.record, by=by, **data)


class CalibrationViewSet(RecordViewSet):
    """Calibration certificates."""

    queryset = Calibration.objects.all()
    serializer_class = CalibrationSerializer
    filterset_fields = ["instrument"]
    create = create_with(NewCalibration)
    withdraw = act_with(WithdrawCalibration, "withdraw")


ROUTES = {"instruments": InstrumentViewSet, "calibrations": CalibrationViewSet}
