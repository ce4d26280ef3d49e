"""The quality record: one small Django app for each subject."""

from inspections import moved

moved.install()
