"""The sections of a pack other than its rules."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from tolerances.errors import InputError
from tolerances.format.fields import Flag, Key, Name, Number, Provenance, Several, Short, Strict, Whole, Wording
from tolerances.format.rules import TableSpec, Tightening
from tolerances.text import Text

Status = Literal["draft", "provisional", "published", "company", "national"]
PackKey = Annotated[str, Field(pattern=r"^[a-z][a-z0-9-]*$", max_length=40)]
Count = Annotated[Whole, Field(ge=0, le=1_000_000)]
Version = Annotated[Whole, Field(ge=1, le=9999)]
Positive = Annotated[Number, Field(gt=0)]
Reference = Annotated[str, Field(max_length=170)]

_ONE_SOURCE = Text(
    "应给出 stage（可带 subject、rules、of、each）或 evidence（可带 params、of），二者取一。",
    "Give either a stage (with subject, rules, of and each as needed) or evidence (with params and of).",
)


class Fact(Strict):
    name: Wording
    unit: Short = ""
    type: Literal["number", "text", "flag"] = "number"
    choices: dict[Short, Wording] = {}


class Feature(Strict):
    name: Wording
    must_list: Several[Key] = ()


class Borrowing(Strict):
    version: Version
    note: Wording
    tables: Several[Key] = ()


class RoughFaces(Strict):
    factor: Annotated[Number, Field(gt=1, le=10)]
    tables: Several[Key]
    clause: Short


class FormSpec(Strict):
    like: Reference = ""
    name: Wording | None = None
    subject: Key | None = None
    stage: Key | None = None
    kinds: Several[Key] | None = None
    rules: Several[Reference] = ()
    without: Several[Reference] = ()
    note: Wording | None = None


class Form(Strict):
    key: str
    name: Wording
    subject: str
    stage: str
    kinds: tuple[str, ...]
    rules: tuple[str, ...]
    note: Wording | None


class SamplingSpec(Strict):
    name: Wording
    unit: Key
    percent: Annotated[Number, Field(ge=0, le=100)]
    minimum: Annotated[Count, Field(ge=1)]
    largest_lot: Annotated[Count, Field(ge=1)] | None = None
    # The kinds of piece that it draws from. By default, all.
    kinds: Several[Key] = ()
    cite: Wording | None = None
    clause: Short = ""
    provenance: Provenance = "T"
    note: Wording | None = None


class Sampling(SamplingSpec):
    key: str
    standard: str
    cite: Wording


class SpecimenPlan(Strict):
    name: Wording
    specimen: Literal["concrete-cube", "mortar-cube", "prism"]
    sets_per_shift: Count = 1
    minimum_per_storey: Count = 0
    volume_per_set: Positive | None = None
    age_days: Count = 28
    minimum_mpa: Positive | None = None
    margin_mpa: Number | None = None
    cite: Wording | None = None
    clause: Short
    provenance: Provenance = "T"
    note: Wording | None = None


class WaterTest(Strict):
    lot_area_m2: Positive
    area_per_place_m2: Positive
    min_place_area_m2: Positive | None = None
    min_flow: Positive | None = None
    min_hours: Positive | None = None
    cite: Wording | None = None
    clause: Short
    provenance: Provenance = "T"
    note: Wording | None = None


class Paper(Strict):
    """A document that the standard requires at acceptance."""

    name: Wording
    shelf: Key
    optional: Flag = False
    cite: Wording | None = None
    clause: Short
    provenance: Provenance = "T"
    note: Wording | None = None


class ItemSource(Strict):
    """Where a lot item's results come from. Once linked, `rules` and `of` hold full keys."""

    stage: Key | None = None
    # Other stages whose passing results answer the same rules.
    also: Several[Key] = ()
    subject: Key | None = None
    rules: Several[Reference] = ()
    of: Reference = "all"
    each: Flag = False
    evidence: Annotated[str, Field(pattern=r"^[a-z][a-z0-9_-]*$", max_length=60)] | None = None
    params: dict[Key, str | Flag | tuple[str, ...]] = {}

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        allowed = {"evidence", "params", "of"} if self.evidence else {"stage", "also", "subject", "rules", "of", "each"}
        if not (self.evidence or self.stage) or self.model_fields_set - allowed:
            raise InputError(_ONE_SOURCE)
        return self


class LotItemSpec(Strict):
    name: Wording
    requirement: Wording | None = None
    cite: Wording | None = None
    clause: Short = ""
    provenance: Provenance = "T"
    note: Wording | None = None
    source: ItemSource


class LotItem(LotItemSpec):
    key: str
    standard: str
    cite: Wording
    dominant: bool


class LotSpec(Strict):
    like: Reference = ""
    name: Wording | None = None
    prefix: Annotated[str, Field(pattern=r"^[0-9]{1,12}$")] | None = None
    kinds: Several[Key] | None = None
    dominant: Annotated[dict[Key, LotItemSpec], Field(max_length=100)] = {}
    general: Annotated[dict[Key, LotItemSpec], Field(max_length=100)] = {}
    without: Several[Key] = ()
    note: Wording | None = None


class LotPlan(Strict):
    key: str
    name: Wording
    prefix: str
    kinds: tuple[str, ...]
    items: tuple[LotItem, ...]
    note: Wording | None


class Vocabulary(Strict):
    facts: dict[Name, Fact] = {}
    features: dict[Key, Feature] = {}


class Document(Vocabulary):
    """One pack as it is written."""

    format: Literal["1"]
    key: PackKey
    version: Version
    name: Wording
    cite: Wording
    status: Status
    note: Wording | None = None
    extends: Annotated[str, Field(pattern=r"^[a-z][a-z0-9-]*@[0-9]{1,4}$")] | None = None
    # No lot is accepted until the S and U figures that it rests on are confirmed.
    confirm_first: Flag = False
    tighten: dict[Reference, Tightening] = {}
    borrows: dict[PackKey, Borrowing] = {}
    rough_faces: RoughFaces | None = None
    tables: Annotated[dict[Key, TableSpec], Field(max_length=300)] = {}
    forms: Annotated[dict[Key, FormSpec], Field(max_length=200)] = {}
    sampling: dict[Key, SamplingSpec] = {}
    specimens: dict[Key, SpecimenPlan] = {}
    water_test: WaterTest | None = None
    lots: Annotated[dict[Key, LotSpec], Field(max_length=20)] = {}
    dossier: dict[Key, Paper] = {}
    design: dict[str, Any] = {}
