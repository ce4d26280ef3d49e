from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.cache import patch_cache_control
from django.views import View

from inspections.core.access import has_role, require_role
from inspections.core.errors import REFUSALS, as_refusal
from inspections.core.models import Inspectable, Role, Scope, Share, User
from inspections.core.reading import one_reading
from inspections.pages.kit.plugins import Buttons, Panel, additions

LAST_SCOPE = "scope"


@dataclass(frozen=True)
class Action:
    label: object
    url: str
    primary: bool = False
    post: bool = False


class Page(View):
    """A page for a person who is logged in and may see its scope or record; anyone else gets 404.

    The route names either `scope` (a code) or `pk` (a record of `model`). A record's page is shown within the
    record's own scope, or within a scope of the reader's that it is shared with.
    """

    template_name = "kit/page.html"
    model: ClassVar[Any] = None
    related: ClassVar[Sequence[str]] = ()
    # Roles that may open the page; every member when empty. Services check again before they write.
    roles: ClassVar[Sequence[Role]] = ()
    only: ClassVar[str] = ""
    title: Any = ""
    intro: Any = ""
    # The URL name of the menu entry to mark, and to lead back to.
    section: ClassVar[str] = ""

    user: User
    scope: Any = None
    record: Any = None

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not isinstance(request.user, User):
            return redirect_to_login(request.get_full_path())
        self.user = request.user
        if any("\x00" in value for _, values in request.GET.lists() for value in values):
            raise Http404
        self.locate()
        if self.scope and request.session.get(LAST_SCOPE) != self.scope.code:
            request.session[LAST_SCOPE] = self.scope.code
        request.page = self  # type: ignore[attr-defined]
        with timezone.override(self.scope.zone if self.scope else timezone.get_default_timezone()), one_reading():
            try:
                self.check_access()
                response = super().dispatch(request)
            except REFUSALS as error:
                refusal = as_refusal(error)
                response = render(request, "kit/refused.html", {"refusal": refusal}, status=refusal.status)
        if not response.has_header("Cache-Control"):
            patch_cache_control(response, private=True, no_cache=True)
        return response

    def locate(self) -> None:
        if "scope" in self.kwargs:
            self.scope = get_object_or_404(Scope.objects.visible_to(self.user), code=self.kwargs["scope"])
            if self.only and self.scope.kind != self.only:
                raise Http404
        elif "pk" in self.kwargs:
            records = self.model.objects.visible_to(self.user).select_related("scope", *self.related)
            self.record = get_object_or_404(records, pk=self.kwargs["pk"])
            self.scope = self._scope_showing_record()

    def check_access(self) -> None:
        if self.roles:
            require_role(self.user, self.workplaces(), *self.roles)

    def workplaces(self) -> list[Scope]:
        """The scopes in which a role counts on this page."""
        if isinstance(self.record, Inspectable):
            return self.record.workplaces()
        return [self.record.scope] if self.record else [self.scope] if self.scope else []

    def may(self, *roles: Role) -> bool:
        return has_role(self.user, self.workplaces(), *roles)

    def url(self, name: str, *args: object, **query: object) -> str:
        """A route with these arguments; with none, that of this page's record, or else its scope."""
        target = args or (self.record.pk if self.record else self.scope.code,)
        return reverse(name, args=target, query={key: str(value) for key, value in query.items()})

    def action(
        self, label: object, url: str, roles: Sequence[Role] = (), *, primary: bool = False, post: bool = False
    ) -> Action | None:
        """A button, for those who hold one of the roles."""
        return Action(label, url, primary, post) if not roles or self.may(*roles) else None

    def get_title(self) -> object:
        return self.title or self.record or ""

    def status(self) -> Iterable[object]:
        """Badges beside the title."""
        return ()

    def actions(self) -> Iterable[Action | None]:
        return ()

    def facts(self) -> Iterable[tuple[object, object]]:
        """Labelled values under the title."""
        return ()

    def context(self) -> dict[str, Any]:
        return {}

    def get(self, request: HttpRequest) -> HttpResponseBase:
        return self.render()

    def render(self, *, status: int = 200, **extra: Any) -> HttpResponseBase:
        shared = {"page": self, "record": self.record, "scope": self.scope, "user": self.user}
        added = [action for buttons in additions(self, Buttons) for action in buttons.actions(self)]
        context = {
            **shared,
            "title": self.get_title(),
            "intro": self.intro,
            "status": [badge for badge in self.status() if badge],
            "actions": [action for action in (*self.actions(), *added) if action],
            "facts": list(self.facts()),
            "panels": [
                render_to_string(panel.template, shared | values, self.request)
                for panel in additions(self, Panel)
                if (values := panel.context(self)) is not None
            ],
            **self.context(),
            **extra,
        }
        return render(self.request, self.template_name, context, status=status)

    def _scope_showing_record(self) -> Scope:
        last = self.request.session.get(LAST_SCOPE)
        own: Scope = self.record.scope
        is_member = own.pk in self.user.roles
        if not self.model.shared_through or (is_member and last in (None, own.code)):
            return own
        subjects = self.model.objects.filter(pk=self.record.pk).values(self.model.shared_through)
        shares = Share.objects.filter(subject__in=subjects, scope__in=list(self.user.roles)).select_related("scope")
        candidates = [own] * is_member + [share.scope for share in shares]
        return next((scope for scope in candidates if scope.code == last), candidates[0])
