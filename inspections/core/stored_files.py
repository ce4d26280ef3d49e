"""Checking the files that records name against the hashes that the ledger holds."""

import hashlib
import io
from collections.abc import Iterator
from typing import Any

from django.db.models import FileField
from django.utils.translation import gettext as _
from PIL import Image, ImageChops, ImageStat

from inspections.core.audit import Alteration, record_models
from inspections.core.models import Attachment, Scope
from inspections.core.pictures import THUMBNAIL_SIDE

# In levels of 255. JPEG's own loss stays well under it.
_LIKENESS = 4
_BLOCK = 8


def hash_fields(model: Any) -> dict[str, str]:
    """Each file field, and the one with its hash: `sha256` for `file`, and `x_sha256` for any other `x`."""
    names = [field.name for field in model._meta.concrete_fields if isinstance(field, FileField)]
    return {name: "sha256" if name == "file" else f"{name}_sha256" for name in names}


def altered_files(scope: Scope) -> Iterator[Alteration]:
    """Stored files that are missing, or no longer have the hash that the ledger holds."""
    for model in record_models():
        if not (fields := hash_fields(model)):
            continue
        for record in model.objects.filter(scope=scope).iterator():
            if not all(_is_intact(record, name, getattr(record, hashed)) for name, hashed in fields.items()):
                name = getattr(record, "name", record)
                message = _("The stored file “%(name)s” is missing or was altered.") % {"name": name}
                yield Alteration(model._meta.label_lower, record.pk, message)


def _is_intact(record: Any, name: str, sha256: str) -> bool:
    if not (stored := getattr(record, name)):
        return True
    try:
        if isinstance(record, Attachment) and name == "thumbnail" and not sha256:
            return _shows_its_picture(record)
        with stored.open("rb"):
            return bool(hashlib.file_digest(stored, "sha256").hexdigest() == sha256)
    except (OSError, ValueError, Image.DecompressionBombError):
        return False


def _shows_its_picture(photo: Attachment) -> bool:
    """Release 0.1.0 kept no hash of a thumbnail, so it is compared by sight with the picture, which has one."""
    with photo.picture.open("rb"), photo.thumbnail.open("rb"):
        whole, small = (Image.open(one, formats=["JPEG"]).convert("RGB") for one in (photo.picture, photo.thumbnail))
    whole.thumbnail((THUMBNAIL_SIDE, THUMBNAIL_SIDE))
    # Through JPEG as well, whose loss of fine colour would otherwise count as a difference.
    remade = io.BytesIO()
    whole.resize(small.size).save(remade, "JPEG", quality=85)
    difference = ImageChops.difference(Image.open(remade).reduce(_BLOCK), small.reduce(_BLOCK))
    return max(ImageStat.Stat(difference).mean) <= _LIKENESS
