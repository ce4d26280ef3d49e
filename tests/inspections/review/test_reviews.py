from decimal import Decimal

import pytest

from inspections.core import audit
from inspections.core.errors import Conflict, HoldPointError, NotAllowed, Refusal
from inspections.register.services import pieces, places
from inspections.review.design import design_of
from inspections.review.models import DesignPart, Review
from inspections.review.queries import Result, Standing, State, pour_blockers
from inspections.review.services import comments, values
from inspections.review.services.reviews import Judged, judge_items, run_review, set_hold
from inspections.workflows.production import pour_batch
from tests.support.design import designed_keys, sample
from tests.support.register import make_world
from tests.support.review import enter_sound_design, judge_the_rest, passed_review
from tolerances.errors import InputError

HOOPS = "cecs-dry/6.4.15/hoop-spacing-max"
LAYOUT = "cecs-dry/6.1.8/layout"


@pytest.fixture
def wall(world):
    return world.piece()


@pytest.fixture
def building(world, wall):
    return enter_sound_design(world)


def review_again(world, keep_rulings=True):
    return run_review(world.storey().building, by=world.engineer, drawings="B", keep_rulings=keep_rulings)


def items(review):
    return {item.outcome.key: item for found in Standing(review).items.values() for item in found}


def state(review):
    return Standing(review).state


def judge(review, rule, result, by, reference="结施-03", comment="意见"):
    return judge_items(items(review)[rule].part, by=by, judged=[Judged(rule, result, reference, comment)])


def answer_and_close(world, comment):
    comments.reply(comment, by=world.engineer, text="已修改")
    return comments.close(comment, by=world.supervising, text="同意", reference="结施 B 版")


@pytest.mark.parametrize("standard", designed_keys())
def test_a_sound_design_passes_and_a_planted_one_fails_on_exactly_its_breaches(db, standard):
    world = make_world(standard=standard, factory=False)
    world.piece()
    review = passed_review(world)
    assert state(review) == State.PASSED
    assert Standing(review).counts.keys() <= {"pass", "not-applicable"}

    planted = set()
    for part in design_of(review.building).parts:
        if part.record and part.topic.level in ("joint", "member"):
            changes, broken = sample(standard)[part.topic.key]["breaches"][0]
            values.edit_part(part.record, by=world.engineer, values=changes)
            planted |= {(part.key, f"{standard}/{key}") for key in broken}
    again = review_again(world)
    found = [item for part in Standing(again).items.values() for item in part]
    assert {(item.part.key, item.outcome.key) for item in found if item.verdict in ("fail", "warn")} == planted
    assert {comment.rule for comment in again.building.review_comments.all()} == {
        item.outcome.key for item in found if item.verdict == "fail"
    }
    assert state(again) == State.FAILED
    assert list(audit.alterations(world.project)) == []


def test_a_building_with_nothing_entered_is_not_checked_and_cannot_be_judged_to_conform(world, wall):
    review = review_again(world)
    assert state(review) == State.INCOMPLETE
    assert items(review)["awaited:vertical-joint"].verdict == "incomplete"
    for rule in (HOOPS, "awaited:vertical-joint"):
        with pytest.raises(Refusal, match="cannot be given that judgement"):
            judge(review, rule, Result.CONFORMS, world.engineer)
    with pytest.raises(Refusal, match="Say why"):
        judge(review, HOOPS, Result.NOT_APPLICABLE, world.engineer, comment=" ")
    judge(review, HOOPS, Result.NOT_APPLICABLE, world.engineer)
    assert items(review)[HOOPS].verdict == "not-applicable"


def test_a_review_waits_for_the_reviewer(world, building):
    review = review_again(world)
    assert state(review) == State.INCOMPLETE
    with pytest.raises(Refusal, match="Name the drawing"):
        judge(review, LAYOUT, Result.CONFORMS, world.engineer, reference="")
    assert state(judge_the_rest(review, world.supervising)) == State.PASSED


def test_a_warning_never_fails_and_takes_a_note(world, wall, building):
    values.set_type_values(wall.piece_type, by=world.engineer, values={"roughness": "5"})
    review = judge_the_rest(review_again(world), world.engineer)
    judge(review, "cecs-dry/6.5.5/roughness-min-advised", Result.NOTED, world.engineer)
    assert (state(review), Standing(review).counts["warn"]) == (State.PASSED, 1)
    assert not building.review_comments.exists()


def test_sizes_come_from_the_piece_type_and_cannot_be_contradicted(world, wall):
    with pytest.raises(Refusal, match="Change it on the piece type") as refused:
        values.set_type_values(wall.piece_type, by=world.engineer, values={"thickness": "250"})
    assert refused.value.field == "thickness"
    part = values.set_type_values(wall.piece_type, by=world.engineer, values={"thickness": "200.0", "hoop_bar": "8"})
    assert part.values == {"hoop_bar": "8"}
    assert items(review_again(world))["cecs-dry/4.1.2/grade-min"].outcome.value == "30"


def test_a_bad_value_stores_nothing_and_a_blank_takes_one_away(world, building):
    with pytest.raises(InputError, match="Height of the building"):
        values.set_values(building, by=world.engineer, values={"breadth_m": "20", "height_m": "tall"})
    part = values.set_values(building, by=world.engineer, values={"height_m": ""})
    assert (part.values["breadth_m"], "height_m" in part.values, part.drawing) == ("9", False, "结施-01")


@pytest.mark.parametrize("change", ["value", "piece type", "new type", "joint removed", "drawing"])
def test_a_review_goes_stale_and_keeps_what_it_found(world, wall, change):
    review, by = passed_review(world), world.engineer
    before = [part.results for part in review.parts.all()]
    joint = DesignPart.objects.get(topic="floor-tie")
    {
        "value": lambda: values.set_type_values(wall.piece_type, by=by, values={"hoop_spacing": "150"}),
        "piece type": lambda: pieces.edit_piece_type(wall.piece_type, by=by, thickness=Decimal(160)),
        "new type": lambda: world.piece("Q2", piece_type=world.piece_type("NQ-2")),
        "joint removed": lambda: values.remove_part(joint, by=by),
        "drawing": lambda: values.edit_part(joint, by=by, values={}, drawing="结施-09 B"),
    }[change]()
    assert state(review) == State.STALE
    assert [part.results for part in review.parts.all()] == before
    with pytest.raises(Conflict, match="have changed"):
        judge(review, LAYOUT, Result.CONFORMS, by)


def test_what_a_review_does_not_use_leaves_it_current(world, wall):
    review = passed_review(world)
    pieces.edit_piece_type(wall.piece_type, by=world.engineer, demould_strength=Decimal(22))
    other = places.add_storey(
        places.add_building(world.project, by=world.engineer, code="2"), by=world.engineer, name="1"
    )
    world.piece("Q2", storey=other, piece_type=world.piece_type("NQ-2"))
    assert state(review) == State.PASSED


def test_judgements_are_kept_only_when_asked_and_only_for_unchanged_parts(world, wall):
    first = passed_review(world)
    values.set_type_values(wall.piece_type, by=world.engineer, values={"hoop_spacing": "150"})
    second = review_again(world)
    assert (state(first), state(second)) == (State.SUPERSEDED, State.PASSED)
    assert items(second)[LAYOUT].ruling.original == items(first)[LAYOUT].ruling
    values.set_values(first.building, by=world.engineer, values={"height_m": "50"})
    assert state(judge_the_rest(review_again(world), world.engineer)) == State.PASSED
    assert Review.objects.get(number=3).parts.first().rulings.filter(carried_from__isnull=False).count() == 0
    assert state(review_again(world, keep_rulings=False)) == State.INCOMPLETE


def test_a_computed_breach_governs_until_it_is_corrected_answered_and_closed(world, wall, building):
    values.set_type_values(wall.piece_type, by=world.engineer, values={"hoop_spacing": "250"})
    review = judge_the_rest(review_again(world), world.engineer)
    review = review_again(world)
    comment = building.review_comments.get()
    assert comment.text["en"] == "The design has 250 mm; the standard requires ≤ 200 mm."
    with pytest.raises(Refusal, match="cannot be given"):
        judge(review, HOOPS, Result.CONFORMS, world.engineer)
    with pytest.raises(Refusal, match="Record the designer's reply"):
        comments.close(comment, by=world.supervising, text="同意", reference="B")
    with pytest.raises(Conflict, match="has not cleared"):
        answer_and_close(world, comment)

    values.set_type_values(wall.piece_type, by=world.engineer, values={"hoop_spacing": ""})
    review_again(world)
    with pytest.raises(Conflict, match="has not cleared"):
        answer_and_close(world, comment)

    values.set_type_values(wall.piece_type, by=world.engineer, values={"hoop_spacing": "200"})
    corrected = review_again(world)
    assert state(corrected) == State.FAILED
    with pytest.raises(Refusal, match="another reviewer"):
        comments.close(comment, by=world.engineer, text="同意", reference="B")
    answer_and_close(world, comment)
    assert state(corrected) == State.PASSED
    with pytest.raises(Conflict, match="already closed"):
        comments.reply(comment, by=world.engineer, text="再答")


def test_a_judged_breach_is_not_hidden_by_judging_again_or_reviewing_again(world, wall):
    review = passed_review(world)
    judge(review, LAYOUT, Result.DOES_NOT_CONFORM, world.engineer)
    judge(review, LAYOUT, Result.CONFORMS, world.engineer)
    assert state(review) == State.FAILED
    later = judge_the_rest(review_again(world, keep_rulings=False), world.engineer)
    assert state(later) == State.FAILED
    answer_and_close(world, review.building.review_comments.get())
    assert state(later) == State.PASSED


def test_closing_a_judged_comment_settles_its_item(world, wall):
    review = passed_review(world)
    judge(review, LAYOUT, Result.DOES_NOT_CONFORM, world.engineer)
    answer_and_close(world, review.building.review_comments.get())
    assert (items(review)[LAYOUT].ruling.created_by, state(review)) == (world.supervising, State.PASSED)


def test_a_failure_by_an_unconfirmed_formula_can_be_settled_on_the_designers_calculation(world, building):
    tension = {"earthquake": False, "N": "-400", "M": "200", "V": "100"}
    values.set_values(building, by=world.engineer, topic="wall-section", name="J1", values=tension)
    review = judge_the_rest(review_again(world), world.engineer)
    assert state(review) == State.FAILED
    answer_and_close(world, building.review_comments.get(rule="cecs-dry/6.4.4/tension"))
    assert (state(review), items(review)["cecs-dry/6.4.4/tension"].outcome.verdict) == (State.PASSED, "fail")


def test_removing_a_failed_joint_leaves_its_comment_open(world, building):
    joint = values.set_values(building, by=world.engineer, topic="floor-tie", name="J2", values={"tie_bars": "1"})
    review_again(world)
    values.remove_part(joint, by=world.engineer)
    assert state(judge_the_rest(review_again(world), world.engineer)) == State.FAILED


def test_a_piece_kind_that_the_standard_does_not_cover_is_listed_and_not_passed(world):
    slab = world.piece(piece_type=world.piece_type("DB-1", kind="slab")).piece_type
    listed = passed_review(world).parts.get(name="DB-1")
    assert (listed.topic, listed.verdicts) == ("", {})
    with pytest.raises(Refusal, match="no design rules"):
        values.set_type_values(slab, by=world.engineer, values={})


def test_the_hold_point_waits_for_a_passed_and_current_review(world, wall):
    assert pour_blockers([wall]) == {}
    set_hold(world.project, by=world.engineer, required=True)
    assert "has not been reviewed" in pour_blockers([wall])[wall.pk][0].message
    review = passed_review(world)
    assert pour_blockers([wall]) == {}
    values.set_values(review.building, by=world.engineer, values={"height_m": "70"})
    assert pour_blockers([wall])[wall.pk][0].record == review
    with pytest.raises(Refusal, match="Say why"):
        set_hold(world.project, by=world.engineer, required=False)
    set_hold(world.project, by=world.engineer, required=False, reason="超限审查已通过")
    assert pour_blockers([wall]) == {}


def test_the_factory_cannot_pour_until_the_review_has_passed(world, works):
    piece = works.piece()
    batch = works.batch(piece)
    works.prepare(piece)
    set_hold(world.project, by=world.engineer, required=True)
    with pytest.raises(HoldPointError, match="has not been reviewed"):
        pour_batch(batch, by=world.inspector, air_temperature=Decimal(20))
    passed_review(world)
    assert pour_batch(batch, by=world.inspector, air_temperature=Decimal(20)).poured_at


def test_each_act_needs_its_role(world, wall, building):
    review = review_again(world)
    judge(review, LAYOUT, Result.DOES_NOT_CONFORM, world.supervising)
    comment = building.review_comments.get()
    for act in (
        lambda by: values.set_values(building, by=by, values={}),
        lambda by: values.set_type_values(wall.piece_type, by=by, values={}),
        lambda by: values.remove_part(DesignPart.objects.first(), by=by),
        lambda by: run_review(building, by=by, drawings="A"),
        lambda by: judge(review, LAYOUT, Result.CONFORMS, by),
        lambda by: comments.close(comment, by=by, text="同意", reference="B"),
        lambda by: set_hold(world.project, by=by, required=True),
    ):
        with pytest.raises(NotAllowed):
            act(world.inspector)
    with pytest.raises(NotAllowed):
        comments.reply(comment, by=world.viewer, text="答复")


def test_a_buildings_missing_height_cannot_be_marked_not_applicable(world):
    review = run_review(world.storey().building, by=world.engineer, drawings="A")
    waived = Judged("cecs-dry/6.1.2/height-m-max", "not-applicable", comment="Not on the drawings")
    with pytest.raises(Refusal, match="cannot be given that judgement"):
        judge_items(review.parts.get(key="building"), by=world.engineer, judged=[waived])
