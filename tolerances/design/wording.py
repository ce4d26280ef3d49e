"""Formulas and tables in the words of their quantities, for a reader who does not know the pack's symbols."""

import ast
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from tolerances.design.format import Derived
from tolerances.design.notation import typeset
from tolerances.design.rules import Topic
from tolerances.formulas import Formula
from tolerances.text import Text

_CHOICE = Text("（{test}时取 {body}，否则取 {orelse}）", "({body} if {test}, otherwise {orelse})")
_NOT = Text("非“{what}”", "not “{what}”")
_AND, _OR = Text("，且", " and "), Text("，或", " or ")
# Such as “(0 if none)”, which is for whoever enters the value.
_HINT = re.compile(r"（[^（）]*填[^（）]*）| \([^()]* if none\)")


def in_words(formula: Formula, topic: Topic) -> Text:
    stated = ((topic.owner_of(name) or topic).values.get(name) for name in sorted(formula.names))
    choices = {key: label for value in stated if value for key, label in value.choices.items()}
    return worded(formula, lambda name: topic.describe(name)[0], choices)


def worded(formula: Formula, name_of: Callable[[str], Text], choices: Mapping[str, Text]) -> Text:
    zh, en = (_Worded(formula, name_of, choices, language).written() for language in ("zh", "en"))
    return Text(zh, en)


def figures(quantity: Derived) -> str:
    """A derived quantity's table or cases, as the pack has them."""
    cells = _cells(quantity.table or quantity.cases) if quantity.formula is None else [quantity.formula.source]
    return typeset("; ".join(cells))


def _cells(table: Mapping[Any, Any]) -> Iterator[str]:
    for key, cell in table.items():
        inner = _cells(cell) if isinstance(cell, Mapping) else None
        yield from (f"{key} {one}" for one in inner) if inner else [f"{key} → {cell}"]


class _Worded(ast.NodeTransformer):
    """Wording takes the place of a name, which `ast.unparse` prints as it is."""

    def __init__(
        self, formula: Formula, name_of: Callable[[str], Text], choices: Mapping[str, Text], language: str
    ) -> None:
        self.formula, self.name_of, self.choices, self.language = formula, name_of, choices, language

    def written(self) -> str:
        return typeset(self._text(ast.parse(self.formula.source, mode="eval").body))

    def _text(self, node: ast.AST) -> str:
        return ast.unparse(self.visit(node))

    def _say(self, text: Text) -> str:
        return str(getattr(text, self.language))

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id not in self.formula.names:
            return node
        return ast.Name(_HINT.sub("", self._say(self.name_of(node.id))))

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        return self.visit_Name(ast.Name(ast.unparse(node)))

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        label = self.choices.get(node.value) if isinstance(node.value, str) else None
        return ast.Name(self._say(label)) if label else node

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        parts = {name: self._text(getattr(node, name)) for name in ("test", "body", "orelse")}
        return ast.Name(self._say(_CHOICE).format(**parts))

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.AST:
        parts = [f"({self._text(one)})" if isinstance(one, ast.BoolOp) else self._text(one) for one in node.values]
        return ast.Name(self._say(_AND if isinstance(node.op, ast.And) else _OR).join(parts))

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        if isinstance(node.op, ast.Not):
            return ast.Name(self._say(_NOT).format(what=self._text(node.operand)))
        return self.generic_visit(node)
