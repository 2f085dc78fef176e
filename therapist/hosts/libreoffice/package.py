"""Builds the .oxt, which names the Python that runs this code, and hands it to LibreOffice's unopkg."""

import io
import json
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from importlib.metadata import version
from pathlib import Path

from therapist import TherapistError
from therapist.api.files import write_bytes
from therapist.hosts.libreoffice.office import missing_bindings, own_environment, unopkg
from therapist.hosts.worker import client

IDENTIFIER = "org.therapist.libreoffice"
SOURCES = Path(__file__).with_name("extension")
FILES = ("META-INF/manifest.xml", "description.xml", "Linguistic.xcu", "therapist_checker.py")


def build(path: Path) -> None:
    # -E: LibreOffice points PYTHONHOME and PYTHONPATH at its own Python.
    command = [sys.executable, "-E", "-P", "-m", "therapist.hosts.worker"]
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in FILES:
            text = (SOURCES / Path(name).name).read_text("utf-8")
            archive.writestr(name, text.replace("@VERSION@", version("spelling-therapist")))
        archive.writestr("pythonpath/therapist_client.py", Path(client.__file__).read_bytes())
        archive.writestr("pythonpath/therapist_command.py", f"COMMAND = {json.dumps(command, ensure_ascii=False)}\n")
    write_bytes(path, data.getvalue())


def install(shared: bool) -> None:
    with tempfile.TemporaryDirectory() as folder:
        build(Path(folder, "therapist.oxt"))
        _unopkg(shared, "add", "--force", str(Path(folder, "therapist.oxt")))


def uninstall(shared: bool) -> None:
    _unopkg(shared, "remove", IDENTIFIER)


def is_installed() -> bool:
    """For this user, or for all. One whose installation failed half-way is listed too, as not registered."""
    listings = (_run(shared, "list", IDENTIFIER).stdout for shared in (False, True))
    return any(set(re.findall(r"is registered: (\w+)", listing)) == {"yes"} for listing in listings)


def _unopkg(shared: bool, action: str, *arguments: str) -> None:
    if unopkg() and not shared and hasattr(os, "geteuid") and os.geteuid() == 0:
        raise TherapistError("LibreOffice installs nothing for root alone; run this as yourself, or add --shared")
    done = _run(shared, action, *arguments)
    if done.returncode:
        advice = (missing_bindings() or "Close LibreOffice first.") if action == "add" else ""
        raise TherapistError(f"unopkg failed: {' '.join((done.stderr + done.stdout).split())} {advice}".rstrip())


def _run(shared: bool, action: str, *arguments: str) -> "subprocess.CompletedProcess[str]":
    if not (program := unopkg()):
        raise TherapistError("LibreOffice's unopkg was not found; add it to PATH, or use 'therapist libreoffice build'")
    return subprocess.run(
        [program, action, *["--shared"] * shared, *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        env=own_environment(),
    )
