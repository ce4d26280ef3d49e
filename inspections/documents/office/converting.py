"""A filled blank as a PDF, where LibreOffice is installed. No Django."""

import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import segno
from pypdf import PdfWriter

from tolerances.errors import InputError
from tolerances.text import Text

TIME_LIMIT_SECONDS = 120
_USUAL_PLACES = (
    r"C:\Program Files\LibreOffice\program\soffice.exe",
    "/Applications/LibreOffice.app/Contents/MacOS/soffice",
)
_FILTERS = {".xlsx": "calc_pdf_Export", ".docx": "writer_pdf_Export"}
_PDF_A = '{"SelectPdfVersion":{"type":"long","value":"2"}}'
# A second guard, behind the refusal of files that hold a macro or a link.
_SETTINGS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Security/Scripting">
<prop oor:name="DisableMacrosExecution"><value>true</value></prop>
<prop oor:name="BlockUntrustedRefererLinks"><value>true</value></prop>
<prop oor:name="DisableActiveContent"><value>true</value></prop>
</item></oor:items>"""
_QR_SIZE, _QR_MARGIN = 38.0, 14.0
_SLOW = Text(
    "LibreOffice 未能在 {seconds} 秒内生成 PDF。请重新运行。",
    "LibreOffice made no PDF within {seconds} seconds. Run it again.",
)
_FAILED = Text(
    "LibreOffice 未能生成 PDF。请确认已安装其 Calc 和 Writer 组件，然后重新运行。",
    "LibreOffice made no PDF. See that its Calc and Writer are installed, and run it again.",
)


def libreoffice() -> str | None:
    return next(filter(None, map(shutil.which, ("soffice", "libreoffice", *_USUAL_PLACES))), None)


def to_pdf(program: str, content: bytes, suffix: str) -> bytes:
    """In a profile that is thrown away, and with none of the server's secrets in its environment."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "profile/user").mkdir(parents=True)
        (folder / "profile/user/registrymodifications.xcu").write_text(_SETTINGS, encoding="utf-8")
        (source := folder / f"form{suffix}").write_bytes(content)
        command = [program, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--norestore"]
        command += ["--convert-to", f"pdf:{_FILTERS[suffix]}:{_PDF_A}", "--outdir", name, str(source)]
        kept = {key: value for key, value in os.environ.items() if key.upper() in ("PATH", "SYSTEMROOT", "LANG")}
        environment, quiet = kept | dict.fromkeys(("HOME", "TMPDIR", "TEMP"), name), subprocess.DEVNULL
        with subprocess.Popen(
            command, cwd=name, env=environment, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
        ) as process:
            try:
                process.wait(TIME_LIMIT_SECONDS)
            except subprocess.TimeoutExpired as error:
                _end(process)
                raise InputError(_SLOW.format(seconds=TIME_LIMIT_SECONDS)) from error
        if process.returncode or not (made := source.with_suffix(".pdf")).exists():
            raise InputError(_FAILED)
        return made.read_bytes()


def _end(process: subprocess.Popen[bytes]) -> None:
    """With its children: `soffice` only starts the real program."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], check=False)
    else:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


def with_qr_code(pdf: bytes, address: str) -> bytes:
    """In the bottom right corner of every page."""
    writer, matrix = (
        PdfWriter(clone_from=BytesIO(pdf), keep_initial_header=True),
        segno.make_qr(address, error="m").matrix,
    )
    dark = " ".join(f"{x} {-y - 1} 1 1 re" for y, row in enumerate(matrix) for x, on in enumerate(row) if on)
    unit = _QR_SIZE / len(matrix)
    for page in writer.pages:
        if (contents := page.get_contents()) is not None:
            corner = f"{page.mediabox.right - _QR_MARGIN - _QR_SIZE:.2f} {_QR_MARGIN + _QR_SIZE}"
            code = f"\nQ q 0 0 0 rg {unit:.4f} 0 0 {unit:.4f} {corner} cm {dark} f Q"
            contents.set_data(b"q\n" + contents.get_data() + code.encode())
            page.replace_contents(contents)
            page.compress_content_streams()
    writer.write(output := BytesIO())
    return output.getvalue()
