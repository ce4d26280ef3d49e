from django.urls import path

from inspections.pages.upkeep import backups, clock

urlpatterns = [
    path("server/backups/", backups.Backups.as_view(), name="backups"),
    path("server/backups/edit/", backups.EditBackups.as_view(), name="backups-edit"),
    path("server/backups/now/", backups.BackUpNow.as_view(), name="backups-now"),
    path("server/backups/download/", backups.Download.as_view(), name="backups-download"),
    path("server/clock/", clock.ServerClock.as_view(), name="server-clock"),
]
