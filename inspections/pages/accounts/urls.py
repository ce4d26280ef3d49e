from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from inspections.pages.accounts import entry, own

urlpatterns = [
    path("login/", entry.Login.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("language/", set_language, name="set-language"),
    path("setup/", entry.first_run, name="setup"),
    path("invitation/", entry.invitation, name="invitation"),
    path("account/outbox/revoke/", own.RevokeOwnOutbox.as_view(), name="own-outbox-revoke"),
    path("account/", own.Account.as_view(), name="account"),
    path("account/password/", own.OwnPassword.as_view(), name="own-password"),
    path("account/tokens/new/", own.NewToken.as_view(), name="token-new"),
    path("tokens/<uuid:pk>/revoke/", own.RevokeToken.as_view(), name="token-revoke"),
]
