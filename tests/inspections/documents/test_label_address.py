import io

import pytest
from pypdf import PdfReader

from inspections.documents.label_contents import labels_pdf
from inspections.documents.labels import is_local


@pytest.mark.parametrize("host", ["localhost:8000", "LOCALHOST.", "qa.localhost", "127.0.1.1", "[::1]:80", "0.0.0.0"])
def test_every_spelling_of_this_machine_is_local(host):
    assert is_local(f"http://{host}/tablet/")
    assert not is_local("https://192.168.1.20/localhost")


@pytest.mark.parametrize(("origins", "warned"), [([], True), (["https://192.168.1.20:8443"], False)])
def test_a_label_printed_on_the_server_takes_its_network_address_or_warns(world, settings, origins, warned):
    settings.PUBLIC_URL, settings.NETWORK_ORIGINS = "", origins
    pdf = labels_pdf(world.piece(), by=world.engineer, base_url="http://127.0.0.1:8000/", layout="roll")
    assert ("localhost" in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()) == warned
