"""The parts of a daily backup: each is encrypted under the passphrase if there is one, and always shows damage.

An encrypted part is a 12-byte nonce, AES-256-GCM of the content with the part's name as associated data, and the tag.
A plain one is the content and its SHA-256.
"""

import hashlib
import hmac
import os
import unicodedata
from collections.abc import Iterable, Iterator
from typing import IO

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

from inspections.upkeep.backup_folder import CHUNK

_NONCE, _TAG, _SHA256 = 12, 16, 32


class Lock:
    def __init__(self, passphrase: str, series: str) -> None:
        # A Chinese input method may type the same letters at full width.
        typed = unicodedata.normalize("NFKC", passphrase).encode()
        self._key = Scrypt(series.encode(), 32, n=2**16, r=8, p=2).derive(typed) if passphrase else b""
        self._series = series

    def name_for(self, text: str) -> str:
        """The same for the same text in one series, and with a passphrase it tells nothing of the text."""
        return hmac.new(self._series.encode() + self._key, text.encode(), "sha256").hexdigest()[:40]

    def closed(self, source: IO[bytes], name: str) -> Iterator[bytes]:
        if not self._key:
            digest = hashlib.sha256()
            for chunk in _chunks(source):
                digest.update(chunk)
                yield chunk
            yield digest.digest()
            return
        nonce = os.urandom(_NONCE)
        cipher = Cipher(algorithms.AES(self._key), modes.GCM(nonce)).encryptor()
        cipher.authenticate_additional_data(name.encode())
        yield nonce
        yield from map(cipher.update, _chunks(source))
        yield cipher.finalize() + cipher.tag

    def open_into(self, target: IO[bytes], source: IO[bytes], name: str) -> None:
        """Raises ValueError for a damaged part, and then `target` must not be used."""
        ending = bytearray()
        if self._key:
            cipher = Cipher(algorithms.AES(self._key), modes.GCM(source.read(_NONCE))).decryptor()
            cipher.authenticate_additional_data(name.encode())
            target.writelines(map(cipher.update, _all_but(_TAG, source, ending)))
            try:
                cipher.finalize_with_tag(bytes(ending))
            except InvalidTag:
                raise ValueError(f"{name} is not as it was written") from None
        else:
            digest = hashlib.sha256()
            for chunk in _all_but(_SHA256, source, ending):
                digest.update(chunk)
                target.write(chunk)
            if digest.digest() != ending:
                raise ValueError(f"{name} is not as it was written")
        target.seek(0)


def _chunks(source: IO[bytes]) -> Iterable[bytes]:
    return iter(lambda: source.read(CHUNK), b"")


def _all_but(count: int, source: IO[bytes], ending: bytearray) -> Iterator[bytes]:
    """Leaves the last bytes in `ending`."""
    for chunk in _chunks(source):
        ending += chunk
        yield bytes(ending[:-count])
        del ending[:-count]
