"""Builds the .oxt, which names the Python that runs this code, and hands it to LibreOffice's unopkg."""

import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib.metadata import version
from pathlib import Path

from therapist import TherapistError
from therapist.api.files import write_bytes
from therapist.hosts.worker import client

IDENTIFIER = "org.therapist.libreoffice"
SOURCES = Path(__file__).with_name("extension")
FILES = ("META-INF/manifest.xml", "description.xml", "Linguistic.xcu", "therapist_checker.py")
PROGRAM_FOLDERS = (
    "/usr/lib/libreoffice/program",
    "/Applications/LibreOffice.app/Contents/MacOS",
    r"C:\Program Files\LibreOffice\program",
)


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


def _unopkg(shared: bool, action: str, *arguments: str) -> None:
    program = shutil.which("unopkg") or shutil.which("unopkg", path=os.pathsep.join(PROGRAM_FOLDERS))
    if not program:
        raise TherapistError("LibreOffice's unopkg was not found; add it to PATH, or use 'therapist libreoffice build'")
    if not shared and hasattr(os, "geteuid") and os.geteuid() == 0:
        raise TherapistError("LibreOffice installs nothing for root alone; run this as yourself, or add --shared")
    # LibreOffice finds its Python through PATH, where an active virtual environment would come first.
    ours = Path(sys.executable).parent if sys.prefix != sys.base_prefix else None
    path = os.pathsep.join(folder for folder in os.get_exec_path() if Path(folder) != ours)
    command = [program, action, *["--shared"] * shared, *arguments]
    done = subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        env=os.environ | {"PATH": path},
    )
    if done.returncode:
        advice = "Close LibreOffice first. On Debian and Ubuntu it needs python3-uno." if action == "add" else ""
        raise TherapistError(f"unopkg failed: {' '.join((done.stderr + done.stdout).split())} {advice}".rstrip())
