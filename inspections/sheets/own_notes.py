"""Notes that the system writes where people write plain text.

Each is stored in both languages, whoever caused it, and shown in one.
"""

from tolerances.text import Text

FROM_SET = Text("取自试件", "From specimen set")
SET_CHANGED = Text("试件结果已变更", "The result changed for specimen set")
MORE_READINGS = Text("追加了测温值。", "More readings were logged.")
CHOSEN_AT_SET_UP = Text("建立构件厂时选定。", "Chosen when the factory was set up.")
_ALL = (FROM_SET, SET_CHANGED, MORE_READINGS, CHOSEN_AT_SET_UP)


def stored(note: Text, code: str = "") -> str:
    return f"{note.zh} / {note.en} {code}".strip()


def worded(text: str) -> Text:
    """A stored note by language. A person's own words are the same in both."""
    for note in _ALL:
        # 0.1.0 stored some in the language of whoever caused them.
        if text == note.en:
            return note
        if text.startswith(start := stored(note)):
            return Text(note.zh + text.removeprefix(start), note.en + text.removeprefix(start))
    return Text(text, text)
