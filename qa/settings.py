"""Django's settings. With no environment they give the embedded server; docs/configuration.md lists the variables."""

from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from django.conf import global_settings

from api import settings as api_settings
from qa.data_folder import data_folder, stored_secret
from qa.monitoring.logs import logging_settings

# Lets annotations such as ModelForm[Piece] be evaluated.
django_stubs_ext.monkeypatch()

env = environ.Env()
SOURCE_DIR = Path(__file__).resolve().parent.parent

DATA_DIR = data_folder()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
KEYS_DIR = DATA_DIR / "keys"
MEDIA_ROOT = DATA_DIR / "files"
# Where the daily backup goes until an administrator chooses a folder.
BACKUP_DIR = Path(env.str("PRECAST_QA_BACKUP_DIR", default="") or DATA_DIR / "backups").expanduser().resolve()
AUTOMATIC_BACKUPS = env.bool("PRECAST_QA_BACKUPS", default=True)

DEBUG = env.bool("PRECAST_QA_DEBUG", default=False)
SECRET_KEY = env.str("PRECAST_QA_SECRET_KEY", default="") or stored_secret(KEYS_DIR / "secret-key")

# The address that people type, such as https://qa.example.com. Empty on a server with no fixed name.
PUBLIC_URL: str = env.str("PRECAST_QA_URL", default="").rstrip("/")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("PRECAST_QA_HOSTS", default=[])]
HOSTS_ARE_NAMED = bool(PUBLIC_URL or env.list("PRECAST_QA_HOSTS", default=[]))
# Set by `serve --https`, for the tablets' set-up page: the local authority's file, and where the network reaches us.
LOCAL_AUTHORITY: Path | None = None
NETWORK_ORIGINS: list[str] = []
TRUSTED_PROXIES: list[str] = env.list("PRECAST_QA_PROXIES", default=["127.0.0.1"])
if PUBLIC_URL:
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_URL).hostname)
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
if PUBLIC_URL.startswith("https://"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "inspections.core",
    "inspections.upkeep",
    "inspections.register",
    "inspections.sheets",
    "inspections.lab",
    "inspections.factory",
    "inspections.site",
    "inspections.review",
    "inspections.acceptance",
    "inspections.plans",
    "inspections.documents",
    "inspections.imports",
    "inspections.insight",
    "inspections.pages",
    "inspections.tablet",
    "api",
    "qa",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "rest_framework",
    "drf_spectacular",
]

MIDDLEWARE = [
    "qa.monitoring.health.answer_probes",
    "qa.monitoring.requests.observe",
    "django.middleware.security.SecurityMiddleware",
    "qa.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "qa.middleware.Compression",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
    "qa.middleware.Outages",
]

ROOT_URLCONF = "qa.urls"
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "inspections.pages.context.site",
            ]
        },
    }
]

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
_database: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "precast-qa.sqlite3"}
if env.str("DATABASE_URL", default=""):
    _database = env.db("DATABASE_URL")
if _database["ENGINE"].endswith("sqlite3"):
    _database["ENGINE"] = "qa.sqlite3"
    # A transaction that begins by reading and then writes fails at once if another wrote meanwhile.
    # An immediate one waits for its turn.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        # One lot's page alone has more different statements than the default keeps.
        "cached_statements": 1000,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA cache_size=-16000",
    }
else:
    _database.setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}

AUTH_USER_MODEL = "core.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "/login/"
LOGIN_REDIRECT_URL = "/"
CSRF_FAILURE_VIEW = "qa.error_pages.stale_form"

# Counted by name and address together: a site office shares one address, and a stranger must not lock a person out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_VERBOSE = False
AXES_LOCKOUT_CALLABLE = "inspections.pages.accounts.entry.locked_out"

LANGUAGE_CODE = "zh-hans"
LANGUAGES = [("zh-hans", "简体中文"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [SOURCE_DIR / "qa/locale"]
TIME_ZONE = "Asia/Shanghai"
USE_TZ = True

# A TrueType font that documents try before the bundled one.
DOCUMENT_FONT: Path | None = env("PRECAST_QA_DOCUMENT_FONT", cast=Path, default=None)
# How long a workbook, dossier or archive edition stays in the file store. With 0 it stays for good.
EXPORT_DAYS: int = env.int("PRECAST_QA_EXPORT_DAYS", default=30)

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

# A sheet of a large panel posts several hundred fields, and a tablet sends a day's sheets in a few requests.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 2**20

if _bucket := env.str("PRECAST_QA_S3_BUCKET", default=""):
    from botocore.config import Config

    _s3 = {
        "bucket_name": _bucket,
        "endpoint_url": env.str("PRECAST_QA_S3_ENDPOINT", default="") or None,
        "region_name": env.str("PRECAST_QA_S3_REGION", default="") or None,
        "access_key": env.str("PRECAST_QA_S3_ACCESS_KEY"),
        "secret_key": env.str("PRECAST_QA_S3_SECRET_KEY"),
        # Left to itself, the client waits three minutes for a store that says nothing.
        "client_config": Config(
            connect_timeout=5,
            read_timeout=env.float("PRECAST_QA_S3_TIMEOUT", default=15),
            retries={"mode": "standard", "total_max_attempts": 2},
            # Aliyun OSS, Huawei OBS and Volcengine refuse the chunked checksum that is sent by default.
            request_checksum_calculation="when_required",
            response_checksum_validation="when_required",
            s3={"addressing_style": env.str("PRECAST_QA_S3_ADDRESSING", default="auto")},
        ),
        "file_overwrite": False,
        "max_memory_size": 2**20,
    }
    STORAGES = {**global_settings.STORAGES, "default": {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": _s3}}
else:
    STORAGES = {**global_settings.STORAGES, "default": {"BACKEND": "qa.storage.DurableFolder"}}

REDIS_URL: str = env.str("REDIS_URL", default="")
# A job whose worker has been silent this long is given to another.
JOB_LEASE_SECONDS: float = env.float("PRECAST_QA_JOB_LEASE", default=60)
JOB_PACKAGES = ["inspections.workflows", "inspections.imports.drawings"]

# No mail is sent until a server and a sender are named.
EMAIL_HOST = env.str("PRECAST_QA_SMTP_HOST", default="")
_smtp_security = env.str("PRECAST_QA_SMTP_SECURITY", default="").lower()
# Mail providers call TLS from the first byte "SSL".
EMAIL_USE_SSL = _smtp_security in ("tls", "ssl")
EMAIL_USE_TLS = not EMAIL_USE_SSL and _smtp_security != "none"
EMAIL_BACKEND = "qa.mail.Backend"
EMAIL_PORT = env.int("PRECAST_QA_SMTP_PORT", default=465 if EMAIL_USE_SSL else 587)
EMAIL_HOST_USER = env.str("PRECAST_QA_SMTP_USER", default="")
EMAIL_HOST_PASSWORD = env.str("PRECAST_QA_SMTP_PASSWORD", default="")
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.str("PRECAST_QA_MAIL_FROM", default="")

REST_FRAMEWORK = api_settings.REST_FRAMEWORK
SPECTACULAR_SETTINGS = api_settings.SPECTACULAR_SETTINGS

LOGGING = logging_settings(
    env.str("PRECAST_QA_LOG_FORMAT", default="text"), env.str("PRECAST_QA_LOG_LEVEL", default="warning")
)
