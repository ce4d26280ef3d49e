"""Asks veraPDF, once for all files, since Java is slow to start."""

import json
import os
import shutil
import subprocess
from datetime import date
from pathlib import Path

import pytest

from inspections.documents.pdf import render_pdf
from inspections.documents.printing import Issue, Printing, Signed
from inspections.documents.seal import seal_pdf
from tests.support.printed import picture


def issued(form, key):
    signatures = {signer.key: Signed("签名", date(2026, 1, 1), picture()) for signer in form.signers}
    issue = Issue(1, "https://qa.example/status/1/", ())
    printing = Printing(signatures=signatures, issue=issue, read_photo=lambda key: picture())
    return seal_pdf(render_pdf(form, printing).content, key, form.number)


def pdfa_faults(files, folder):
    """For each {name: content}, the rules of PDF/A-2b that it breaks. Files that pass are left out."""
    if not (program := os.environ.get("VERAPDF") or shutil.which("verapdf")):
        pytest.skip("veraPDF is not installed. conda-forge has it; VERAPDF names one that is not on the path.")
    names = {f"{index}.pdf": name for index, name in enumerate(files)}
    for short, name in names.items():
        (folder / short).write_bytes(files[name])
    # conda-forge's Java lies beside it.
    environment = os.environ | {"PATH": f"{Path(program).parent}{os.pathsep}{os.environ['PATH']}"}
    environment["JAVA_OPTS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
    command = [program, "--flavour", "2b", "--format", "json", *(str(folder / short) for short in names)]
    jobs = json.loads(subprocess.run(command, capture_output=True, env=environment).stdout)["report"]["jobs"]
    assert len(jobs) == len(files)
    faults = {}
    for job in jobs:
        [result] = job["validationResult"]
        if not result["compliant"]:
            broken = [f"{rule['clause']} {rule['description']}" for rule in result["details"]["ruleSummaries"]]
            faults[names[Path(job["itemDetails"]["name"]).name]] = broken
    return faults
