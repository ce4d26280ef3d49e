"""The product's settings, but for the time that it takes to hash a password and to back up each new site."""

import os

from qa.settings import *  # noqa: F403

AUTOMATIC_BACKUPS = "PRECAST_QA_BACKUPS" in os.environ
PASSWORD_HASHERS = [
    "django.contrib.auth.hashers.MD5PasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
