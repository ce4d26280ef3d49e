"""The product's settings, less the time spent on passwords and backups, and with a clock that a test may move."""

import os

from qa.settings import *  # noqa: F403
from tests.support.server_clock import CLOCK_FILE, follow

AUTOMATIC_BACKUPS = "PRECAST_QA_BACKUPS" in os.environ
PASSWORD_HASHERS = [
    "django.contrib.auth.hashers.MD5PasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]

if clock_file := os.environ.get(CLOCK_FILE):
    follow(clock_file)
