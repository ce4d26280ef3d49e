"""What the reader asks when a file could mean more than one thing. An answer goes under the question's key."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from inspections.imports.tables.grid import joined
from tolerances.errors import InputError
from tolerances.text import Text

IGNORE = "ignore"
NOT_READ = (IGNORE, Text("不读取此列", "Do not read this column"))
_KEY = re.compile(r"(column|heading|which|group|file):[\w-]{1,100}")
# These are about a heading, so they hold for the next file that has it.
_LASTING = ("column:", "heading:", "which:")


@dataclass(frozen=True)
class Question:
    key: str
    text: Text
    options: tuple[tuple[str, Text], ...]
    default: str = ""
    """With one, the import goes on, and the user may choose otherwise."""

    def as_json(self) -> dict[str, Any]:
        options = [{"value": value, "label": label.as_json()} for value, label in self.options]
        return {"key": self.key, "text": self.text.as_json(), "options": options, "default": self.default}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Question":
        options = tuple((option["value"], Text(**option["label"])) for option in stored["options"])
        return cls(stored["key"], Text(**stored["text"]), options, stored["default"])


class QuestionError(InputError):
    """Nothing is imported until these are answered."""

    def __init__(self, questions: Iterable[Question]) -> None:
        self.questions = list({question.key: question for question in questions}.values())
        super().__init__(joined((question.text for question in self.questions), "\n", "\n"), code="question")


def is_question_key(key: str) -> bool:
    return bool(_KEY.fullmatch(key))


def lasting(answers: dict[str, str]) -> dict[str, str]:
    return {key: value for key, value in answers.items() if key.startswith(_LASTING)}
