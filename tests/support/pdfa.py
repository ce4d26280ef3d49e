"""Asks veraPDF, once for all files, since Java is slow to start."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest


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
