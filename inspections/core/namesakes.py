"""Accounts that would pass for each other on a record, because they print the same name."""

import unicodedata
from collections import defaultdict

from inspections.core.models import User


class Namesakes:
    """Reads every account once. Disabled ones and non-members count: a pretender would remove the real person."""

    def __init__(self) -> None:
        self._accounts: dict[str, set[int]] = defaultdict(set)
        for pk, username, full_name in User.objects.values_list("pk", "username", "full_name"):
            self._accounts[_as_read(full_name or username)].add(pk)

    def another_has(self, name: str, person_id: int) -> bool:
        return bool(self._accounts.get(_as_read(name), set()) - {person_id})

    def include(self, person: User) -> bool:
        return self.another_has(person.get_full_name(), person.pk)


def _as_read(name: str) -> str:
    """Without case, width, spaces, punctuation and characters that do not show."""
    plain = unicodedata.normalize("NFKC", name).casefold()
    # The Hangul fillers are letters that print as nothing.
    return "".join(letter for letter in plain if letter.isalnum() and letter not in "\u115f\u1160")
