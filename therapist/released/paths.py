"""Lets a module that has moved be imported by the path that it had in the first release."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each old module, and those that now hold its names.
MOVED = {
    "results": ("contracts.results",),
    "settings": ("contracts.settings",),
    "documents.archive": ("documents.office.archive", "documents.office.container", "documents.office.elements"),
    "documents.docx": ("documents.office.docx",),
    "documents.hwpx": ("documents.office.hwpx",),
    "documents.odt": ("documents.office.odt",),
    "documents.paragraphs": ("documents.office.paragraphs",),
    "framework": (),
    "framework.choices": ("assembly.choices",),
    "framework.hookspecs": ("contracts.hookspecs",),
    "framework.pack": ("contracts.pack",),
    "framework.parts": ("contracts.parts", "contracts.proposals"),
    "framework.registry": ("assembly.registry",),
    "framework.script": ("contracts.script",),
    "hosts.ibus.hanja": ("hosts.ime.hanja",),
    "lattice.findings": ("decision.findings",),
    "lexicon.automaton": ("contracts.automaton",),
    "ranking.context": ("ranking.trained",),
    "ranking.counts": ("lexicon.counts",),
    "ranking.frequencies": ("lexicon.frequencies",),
    "ranking.letters": ("lexicon.letters",),
    "ranking.neighbours": ("decision.neighbours",),
    "tables.checking": ("evaluation.checking",),
    "tables.examples": ("evaluation.examples",),
    "tables.faults": ("contracts.faults",),
    "tables.names": ("contracts.names",),
}


class OldPaths:
    """A finder and loader for `sys.meta_path`. Python asks it last, so it costs other imports nothing."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != "therapist" or old not in MOVED:
            return None
        return ModuleSpec(name, self, is_package=not MOVED[old])  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for new in MOVED[module.__name__.partition(".")[2]]:
            names: dict[str, Any] = vars(import_module(f"therapist.{new}"))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("__")})


def install() -> None:
    sys.meta_path.append(OldPaths())
