"""The archive edition of the demo's finished storey, and PDF/A."""

import zipfile

import pytest

from inspections.core import attachments
from inspections.core.models import User
from inspections.documents.archive import VOLUMES
from inspections.documents.form import Form
from inspections.documents.seal import SealKey, check_seal
from inspections.documents.services.exports import file_paper
from inspections.register.models import Project
from tests.inspections.documents.test_every_form import describe_one_of_each_kind
from tests.support.attachments import photo
from tests.support.pdfa import issued, pdfa_faults
from tests.support.printed import pdf_pages, pdf_text
from tests.support.servers import Sites
from tests.support.volumes import FACTORY, SITE, outside_pdf

pytestmark = [pytest.mark.xdist_group("demo"), pytest.mark.once]
MOST_PAGES = 40


def file_drawings():
    """They go in a volume of their own, so the site's is as the demo made it."""
    by = User.objects.get(username="engineer")
    paper = file_paper(Project.objects.get(code="DEMO"), by=by, shelf="design", title="结施 <01> & 𠮷")
    for scan in (outside_pdf(), photo()):
        attachments.attach(paper, scan, by=by, name="scan")


@pytest.fixture(scope="module")
def members(demo_template, tmp_path_factory):
    sites, path = Sites(tmp_path_factory), tmp_path_factory.mktemp("archive") / "1F.zip"
    site = sites.make(demo_template)
    site.call(file_drawings)
    said = site.command("export", "archive", "--project", "DEMO", "--storey", "2#1F", "--out", str(path)).stdout
    site.command("verify", str(path), "--ledger")
    forms = site.call(describe_one_of_each_kind)
    with zipfile.ZipFile(path) as archive:
        yield {name: archive.read(name) for name in archive.namelist()} | {"said": said, "forms": forms}
    sites.clear()


def test_the_finished_storey_meets_its_check_in_at_most_40_pages(members):
    assert "×" not in members["said"] + pdf_text(members[VOLUMES])
    site, factory = pdf_pages(members[SITE]), pdf_text(members[FACTORY])
    assert len(site) <= MOST_PAGES
    assert all(title in "".join(site[1:3]) for title in ("检验批质量验收记录", "隐蔽工程验收记录", "出厂合格证"))
    assert "草稿" not in "".join(site) + factory and "未予归档" not in site[-1]
    assert "模具" in factory and "ZJ-1102" not in "".join(site), "No mortar of that lot went into the storey"


def test_volumes_and_issued_files_are_pdfa_and_their_seals_hold(members, tmp_path):
    ours = {name: pdf for name, pdf in members.items() if name.endswith(".pdf") and "结施" not in name}
    key = SealKey.generate("示例")
    ours |= {kind: issued(Form.from_json(form), key) for kind, form in members["forms"].items()}
    assert len(ours) > 40 and not any(check_seal(pdf).fault for pdf in ours.values())
    assert list(pdfa_faults(ours | {"outside": outside_pdf()}, tmp_path)) == ["outside"]
