from typing import Any

from api.kit.fields import ScopeCode
from api.kit.serializers import RECORD_FIELDS, ModelWrite, RecordSerializer
from api.kit.views import RecordViewSet, create_with, edit_with
from inspections.core.models import User
from inspections.register.models import Building, Room, Storey
from inspections.workflows import places


class BuildingSerializer(RecordSerializer):
    class Meta:
        model = Building
        fields = [*RECORD_FIELDS, "code", "name"]


class NewBuilding(ModelWrite):
    answer = BuildingSerializer
    scope = ScopeCode()

    class Meta:
        model = Building
        fields = ["scope", "code", "name"]

    def perform(self, by: User, **data: Any) -> Building:
        return places.add_building(data.pop("scope"), by=by, id=self.write_id, **data)


class EditBuilding(ModelWrite):
    answer = BuildingSerializer

    class Meta:
        model = Building
        fields = ["code", "name"]

    def perform(self, by: User, **data: Any) -> Building:
        return places.edit_building(self.record, by=by, **data)


class BuildingViewSet(RecordViewSet):
    queryset = Building.objects.all()
    serializer_class = BuildingSerializer
    filterset_fields = ["code"]
    create = create_with(NewBuilding)
    partial_update = edit_with(EditBuilding)


class StoreySerializer(RecordSerializer):
    class Meta:
        model = Storey
        fields = [*RECORD_FIELDS, "building", "code", "name", "order"]


class NewStorey(ModelWrite):
    answer = StoreySerializer

    class Meta:
        model = Storey
        fields = ["building", "name", "order"]

    def perform(self, by: User, **data: Any) -> Storey:
        return places.add_storey(by=by, id=self.write_id, **data)


class EditStorey(ModelWrite):
    answer = StoreySerializer

    class Meta:
        model = Storey
        fields = ["name", "order"]

    def perform(self, by: User, **data: Any) -> Storey:
        return places.edit_storey(self.record, by=by, **data)


class StoreyViewSet(RecordViewSet):
    queryset = Storey.objects.all()
    serializer_class = StoreySerializer
    filterset_fields = ["building", "code", "name"]
    create = create_with(NewStorey)
    partial_update = edit_with(EditStorey)


class RoomSerializer(RecordSerializer):
    class Meta:
        model = Room
        fields = [*RECORD_FIELDS, "storey", "name"]


class NewRoom(ModelWrite):
    answer = RoomSerializer

    class Meta:
        model = Room
        fields = ["storey", "name"]

    def perform(self, by: User, **data: Any) -> Room:
        return places.add_room(by=by, id=self.write_id, **data)


class EditRoom(ModelWrite):
    answer = RoomSerializer

    class Meta:
        model = Room
        fields = ["name"]

    def perform(self, by: User, **data: Any) -> Room:
        return places.edit_room(self.record, by=by, name=data.get("name", self.record.name))


class RoomViewSet(RecordViewSet):
    queryset = Room.objects.all()
    serializer_class = RoomSerializer
    filterset_fields = ["storey", "name"]
    create = create_with(NewRoom)
    partial_update = edit_with(EditRoom)


ROUTES = {"buildings": BuildingViewSet, "storeys": StoreyViewSet, "rooms": RoomViewSet}
