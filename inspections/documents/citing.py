"""How one document cites its rules. A confirmed rule has no mark, and then nothing is said about sources."""

from inspections.core.models import Scope
from inspections.documents import wording
from inspections.documents.blocks import SHAPES_LEGEND, Words, joined
from inspections.register.confirmed import confirmed
from tolerances.format.schema import LotItem
from tolerances.lines import Line
from tolerances.pack import Pack
from tolerances.text import Text

_ADVICE = Text("[宜] 为推荐性规定。", "[should] marks a recommendation.")


class Citations:
    """Ask for the legends last: they depend on what was cited."""

    def __init__(self, scope: Scope, pack: Pack, *, always_named: bool = False) -> None:
        self._scope, self._pack = scope, pack
        # A pack that gathers several standards names the one that each rule is from.
        self._unnamed = "" if always_named or pack.confirm_first else pack.standard
        self._confirmed: set[str] | None = None
        self._marked = self._cleared = self._advises = False

    def of_line(self, line: Line) -> Text:
        self._advises |= line.force == "should"
        return self._cite(line, line.rule if self._has_the_confirmed_figures(line) else "")

    def of_item(self, item: LotItem, lot_kind: str) -> Text:
        return self._cite(item, f"lots:{lot_kind}/{item.key}")

    @property
    def sources_legend(self) -> Words:
        if self._marked or not self._cleared:
            return wording.SOURCES_LEGEND
        return _ADVICE if self._advises else ""

    @property
    def readings_legend(self) -> Text:
        return joined([SHAPES_LEGEND, wording.DEVIATIONS_LEGEND, self.sources_legend], "", " ")

    def _cite(self, rule: Line | LotItem, key: str) -> Text:
        if rule.provenance != "T" and self._confirmed is None:
            self._confirmed = set(confirmed(self._scope, self._pack))
        cleared = rule.provenance != "T" and key in (self._confirmed or ())
        self._cleared |= cleared
        self._marked |= rule.provenance != "T" and not cleared
        return wording.reference(rule, self._unnamed, confirmed=cleared)

    def _has_the_confirmed_figures(self, line: Line) -> bool:
        """A sheet that was judged before its figure was corrected prints the earlier one, so it keeps its mark."""
        rule, basis = self._pack.rules.get(line.rule), line.basis
        if basis and basis.kind in ("tightened", "loosened"):
            return True
        return (rule.corrected[1] if rule and rule.corrected else "") == (
            basis.note if basis and line.is_corrected else ""
        )
