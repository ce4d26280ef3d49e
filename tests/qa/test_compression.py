import gzip

import pytest

GZIP = {"Accept-Encoding": "gzip"}


@pytest.mark.parametrize("address", ["/s/P1/", "/api/v1/projects/"])
def test_a_reply_is_compressed_unless_another_site_asked_for_it(client, world, address):
    client.force_login(world.engineer)
    own = client.get(address, headers=GZIP | {"Sec-Fetch-Site": "same-origin"})
    assert own["Content-Encoding"] == "gzip" and b"P1" in gzip.decompress(own.content)
    for headers in (GZIP | {"Sec-Fetch-Site": "cross-site"}, {}):
        plain = client.get(address, headers=headers)
        assert "Content-Encoding" not in plain and b"P1" in plain.content
