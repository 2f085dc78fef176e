"""The installed LibreOffice, and whether it can run an extension that is written in Python.

A distribution's build embeds the system's Python, which takes its library from the first `python3` on PATH. If that
is a virtual environment's, `uno` is not found. LibreOffice fails there before any extension runs, and says nothing.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

PROGRAM_FOLDERS = (
    "/usr/lib/libreoffice/program",
    "/Applications/LibreOffice.app/Contents/MacOS",
    r"C:\Program Files\LibreOffice\program",
)
SYSTEM_PYTHON = "/usr/bin/python3"


def unopkg() -> str | None:
    return _program("unopkg")


def own_environment() -> dict[str, str]:
    """Ours, changed so that LibreOffice finds its own Python."""
    if not _embeds_system_python():
        return dict(os.environ)
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONHOME"}
    return environment | {"PATH": os.pathsep.join([os.path.dirname(SYSTEM_PYTHON), *os.get_exec_path()])}


def missing_bindings() -> str:
    """What to do if LibreOffice has no Python at all; else nothing."""
    if _embeds_system_python() and not _finds_uno(own_environment()):
        return "LibreOffice cannot run Python: install python3-uno (Debian, Ubuntu) or libreoffice-pyuno (Fedora)."
    return ""


def misleading_shell() -> str:
    """Why a LibreOffice that is started with this environment would lack the extension; else nothing."""
    if not _embeds_system_python() or _finds_uno(dict(os.environ)) or missing_bindings():
        return ""
    cause = f"the first python3 on PATH is {shutil.which('python3')}, as when a virtual environment is active"
    command = f"PATH={os.path.dirname(SYSTEM_PYTHON)}:$PATH soffice"
    if os.environ.get("PYTHONHOME"):
        cause, command = "PYTHONHOME is set", f"env -u PYTHONHOME {command}"
    return (
        f"LibreOffice will not load Therapist if you start it from this shell, because {cause}. "
        f"Start it from the desktop's menu, or with: {command}"
    )


def _program(name: str) -> str | None:
    return shutil.which(name) or shutil.which(name, path=os.pathsep.join(PROGRAM_FOLDERS))


def _embeds_system_python() -> bool:
    """LibreOffice's own builds have a `python` beside their other programs."""
    program = _program("soffice") if sys.platform == "linux" and os.path.exists(SYSTEM_PYTHON) else None
    folder = Path(program).resolve().parent if program else None
    return folder is not None and folder.name == "program" and not (folder / "python").exists()


def _finds_uno(environment: dict[str, str]) -> bool:
    """Under a bare name, the system's Python looks for its library just as the embedded one does."""
    command = ["python3", "-c", "import uno"]
    return not subprocess.run(command, executable=SYSTEM_PYTHON, env=environment, capture_output=True).returncode
