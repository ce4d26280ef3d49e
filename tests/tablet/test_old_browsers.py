"""The app keeps to what Chromium 90 has. The lists name the likely slips, each with the version that brought it."""

import re

import pytest

from tests.support.app_files import STATIC

NEWER_SCRIPT = {
    r"(?<!\.)\.at\(": 92,
    r"\brandomUUID\b": 92,
    r"\bObject\.hasOwn\(": 93,
    r"\bstatic\s*\{": 94,
    r"\breportError\(": 95,
    r"\.findLast(Index)?\(": 97,
    r"\bstructuredClone\b": 98,
    r"\.showPicker\(": 99,
    r"\.roundRect\(": 99,
    r"\.throwIfAborted\(": 100,
    r"\.inert\b|\binert:": 102,
    r"\bAbortSignal\.\w+\(": 103,
    r"\.checkVisibility\(": 105,
    r":has\(": 105,
    r"\.to(Sorted|Reversed|Spliced)\(|\.with\(": 110,
    r"\.(is|to)WellFormed\(": 111,
    r"\bstartViewTransition\b": 111,
    r"[pP]opover\b": 114,
    r"\b(Object|Map)\.groupBy\(": 117,
    r"\bPromise\.(withResolvers|try)\(": 119,
    r"\bURL\.(canParse|parse)\(": 120,
    r"\bArray\.fromAsync\(": 121,
    r"\.(union|intersection|difference|symmetricDifference|isSubsetOf|isSupersetOf|isDisjointFrom)\(": 122,
    r"\.(keys|values|entries)\(\)\s*\.(map|filter|find|some|every|flatMap|reduce|forEach|toArray|take|drop)\(": 122,
    r"\bimport\b.*\bwith\s*\{": 123,
    r"\bRegExp\.escape\(": 136,
}
NEWER_STYLE = {
    r"@layer\b": 99,
    r"@media[^{]*[<>]": 104,
    r"[{;]\s*(translate|rotate|scale)\s*:": 104,
    r":has\(|:modal\b|@container\b|\dcq[whib]": 105,
    # Allowed straight after the same property in an older unit.
    r"(?<!vh; )(?<![\w-])[\w-]+:[^;{}]*\d[dsl]v[hw]": 108,
    r"color-mix\(|okl(ch|ab)\(|:nth-child\([^)]* of ": 111,
    r"&": 112,
    r"\bsubgrid\b": 117,
    r"light-dark\(": 123,
}


def newer_in(text, features):
    """Comments are passed over, and so is a line that asks first whether the browser supports it."""
    code = re.sub(r"@supports [^\n]*|/\*.*?\*/|(?<![:\"'`\\])//[^\n]*", "", text, flags=re.DOTALL)
    return [f"{found[0]} needs {version}" for slip, version in features.items() if (found := re.search(slip, code))]


@pytest.mark.parametrize(("pattern", "features"), [("*.js", NEWER_SCRIPT), ("*.css", NEWER_STYLE)], ids=["js", "css"])
def test_the_app_uses_nothing_newer(pattern, features):
    found = {path.name: newer_in(path.read_text(encoding="utf-8"), features) for path in STATIC.rglob(pattern)}
    assert {name: slips for name, slips in found.items() if slips} == {}


def test_a_slip_is_seen():
    assert newer_in("rows.at(-1); box(...at(0)); // findLast()", NEWER_SCRIPT) == [".at( needs 92"]
    assert newer_in("a { height: 100vh; height: 100dvh; }", NEWER_STYLE) == []
    assert len(newer_in("a:has(b) { height: 100dvh; }", NEWER_STYLE)) == 2
