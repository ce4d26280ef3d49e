"""Sleeve grouting beside the grouting record itself, and the supervising firm's records."""

from typing import Any

from rest_framework import serializers
from rest_framework.parsers import MultiPartParser

from api.attachments import Upload
from api.kit.fields import Reference
from api.kit.parsing import ExactJSONParser
from api.site_kit import OCCASION, FieldWrite, collection, shown
from inspections.core.models import User
from inspections.site.models import (
    ConcealedAcceptance,
    FullnessTest,
    GroutingStart,
    GroutMix,
    Joint,
    JointTest,
    StandBy,
)
from inspections.workflows import grouting, supervision
from inspections.workflows.site_records import Occasion

FULLNESS = ["piece", "method", "sleeves", "full", "report"]
REPORT = ["laboratory", "commissioned_by", "witness", "report", "tested_on", "passed"]
JOINT_TEST = ["grout_lot", "kind", "sleeve", "shift", *REPORT]
STAND_BY = ["shift", "supervisor", "started_at", "ended_at", "problems"]


class Answer(serializers.BooleanField):
    """A form that leaves out a plain yes-or-no field would be read as saying no."""

    default_empty_html = serializers.empty


def _files(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=Upload(), max_length=10, **options)


class NewGroutMix(FieldWrite):
    """Water was added to a fresh mix at `done_at`. It replaces the shift's last one."""

    answer = shown(GroutMix, "shift")

    class Meta:
        model = GroutMix
        fields = ["shift", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> GroutMix:
        return grouting.record_mix(by=by, occasion=occasion, **data)


class NewGroutingStart(FieldWrite):
    """Begin to grout a piece: a hold point. A grouting with no `started_at` then finishes it."""

    answer = shown(GroutingStart, "piece", "shift")

    class Meta:
        model = GroutingStart
        fields = ["piece", "shift", *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> GroutingStart:
        return grouting.start_grouting(by=by, occasion=occasion, **data)


class NewFullnessTest(FieldWrite):
    """A test of some of a piece's sleeves. One that finds a void opens a serious finding."""

    answer = shown(FullnessTest, *FULLNESS)

    class Meta:
        model = FullnessTest
        fields = [*FULLNESS, *OCCASION]

    def act(self, by: User, occasion: Occasion, **data: Any) -> FullnessTest:
        return grouting.record_fullness_test(by=by, occasion=occasion, **data)


class NewJointTest(FieldWrite):
    """A laboratory's report on joints of one model of sleeve with one grout, with its scan. Send it as a form."""

    answer = shown(JointTest, *JOINT_TEST, "grout")
    passed = Answer()
    scans = _files()

    class Meta:
        model = JointTest
        fields = [*JOINT_TEST, "scans", "note"]

    def act(self, by: User, occasion: Occasion, **data: Any) -> JointTest:
        return grouting.file_joint_test(by=by, occasion=occasion, **data)


class NewStandBy(FieldWrite):
    """A supervisor stood by at a shift. A supervising engineer may leave `supervisor` out, for themselves."""

    answer = shown(StandBy, *STAND_BY)

    class Meta:
        model = StandBy
        fields = [*STAND_BY, *OCCASION]
        extra_kwargs = {"supervisor": {"required": False}}

    def act(self, by: User, occasion: Occasion, **data: Any) -> StandBy:
        return supervision.record_stand_by(by=by, occasion=occasion, **data)


class NewConcealedAcceptance(FieldWrite):
    """A supervising engineer accepts joints. Anyone else names the one who signed, and sends `scans` of the paper."""

    answer = shown(ConcealedAcceptance, "storey", "joints", "supervisor", "in_ink")
    joints = serializers.ListField(child=Reference(queryset=Joint.objects.all()), max_length=supervision.MAX_JOINTS)
    photos = _files(required=False)
    scans = _files(required=False)

    class Meta:
        model = ConcealedAcceptance
        fields = ["storey", "joints", "supervisor", "photos", "scans", *OCCASION]
        extra_kwargs = {"supervisor": {"required": False}}

    def act(self, by: User, occasion: Occasion, **data: Any) -> ConcealedAcceptance:
        return supervision.accept_concealed(by=by, occasion=occasion, **data)


ROUTES = {
    "grout-mixes": collection(NewGroutMix),
    "grouting-starts": collection(NewGroutingStart, "shift"),
    "fullness-tests": collection(NewFullnessTest, "full"),
    "joint-tests": collection(NewJointTest, "kind", "shift", "passed"),
    "stand-bys": collection(NewStandBy),
    "concealed-acceptances": collection(NewConcealedAcceptance),
}
for _with_files in ("joint-tests", "concealed-acceptances"):
    ROUTES[_with_files].parser_classes = [ExactJSONParser, MultiPartParser]
