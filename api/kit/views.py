from collections.abc import Callable, Sequence
from typing import Any, ClassVar

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.kit.serializers import Write
from inspections.core.models import User
from inspections.core.reading import one_reading


def person(request: Request) -> User:
    assert isinstance(request.user, User)  # The default permission has turned everyone else away.
    return request.user


class RecordViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Any]):
    """Lists and shows the records that the caller may see. Writes are added with the three functions below."""

    lookup_value_regex = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"
    filterset_fields: ClassVar[Sequence[str]] = ["id"]
    search_fields: ClassVar[Sequence[str]] = ()
    ordering: Sequence[str] = ("-created_at", "pk")
    joined: ClassVar[Sequence[str]] = ("scope", "created_by")

    @one_reading()
    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        return super().dispatch(request, *args, **kwargs)

    def get_queryset(self) -> Any:
        records: Any = super().get_queryset()
        if getattr(self, "swagger_fake_view", False):
            return records.none()
        records = records.visible_to(person(self.request))
        return records.select_related(*self.joined) if self.joined else records

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "by": self.request.user}


def create_with(write: type[Write]) -> Callable[..., Response]:
    """`create = create_with(NewPiece)`: POST on the collection. A repeat answers 200, not 201."""

    @extend_schema(request=write, responses={201: write.answer, 200: write.answer}, description=write.__doc__ or "")
    def create(self: RecordViewSet, request: Request, **route: str) -> Response:
        answer, done = write.run(request.data, by=person(request), request=request)
        return Response(answer, status.HTTP_201_CREATED if done else status.HTTP_200_OK)

    return create


def edit_with(write: type[Write]) -> Callable[..., Response]:
    """`partial_update = edit_with(EditPiece)`: PATCH on one record."""

    @extend_schema(request=write, responses=write.answer, description=write.__doc__ or "")
    def partial_update(self: RecordViewSet, request: Request, **route: str) -> Response:
        return Response(
            write.run(request.data, by=person(request), request=request, record=self.get_object(), partial=True)[0]
        )

    return partial_update


def act_with(write: type[Write], name: str, *, detail: bool = True, many: bool = False, **options: Any) -> Any:
    """`release = act_with(Release, "release")`: POST …/{id}/release/. `many` says that the answer is a list."""

    def act(self: RecordViewSet, request: Request, **route: str) -> Response:
        answer = write.run(
            request.data, by=person(request), request=request, record=self.get_object() if detail else None
        )[0]
        return Response(answer, status.HTTP_200_OK if write.answer else status.HTTP_204_NO_CONTENT)

    act.__name__ = name
    options = {"url_path": name.replace("_", "-"), "pagination_class": None, "filter_backends": [], **options}
    routed = action(["post"], detail=detail, **options)(act)
    responses = {200: write.answer(many=many)} if write.answer else {204: None}
    return extend_schema(request=write, responses=responses, description=write.__doc__ or "")(routed)
