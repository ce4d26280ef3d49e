"""A pass may rest on a picture, so taking one back has consequences too."""

from inspections.core import attachments
from inspections.workflows.consequences import act

withdraw_attachment = act(attachments.withdraw)
