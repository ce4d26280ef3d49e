"""Puts the product together: settings, routes, Celery, the command line and the server."""

from inspections import moved

moved.install()
