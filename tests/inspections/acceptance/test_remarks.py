from inspections.acceptance.assessment import assess
from inspections.acceptance.remarks import remarks_on
from inspections.documents.kinds.lots import describe
from inspections.register.models import Project
from inspections.register.services.pieces import edit_piece_type
from inspections.workflows import lots
from inspections.workflows import site_records as site
from tests.support.site import erect, finish, small_storey


def test_each_remark_says_who_accepted_it_or_why_nobody_need(world, client):
    crew, by = erect(small_storey(world, walls=1)), {"by": world.engineer}
    lot, node = finish(crew), crew.works.nodes[0].node
    site.cancel(crew.shift("bedding", 1), reason="Rain", **by)
    site.withdraw_record(site.count_at_node(node, "threads", [0, 3, 3, 3], by=crew.inspector), reason="Slip", **by)
    edit_piece_type(crew.works.pieces[0].piece_type, demould_strength=25, **by)
    for doubt in assess(lot).doubts:
        lots.endorse(lot, doubt.matter, by=world.supervising, grounds="Drawing 21, revision B")

    found = assess(lot)
    remarks = remarks_on(found)
    assert found.verdict == "pass"
    assert "“Exposed threads are not from 1 to 4: 0 3 3 3”, was taken back" in remarks[0].text.en
    assert [remark.text.en for remark in remarks[1:] if remark.because] == [
        "Conduits and their connections: 3 marked as not applying",
        "Flush with its neighbour, concealed wall: 1 marked as not applying",
    ]
    accepted = [remark.text.en for remark in remarks if not remark.because]
    assert any("was changed after a piece of it was made or inspected" in text for text in accepted)
    assert any("Rain" in text for text in accepted)
    assert all(text.endswith("Accepted by p1-supervising: Drawing 21, revision B") for text in accepted)
    client.force_login(world.viewer)
    assert "revision B" in client.get(lot.get_absolute_url()).text
    assert "revision B" in client.get(f"/api/v1/lots/{lot.pk}/").text
    assert "revision B" in repr(describe(lot, Project.objects.get()).annexes)
