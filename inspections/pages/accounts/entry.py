"""The pages that a stranger may open."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from inspections.core import invitations, people
from inspections.core.errors import REFUSALS, as_refusal
from inspections.pages.accounts.forms import FirstRunForm, NewPasswordForm


class LoginForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The user name or password is wrong, or the account is disabled."),
    }


class Login(LoginView):
    template_name = "accounts/login.html"
    form_class = LoginForm

    def get_context_data(self, **values: Any) -> dict[str, Any]:
        context = super().get_context_data(**values, needs_first_run=people.needs_first_run())
        # Django's own `site` would hide ours, which the page's frame reads.
        del context["site"]
        return context


def locked_out(request: HttpRequest, *_details: object) -> HttpResponse:
    minutes = int(settings.AXES_COOLOFF_TIME.total_seconds() // 60)
    context = {"form": LoginForm(request), "wait_minutes": minutes, "next": request.POST.get("next", "")}
    response = render(request, Login.template_name, context, status=429)
    response["Retry-After"] = minutes * 60
    return response


@never_cache
@require_http_methods(["GET", "POST"])
def first_run(request: HttpRequest) -> HttpResponse:
    if not people.needs_first_run():
        raise Http404
    form = FirstRunForm(request.POST or None, initial={"code": request.GET.get("code")})
    if form.is_valid():
        try:
            administrator = people.create_first_administrator(**form.cleaned_data)
        except REFUSALS as error:
            refusal = as_refusal(error)
            form.add_error(refusal.field if refusal.field in form.fields else None, refusal.message)
        else:
            login(request, administrator, "django.contrib.auth.backends.ModelBackend")
            messages.success(request, _("You are the administrator."))
            return redirect("start")
    return render(request, "accounts/first_run.html", {"form": form}, status=400 if form.errors else 200)


@never_cache
@require_http_methods(["GET", "POST"])
def invitation(request: HttpRequest) -> HttpResponse:
    """Opening the link does not use it up, since a chat program may fetch it for a preview."""
    code = request.GET.get("code", "")
    person, form = invitations.invited_with(code), NewPasswordForm(request.POST or None)
    if person and form.is_valid():
        try:
            person = invitations.accept(code, form.cleaned_data["password"])
        except REFUSALS as error:
            refusal = as_refusal(error)
            form.add_error(refusal.field if refusal.field in form.fields else None, refusal.message)
        else:
            login(request, person, "django.contrib.auth.backends.ModelBackend")
            return redirect("/")
    status = 404 if person is None else 400 if form.errors else 200
    return render(request, "accounts/invitation.html", {"form": form, "person": person}, status=status)
