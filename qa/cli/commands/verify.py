"""Check the ledger against the records and their files, or check a sealed PDF or dossier."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from qa.cli.support import language, open_database, progress, start_django
from qa.errors import CommandError
from tolerances.text import Text

if TYPE_CHECKING:
    from inspections.core.models import Scope
    from inspections.documents.seal import SealCheck

MAX_PDF_BYTES = 1 << 30

_INTACT = Text("{name}：完好。", "{name}: intact.")
_ALTERED = Text("{name}：已被改动。", "{name}: ALTERED.")
_SEALED_BY = Text(
    "签章单位：{owner}\n证书 SHA-256：{fingerprint}\n签章时间（签章方自述）：{at}\n签章声明：{statement}",
    "Sealed by: {owner}\nCertificate SHA-256: {fingerprint}\nSealed, by its own clock: {at}\nIt states: {statement}",
)
_TRUSTED = Text("该证书是指定信任的证书，或由其签发。", "The certificate is trusted: you gave it, or its issuer.")
_NOT_TOLD = Text(
    "该证书未受信任：任何人都能以任何名称生成证书。请用 --trust 指定从签章单位取得的证书。",
    "The certificate is not trusted: anyone can make one in any name. Give the issuer's own with --trust.",
)
_OTHER_SEAL = Text("签章所用的不是指定信任的证书。", "It was not sealed with a certificate that you trust.")
_HEAD_FOUND = Text("本机台账含有链头 {head}。", "This server's ledger holds the head {head}.")
_HEAD_LOST = Text("本机台账不含链头 {head}。", "This server's ledger does not hold the head {head}.")
_NO_HEAD = Text("签章中没有台账链头。", "The seal names no ledger head.")
_LEDGER = Text("{code}（台账链头 {head}）", "{code} (ledger head {head})")
_TOO_LARGE = Text("{name} 超过 1 GB，不是本系统签章的文件。", "{name} is over 1 GB, so it is none of our sealed PDFs.")
_NOTHING = Text("{folder} 中没有可校验的记录。", "There are no records to verify in {folder}.")
_CONTRADICTED = Text(
    "与记录不符、升级后已撤回的文件：{count} 份",
    "Documents withdrawn after an upgrade, as the record contradicts them: {count}",
)
_NEEDS_FILE = Text("--trust 和 --ledger 须与文件一起使用。", "--trust and --ledger go with a FILE.")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", nargs="?", type=Path, help="a sealed PDF or a dossier's ZIP")
    parser.add_argument(
        "--trust", metavar="CERTIFICATE", action="append", default=[], type=Path, help="PEM or DER; may be repeated"
    )
    parser.add_argument("--ledger", action="store_true", help="also look for the file's ledger heads in the database")


def run(arguments: Namespace) -> int:
    if arguments.file:
        return 0 if _check_file(arguments.file, arguments.trust, against_ledger=arguments.ledger) else 1
    if arguments.trust or arguments.ledger:
        raise CommandError(_say(_NEEDS_FILE))
    return 0 if _check_records() else 1


def _check_records() -> bool:
    start_django()
    from django.conf import settings
    from django.db import connection

    # A mistyped data folder must not come out as intact.
    if not connection.introspection.table_names():
        raise CommandError(_say(_NOTHING.format(folder=settings.DATA_DIR)))
    open_database()
    from inspections.core import ledger
    from inspections.core.models import Scope
    from inspections.documents.audit import altered_in

    scopes, found = list(Scope.objects.all()), []
    with progress("verify") as report:
        for done, scope in enumerate(scopes):
            report(done, len(scopes))
            found.append((_say(_LEDGER.format(code=scope.code, head=ledger.head(scope))), altered_in(scope)))
    for name, faults in found:
        _report(name, faults)
    _list_contradicted(scopes)
    return not any(faults for _, faults in found)


def _list_contradicted(scopes: list["Scope"]) -> None:
    """Nothing was tampered with, so these leave the exit code alone."""
    from inspections.documents.queries import contradicted

    listed = {document: report for scope in scopes for document, report in contradicted(scope)}
    if listed:
        print(_say(_CONTRADICTED.format(count=len(listed))))
    for document, report in listed.items():
        print(f"  {_plain(f'{document.scope.code} {document} {document.get_absolute_url()}')}")
        for cause in report.causes:
            print(f"    {_plain(cause.message)}")


def _check_file(path: Path, trust: list[Path], *, against_ledger: bool) -> bool:
    from inspections.documents.archive import check_dossier
    from inspections.documents.seal import check_seal, read_certificates

    trusted = [certificate for file in trust for certificate in read_certificates(file.read_bytes(), str(file))]
    with path.open("rb") as file:
        is_zip = file.read(2) == b"PK" or path.suffix.lower() == ".zip"
    if is_zip:
        seal, faults = check_dossier(path, trusted)
    elif path.stat().st_size > MAX_PDF_BYTES:
        raise CommandError(_say(_TOO_LARGE.format(name=path)))
    else:
        seal = check_seal(path.read_bytes(), trusted)
        faults = [seal.fault] if seal.fault else []
    remarks = []
    if seal and seal.fingerprint:
        details = {"owner": seal.owner, "fingerprint": seal.fingerprint, "statement": seal.statement}
        remarks.append(_SEALED_BY.format(at=seal.sealed_at, **{name: _plain(text) for name, text in details.items()}))
        if trusted and not seal.trusted:
            faults.append(_OTHER_SEAL)
        elif not seal.fault:
            remarks.append(_TRUSTED if seal.trusted else _NOT_TOLD)
        if against_ledger:
            _compare_heads(seal, remarks, faults)
    _report(str(path), [_say(fault) for fault in faults])
    for remark in remarks:
        print(_say(remark))
    return not faults


def _compare_heads(seal: "SealCheck", remarks: list[Text], faults: list[Text]) -> None:
    open_database()
    from inspections.documents.audit import heads_held

    heads = heads_held(seal.statement)
    remarks += [_HEAD_FOUND.format(head=head) for head, held in heads.items() if held]
    faults += [_HEAD_LOST.format(head=head) for head, held in heads.items() if not held] if heads else [_NO_HEAD]


def _report(name: str, faults: list[str]) -> None:
    print(_say((_ALTERED if faults else _INTACT).format(name=name)))
    for fault in faults:
        print(f"  {_plain(fault)}")


def _plain(text: str) -> str:
    """A file's own words must not pass for lines of this report."""
    return "".join(char if char.isprintable() else " " for char in text)


def _say(text: Text) -> str:
    return text.pick(language())
