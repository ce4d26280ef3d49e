"""The parts that every page is made of. docs/architecture.md shows how they fit."""

from inspections.pages.kit.adding import Adder
from inspections.pages.kit.cells import Badge, Link, badge
from inspections.pages.kit.editing import EditPage, FormPage, PostAction
from inspections.pages.kit.forms import DateField, DateTimeField, Form, form_for
from inspections.pages.kit.lists import ListPage
from inspections.pages.kit.page import Action, Page
from inspections.pages.kit.plugins import Buttons, Group, MenuEntry, Panel
from inspections.pages.kit.tables import Column, Table, fields

__all__ = [
    "Action",
    "Adder",
    "Badge",
    "Buttons",
    "Column",
    "DateField",
    "DateTimeField",
    "EditPage",
    "Form",
    "FormPage",
    "Group",
    "Link",
    "ListPage",
    "MenuEntry",
    "Page",
    "Panel",
    "PostAction",
    "Table",
    "badge",
    "fields",
    "form_for",
]
