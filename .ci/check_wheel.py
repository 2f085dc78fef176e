"""Tries an installed Therapist. A build whose compiler fails still succeeds, and must not pass for a fast one."""

import sys
from importlib import import_module
from pathlib import Path

import therapist

folders = {name: Path(str(import_module(name).__file__)).parent for name in ("therapist", "therapist_plugins")}
names = [
    ".".join((name, *path.relative_to(folder).with_suffix("").parts))
    for name, folder in folders.items()
    for path in folder.rglob("*.pxd")
]
plain = [name for name in names if str(import_module(name).__file__).endswith(".py")]
if plain or not names:
    sys.exit(f"not compiled: {', '.join(plain) or 'no .pxd file is installed'}")
fixed = therapist.Therapist().fix("맡은 역활을 다했다. Send it to my adress, please.")
if fixed != "맡은 역할을 다했다. Send it to my address, please.":
    sys.exit(f"wrongly corrected: {fixed!a}")
print(f"{len(names)} modules are compiled, and both languages work.")
