"""REST v1: a module for each subject."""

from inspections import moved

moved.install()
