"""The factory's line: batches, castings, pours, sets, curing, demoulding, release and loading."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from decimal import Decimal
from functools import cache
from typing import Any
from uuid import UUID

from django.utils import translation

from inspections.core.access import ENGINEERS, FIELD_STAFF, has_role
from inspections.core.errors import Blocker
from inspections.core.models import Inspectable, Scope, Supply, User
from inspections.core.wording import both
from inspections.factory import strength
from inspections.factory.models import Batch, BatchMaterial, CuringLog, Delivery, DeliveryItem, EmbeddedPlate, Mould
from inspections.factory.proof import Proof
from inspections.factory.queries import hold_point_settings
from inspections.factory.rules.cast_in import REINFORCEMENT
from inspections.factory.rules.concrete import demould_strength_blockers
from inspections.factory.rules.mould import is_sized, suits
from inspections.lab.models import MaterialKind, MaterialLot, Purpose, SetVerdict
from inspections.lab.models.specimens import GRADE_CHOICES
from inspections.lab.queries import clearances, sets_for
from inspections.register.models import Piece, Stage
from inspections.review.queries import pour_blockers as design_review_blockers
from inspections.sheets.blanks import Limits
from inspections.tablet.work.acts import DONE, TaskSource
from inspections.tablet.work.in_hand import IN_THE_FACTORY, workplaces_of
from inspections.tablet.work.order import GONE, LOADING, OPEN, POURED, Task, in_stages
from inspections.tablet.work.sheets import Blanks
from inspections.tablet.work.weather import pour_blanks
from tolerances.numbers import plain


class FactoryTasks(TaskSource):
    def __init__(self, subjects: Collection[Inspectable], person: User, blanks: Blanks) -> None:
        super().__init__(subjects, person, blanks)
        places = workplaces_of(person)
        self._factories = {one.pk: one for one in places if not one.is_project and has_role(person, one, *FIELD_STAFF)}
        pieces = [one for one in subjects if isinstance(one, Piece) and one.factory_id in self._factories]
        self._pieces = {piece.pk: piece for piece in pieces if piece.stage in IN_THE_FACTORY}
        self._batches = [one for one in subjects if isinstance(one, Batch)]
        self._proof = Proof(self._pieces)
        self._stops = _in_both_languages(self._known_stops)
        self._sets = strength.sets_wanted_by(self._batches)
        ids = [batch.pk for batch in self._batches]
        untested = sets_for(ids, purpose=Purpose.ACCEPTANCE).filter(verdict=SetVerdict.AWAITED)
        self._awaited = set(untested.values_list("taken_for", flat=True))
        self._logged = set(CuringLog.objects.filter(batch__in=ids).values_list("batch", flat=True))
        self._lots = defaultdict(list)
        for batch_id, lot_id in BatchMaterial.objects.filter(batch__in=ids).values_list("batch", "material_lot"):
            self._lots[batch_id].append(lot_id)
        loaded = DeliveryItem.objects.filter(piece__in=self._pieces, delivery__dispatched_at=None)
        self._loaded = dict(loaded.values_list("piece", "delivery"))
        self._clearances = clearances(
            one for one in subjects if isinstance(one, MaterialLot) and one.scope_id in self._factories
        )
        self._kind_name = cache(lambda kind: both(MaterialKind(kind).label).as_json())

    def of(self, subject: Inspectable) -> Iterable[Task]:
        if isinstance(subject, Batch):
            return self._on_batch(subject)
        if isinstance(subject, Delivery) and subject.factory_id in self._factories:
            return [_step("dispatch", bool(subject.dispatched_at))]
        return self._on_piece(self._pieces[subject.pk]) if subject.pk in self._pieces else ()

    def about(self, subject: Inspectable) -> dict[str, Any]:
        if isinstance(subject, Batch):
            return self._about_batch(subject)
        if isinstance(subject, Delivery):
            return {"stage": GONE if subject.dispatched_at else LOADING, "about": subject.vehicle}
        if isinstance(subject, EmbeddedPlate):
            return {"piece": subject.piece_id}
        if isinstance(subject, MaterialLot) and subject.pk in self._clearances:
            return {
                "material": self._kind_name(subject.kind),
                "state": self._clearances[subject.pk].state,
                "is_reinforcement": subject.kind in REINFORCEMENT,
            }
        if piece := self._pieces.get(subject.pk):
            casting = self._proof.castings.get(piece.pk)
            return {
                "factory": piece.factory and piece.factory.code,
                "batch": casting and casting.batch_id,
                "mould": casting and casting.mould_id,
                "delivery": self._loaded.get(piece.pk),
                "stops": self._stops.get(piece.pk, []),
            }
        return {}

    def shared(self) -> dict[str, Any]:
        moulds = [one for one in self.subjects if isinstance(one, Mould)]
        types = {piece.piece_type for piece in self._pieces.values() if piece.stage == Stage.PLANNED}
        customers = defaultdict(list)
        for supply in Supply.objects.filter(factory__in=self._factories).select_related("scope"):
            customers[supply.factory_id].append(supply.scope)
        line = {
            "factories": {one.code: self._about_factory(one, customers[pk]) for pk, one in self._factories.items()},
            "types": {
                str(one.pk): {
                    "grade": one.grade_mpa,
                    "is_sized": is_sized(one),
                    "moulds": [mould.pk for mould in moulds if suits(mould, one)],
                }
                for one in types
            },
        }
        return {"line": line}

    def _known_stops(self) -> dict[UUID, Iterable[Blocker]]:
        """What the app cannot work out from its subjects: the design review, and the strength for demoulding."""
        proof = self._proof
        cast = [piece for piece in proof.pieces if piece.stage == Stage.CAST]
        return {
            **design_review_blockers(piece for piece in proof.pieces if piece.stage == Stage.PLANNED),
            **{piece.pk: demould_strength_blockers(proof, piece, piece.scope.today(), note="") for piece in cast},
        }

    def _on_piece(self, piece: Piece) -> Iterator[Task]:
        if piece.stage == Stage.PLANNED and piece.pk not in self._proof.castings:
            yield _step("casting", False)
        if not piece.has_reached(Stage.DEMOULDED):
            yield _step("demoulding", False)
        if piece.stage != Stage.RELEASED and piece.factory and has_role(self.person, piece.factory, *ENGINEERS):
            yield _step("release", False)
        if piece.pk not in self._loaded:
            yield _step("loading", False)

    def _on_batch(self, batch: Batch) -> Iterator[Task]:
        plans = self._sets[batch.pk]
        yield from (_batch_set(values, wanted) for values, wanted in plans)
        wanted = {values["purpose"]: count for values, count in plans}
        # Its pieces may yet be added with no signal.
        if batch.poured_at is None and not any(values["required_mpa"] for values, _count in plans[:1]):
            wanted[Purpose.DEMOULD] = 1
        yield from _batch_steps(batch, wanted, is_staff=batch.scope_id in self._factories)

    def _about_batch(self, batch: Batch) -> dict[str, Any]:
        return {
            "stage": POURED if batch.poured_at else OPEN,
            "about": f"{batch.mix} · C{batch.grade} · {batch.shift}",
            "plan": {name: getattr(batch, name) for name in Batch.PLAN} | {"volume": plain(batch.volume)},
            "lots": self._lots[batch.pk],
            "started_at": batch.created_at,
            "has_log": batch.pk in self._logged,
            "is_awaited": batch.pk in self._awaited,
        }

    def _about_factory(self, factory: Scope, projects: list[Scope]) -> dict[str, Any]:
        """With what the app needs to start a batch or a delivery."""
        limits, settings = Limits(factory), hold_point_settings(factory)
        grade = next((batch.grade for batch in self._batches if batch.scope_id == factory.pk), GRADE_CHOICES[0][0])
        batch = Batch(scope=factory, grade=grade, volume=Decimal(1))
        wanted = {Purpose.DEMOULD: 1, Purpose.ACCEPTANCE: strength.sets_needed(batch, limits.pack), Purpose.RELEASE: 0}
        return {
            "name": factory.name,
            "grades": [one for one, _name in GRADE_CHOICES],
            "projects": [self._for_new_delivery(factory, project) for project in projects],
            "hold_points": {"pour": settings.pour, "demould": settings.demould},
            "volume_per_set": plain(strength.volume_per_set(limits.pack)),
            "batch_tasks": self._tasks_of_new(batch, limits, _batch_steps(batch, wanted, is_staff=True)),
            "pour_blanks": pour_blanks(batch, limits, self.blanks),
        }

    def _for_new_delivery(self, factory: Scope, project: Scope) -> dict[str, Any]:
        tasks = self._tasks_of_new(
            Delivery(scope=project, factory=factory), Limits(project), [_step("dispatch", False)]
        )
        return {"code": project.code, "name": project.name, "delivery_tasks": tasks}

    def _tasks_of_new(self, subject: Inspectable, limits: Limits, acts: Iterable[Task]) -> list[dict[str, Any]]:
        stages = [form.stage for form in limits.forms(subject) if form.stage not in subject.derived_stages]
        blanks = [blank for stage in stages if (blank := limits.blank(subject, stage)) and blank.lines]
        sheets = [Task("sheet", blank.stage, True, details={"blank": self.blanks.add(blank)}) for blank in blanks]
        if hold_point_settings(subject.workplaces()[-1]).short_way:
            for task in sheets:
                task.details["short"] = True
        return [task.to_json() for task in in_stages(subject, [*sheets, *acts])]


def _step(kind: str, is_done: bool) -> Task:
    return Task(kind, kind, not is_done, DONE * is_done)


def _batch_steps(batch: Batch, wanted: dict[Any, int], *, is_staff: bool) -> Iterator[Task]:
    if is_staff:
        yield Task("batch-lots", "lots")
        yield _step("pouring", bool(batch.poured_at))
    yield Task("batch-sets", "sets", any(wanted.values()), details={"sets": wanted})
    yield Task("curing", "curing")


def _batch_set(values: dict[str, Any], wanted: int) -> Task:
    """One set, with a date or a strength of its own."""
    required = values["required_mpa"]
    fixed = values | {"required_mpa": plain(Decimal(required)) if required else ""}
    details = {"set": fixed, "wanted": wanted, "stages": []}
    return Task("batch-set", f"set-{values['purpose']}", wanted > 0, details=details)


def _in_both_languages(read: Callable[[], dict[UUID, Iterable[Blocker]]]) -> dict[UUID, list[dict[str, str]]]:
    def messages(language: str) -> dict[UUID, list[str]]:
        with translation.override(language):
            return {pk: [one.message for one in blockers] for pk, blockers in read().items()}

    chinese, english = messages("zh-hans"), messages("en")
    return {pk: [{"zh": zh, "en": en} for zh, en in zip(chinese[pk], english[pk], strict=True)] for pk in english}


SOURCE = FactoryTasks
