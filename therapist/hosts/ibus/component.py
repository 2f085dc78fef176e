"""Tells IBus about the engine."""

import os
import shlex
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from xml.etree import ElementTree

from platformdirs import user_config_path, user_data_path

from therapist import FileError
from therapist.api.files import write_bytes

BUS_NAME = "org.freedesktop.IBus.Therapist"
SYSTEM_FOLDER = Path("/usr/share/ibus/component")
VARIABLE = "IBUS_COMPONENT_PATH"
ENGINE = {
    "name": "therapist",
    "longname": "Therapist",
    "description": "Korean input with spelling suggestions",
    "language": "ko",
    "license": "MIT",
    "icon": "ibus-keyboard",
    "layout": "kr",
    "layout_variant": "kr104",  # makes the right Alt and Control keys 한/영 and 한자
    "symbol": "한",
    "icon_prop_key": "InputMode",
    "rank": "50",
}


def install(options: Sequence[str], system: bool) -> Path:
    """Write the component, whose command is `therapist ibus run` with these options."""
    command = shlex.join([sys.executable, "-P", "-m", "therapist", "ibus", "run", *options])
    about = {"name": BUS_NAME, "description": ENGINE["description"], "exec": command, "license": ENGINE["license"]}
    about |= {"version": version("spelling-therapist"), "author": "", "homepage": "", "textdomain": ""}
    component = ElementTree.Element("component")
    engine = ElementTree.SubElement(ElementTree.SubElement(component, "engines"), "engine")
    for parent, fields in ((component, about), (engine, ENGINE)):
        for name, value in fields.items():
            ElementTree.SubElement(parent, name).text = value
    ElementTree.indent(component)
    path, *environment = _files(system)
    write_bytes(path, ElementTree.tostring(component, "utf-8", xml_declaration=True))
    for file in environment:
        write_bytes(file, f'{VARIABLE}="{search_path()}"\n'.encode())
    return path


def uninstall(system: bool) -> None:
    for path in _files(system):
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise FileError(f"{path}: {error.strerror}") from error


def search_path() -> str:
    """IBus looks in no folder of the user's unless the variable names it, and then in no other."""
    folders = (os.environ.get(VARIABLE) or str(SYSTEM_FOLDER)).split(":")
    return ":".join(dict.fromkeys([*folders, str(_files(system=False)[0].parent)]))


def _files(system: bool) -> list[Path]:
    if system:
        return [SYSTEM_FOLDER / "therapist.xml"]
    return [user_data_path("ibus") / "component/therapist.xml", user_config_path("environment.d") / "therapist.conf"]
