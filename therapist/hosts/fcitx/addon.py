"""Compiles the engine against the Fcitx that is installed, and tells Fcitx about it."""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_data_path

from therapist import FileError, TherapistError
from therapist.api.files import write_bytes

SOURCE = Path(__file__).with_name("engine") / "engine.cpp"
LIBRARIES = ("Fcitx5Core", "json-c")
REMEDY = "on Debian and Ubuntu: apt install fcitx5 libfcitx5core-dev libjson-c-dev g++ pkg-config"
ADDON = """[Addon]
Name=Therapist
Category=InputMethod
Version={version}
Type=SharedLibrary
Library={library}
OnDemand=True
"""
INPUT_METHOD = """[InputMethod]
Name=Therapist
Icon=input-keyboard
Label=한
LangCode=ko
Addon=therapist
"""


def install(flags: Sequence[str]) -> Path:
    """Build an engine that runs `therapist session` with these flags. If that fails, an earlier one stays as it is."""
    library, addon, input_method = _files()
    write_bytes(library, _compile([sys.executable, "-P", "-m", "therapist", "session", *flags]))
    # Fcitx looks for libraries in no folder of the user's, but it takes a whole path, to which it adds the suffix.
    path = str(library.with_suffix("")).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    write_bytes(addon, os.fsencode(ADDON.format(version=version("spelling-therapist"), library=f'"{path}"')))
    write_bytes(input_method, INPUT_METHOD.encode())
    return library


def uninstall() -> None:
    for path in _files():
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise FileError(f"{path}: {error.strerror}") from error
    with suppress(OSError):
        _files()[0].parent.rmdir()


def missing() -> list[str]:
    """The programs and libraries that installing needs and cannot find."""
    if programs := [name for name in ("fcitx5", _compiler()[0], "pkg-config") if not shutil.which(name)]:
        return programs
    return [name for name in LIBRARIES if subprocess.run(["pkg-config", "--exists", name]).returncode]


def _compiler() -> list[str]:
    return shlex.split(os.environ.get("CXX", "")) or ["c++"]


def _compile(command: Sequence[str]) -> bytes:
    if lacking := missing():
        raise TherapistError(f"the Fcitx engine cannot be built without {', '.join(lacking)}; {REMEDY}")
    # In octal, any byte of a path is safe in a C string.
    words = ",".join('"' + "".join(f"\\{byte:03o}" for byte in os.fsencode(word)) + '"' for word in command)
    libraries = shlex.split(_output(["pkg-config", "--cflags", "--libs", *LIBRARIES]))
    with tempfile.TemporaryDirectory() as folder:
        built = Path(folder, "engine.so")
        options = ["-std=c++20", "-shared", "-fPIC", f"-DTHERAPIST_COMMAND={words}", "-o", str(built)]
        _output([*_compiler(), *options, str(SOURCE), *libraries])
        return built.read_bytes()


def _output(command: Sequence[str]) -> str:
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode:
        lines = done.stderr.strip().splitlines() or [f"status {done.returncode}"]
        cause = next((line for line in lines if "error" in line), lines[-1])
        raise TherapistError(f"{command[0]} could not build the Fcitx engine: {cause}")
    return done.stdout


def _files() -> tuple[Path, Path, Path]:
    folder = user_data_path("fcitx5")
    return folder / "therapist/libtherapist.so", folder / "addon/therapist.conf", folder / "inputmethod/therapist.conf"
