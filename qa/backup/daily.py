"""Write one daily backup into its folder, copying only the files that are not there yet, and thin out the old ones."""

import errno
import json
import os
import shutil
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.utils import timezone

from inspections.upkeep.backup_folder import HEADER, RECORDS, copies_of, copy_path, number_of, paths_in
from qa.backup.archive import MANIFEST, Report, add_keys, add_tables, stored_files, written_whole
from qa.backup.locking import Lock

FORMAT = "precast-qa-backup/2"
# The backups may share a disk with the records, which must never be the ones that find it full.
SPARE_BYTES = 200 * 2**20


@dataclass
class _Copies:
    folder: Path
    lock: Lock
    by_name: dict[str, str] = field(default_factory=dict)
    size: int = 0

    def add(self, name: str) -> None:
        size, changed_at = default_storage.size(name), default_storage.get_modified_time(name)
        copy = self.lock.name_for(f"{name}\n{size}\n{changed_at.timestamp()}")
        path = self.folder / copy_path(copy)
        if not path.exists():
            require_room(self.folder, size)
            path.parent.mkdir(parents=True, exist_ok=True)
            with default_storage.open(name) as source, written_whole(path) as file:
                file.writelines(self.lock.closed(source, copy))
        self.by_name[name] = copy
        self.size += size


def write_daily(folder: Path, passphrase: str, series: str, report: Report = lambda done, total: None) -> Path:
    lock, made_at = Lock(passphrase, series), timezone.localtime()
    copies = _Copies(folder, lock)
    require_room(settings.DATA_DIR, 0)
    # The plain records stay on the data's own disk, and have no name there.
    with TemporaryFile(dir=settings.DATA_DIR) as records:
        with ZipFile(records, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            manifest = add_tables(archive, report)
            rows = sum(manifest["rows"].values())
            for name in stored_files():
                try:
                    copies.add(name)
                except FileNotFoundError:
                    # A job may take back a file that it had half made. It is another matter if the disk has gone.
                    if default_storage.exists(name):
                        raise
                report(rows + len(copies.by_name), 0)
            add_keys(archive)
            archive.writestr(MANIFEST, json.dumps(manifest | {"files": len(copies.by_name), "copies": copies.by_name}))
        require_room(folder, records.tell())
        records.seek(0)
        header = {
            "format": FORMAT,
            "made_at": made_at.isoformat(),
            "series": series,
            "encrypted": bool(passphrase),
            "check": lock.name_for(HEADER),
            "files": len(copies.by_name),
            "bytes_of_files": copies.size,
        }
        number = max(map(number_of, paths_in(folder)), default=0) + 1
        target = folder / f"{number:06}-{made_at:%Y%m%d-%H%M}.zip"
        with written_whole(target) as file, ZipFile(file, "w") as backup:
            backup.writestr(HEADER, json.dumps(header, indent=1))
            backup.writestr("copies.txt", "\n".join(copies.by_name.values()))
            with backup.open(RECORDS, "w", force_zip64=True) as member:
                member.writelines(lock.closed(records, RECORDS))
    return target


def thin_out(folder: Path, keep: int) -> None:
    for old in [*paths_in(folder)[:-keep], *folder.glob("*.partial")]:
        old.unlink()
    # If a backup cannot be read, nothing says which copies it needs, so all stay until its turn comes.
    with suppress(BadZipFile, KeyError, ValueError):
        needed = {folder / copy for backup in paths_in(folder) for copy in copies_of(backup)}
        for copy in folder.glob("files/*/*"):
            if copy not in needed:
                copy.unlink()


def require_room(folder: Path, size: int) -> None:
    if shutil.disk_usage(folder).free < size + SPARE_BYTES:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), str(folder))
