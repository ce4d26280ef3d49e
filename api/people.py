"""People, organisations, and the caller's own account and tokens."""

from typing import Any

from django.conf import settings
from django.contrib.auth import update_session_auth_hash
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import filters, mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api.kit.fields import Username
from api.kit.serializers import ModelWrite, RecordSerializer, Write
from api.kit.views import RecordViewSet, act_with, create_with, edit_with, person
from inspections.core import invitations, people, tokens
from inspections.core.access import require_administrator
from inspections.core.models import Organisation, User
from inspections.core.models.token import ApiToken


def password_field(**options: Any) -> serializers.CharField:
    return serializers.CharField(
        write_only=True, trim_whitespace=False, max_length=people.MAX_PASSWORD_LENGTH, **options
    )


class PersonSerializer(RecordSerializer):
    is_administrator = serializers.BooleanField(source="is_superuser")
    password_is_given = serializers.BooleanField(read_only=True, help_text="Someone else set it, so it signs nothing.")

    class Meta:
        model = User
        fields = ["username", "full_name", "organisation", "is_active", "is_administrator", "password_is_given"]


class NewPerson(ModelWrite):
    """Add a person who can log in. For administrators. Leave the password out, and `invite` them."""

    answer = PersonSerializer
    password = password_field(required=False)
    is_administrator = serializers.BooleanField(source="is_superuser", required=False)

    class Meta:
        model = User
        fields = ["username", "password", "full_name", "organisation", "is_administrator"]

    def perform(self, by: User, **data: Any) -> User:
        return people.add_person(by=by, **data)


class EditPerson(ModelWrite):
    """For administrators. With `is_active` false, a person can neither log in nor use a token; their records remain."""

    answer = PersonSerializer
    is_administrator = serializers.BooleanField(source="is_superuser", required=False)

    class Meta:
        model = User
        fields = ["full_name", "organisation", "is_active", "is_administrator"]

    def perform(self, by: User, **data: Any) -> User:
        return people.edit_person(self.record, by=by, **data)


class ResetPassword(Write):
    """For administrators. Ends the person's sessions, revokes their tokens and lifts any lock on logging in."""

    password = password_field()

    def perform(self, by: User, **data: Any) -> None:
        people.reset_password(self.record, data["password"], by=by)


class RevokeOutbox(Write):
    """For administrators. The outbox files that the person has saved until now can no longer be imported."""

    def perform(self, by: User, **data: Any) -> None:
        people.revoke_outbox_files(self.record, by=by)


class InvitationSerializer(serializers.Serializer[Any]):
    link = serializers.CharField(help_text="Give it to the person alone. It works once, and cannot be shown again.")
    expires_at = serializers.DateTimeField()


class Directory(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Any]):
    """Rows that belong to no scope, and that only an administrator writes."""

    filter_backends = [filters.SearchFilter]

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        # Before the input is read, whose errors would tell which names are taken.
        if request.method not in SAFE_METHODS:
            require_administrator(person(request))


class PersonViewSet(Directory):
    """The caller's fellow members; for an administrator, everyone."""

    queryset = User.objects.none()
    serializer_class = PersonSerializer
    lookup_field = "username"
    lookup_value_regex = r"[\w.@+-]+"
    search_fields = ("username", "full_name")
    ordering = ("username",)

    create = create_with(NewPerson)
    partial_update = edit_with(EditPerson)
    reset_password = act_with(ResetPassword, "reset_password")
    revoke_outbox = act_with(RevokeOutbox, "revoke_outbox")

    @extend_schema(request=None, responses=InvitationSerializer)
    @action(["post"], detail=True, filter_backends=[])
    def invite(self, request: Request, **route: str) -> Response:
        """For administrators. A link by which the person chooses a password. It resets any that they have."""
        invited = self.get_object()
        path = invitations.path_of(invitations.invite(invited, by=person(request)))
        link = {
            "link": request.build_absolute_uri(settings.PUBLIC_URL + path),
            "expires_at": invited.invitation_expires_at,
        }
        return Response(InvitationSerializer(link).data, headers={"Cache-Control": "no-store"})

    def get_queryset(self) -> Any:
        return people.people_known_to(person(self.request))


class OrganisationSerializer(RecordSerializer):
    class Meta:
        model = Organisation
        fields = ["id", "name", "kind"]


class SaveOrganisation(ModelWrite):
    """For administrators."""

    answer = OrganisationSerializer
    name = serializers.CharField(max_length=200)

    class Meta:
        model = Organisation
        fields = ["name", "kind"]

    def perform(self, by: User, **data: Any) -> Organisation:
        if self.record:
            return people.edit_organisation(self.record, by=by, **data)
        return people.add_organisation(by=by, id=self.write_id, **data)


class OrganisationViewSet(Directory):
    """The firms that people work for and that projects name."""

    queryset = Organisation.objects.all()
    serializer_class = OrganisationSerializer
    lookup_value_regex = RecordViewSet.lookup_value_regex
    search_fields = ("name",)
    ordering = ("name",)

    create = create_with(SaveOrganisation)
    partial_update = edit_with(SaveOrganisation)


class TokenSerializer(RecordSerializer):
    user = Username()

    class Meta:
        model = ApiToken
        fields = ["id", "user", "name", "prefix", "created_at", "last_used_at", "revoked_at"]


class IssuedTokenSerializer(TokenSerializer):
    secret = serializers.CharField(help_text="For `Authorization: Bearer …`. It cannot be shown again.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "secret"]


class NewTokenSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=100)


class RevokeToken(Write):
    """The token stops working at once."""

    answer = TokenSerializer

    def perform(self, by: User, **data: Any) -> ApiToken:
        tokens.revoke_token(self.record)
        return self.record


class TokenViewSet(RecordViewSet):
    """The caller's API tokens; for an administrator, everyone's."""

    queryset = ApiToken.objects.all()
    serializer_class = TokenSerializer
    joined = ("user",)
    filter_backends = [filters.SearchFilter]
    search_fields = ("name", "user__username")

    revoke = act_with(RevokeToken, "revoke")

    @extend_schema(request=NewTokenSerializer, responses={201: IssuedTokenSerializer})
    def create(self, request: Request) -> Response:
        """Make a token for the caller. It takes no `id`, since repeating the answer would mean storing the secret."""
        asked = NewTokenSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        token, secret = tokens.issue_token(person(request), asked.validated_data["name"])
        return Response({**TokenSerializer(token).data, "secret": secret}, status.HTTP_201_CREATED)


class Me(APIView):
    @extend_schema(responses=PersonSerializer)
    def get(self, request: Request) -> Response:
        """The caller."""
        return Response(PersonSerializer(request.user).data)


class OwnPasswordSerializer(serializers.Serializer[Any]):
    old_password = password_field()
    password = password_field()


class OwnPassword(APIView):
    @extend_schema(request=OwnPasswordSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Change the caller's password. Their other sessions end; their tokens go on working."""
        asked = OwnPasswordSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        people.change_own_password(person(request), **asked.validated_data)
        if request.auth is None:
            update_session_auth_hash(request, person(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class RevokeOwnOutbox(APIView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request) -> Response:
        """The outbox files that the caller has saved until now can no longer be imported."""
        people.revoke_outbox_files(person(request), by=person(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


ROUTES = {"people": PersonViewSet, "organisations": OrganisationViewSet, "tokens": TokenViewSet}
urlpatterns = [
    path("me/", Me.as_view(), name="me"),
    path("me/password/", OwnPassword.as_view(), name="me-password"),
    path("me/revoke-outbox/", RevokeOwnOutbox.as_view(), name="me-revoke-outbox"),
]
