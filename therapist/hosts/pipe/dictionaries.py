"""What hunspell's -d means: the first dictionary of each language is its base, and the others add to it."""

import os
from collections.abc import Sequence
from pathlib import Path

from therapist import Settings, Therapist
from therapist.api.settings import updated
from therapist.hosts.pipe.additions import Additions

DEFAULT_NAMES = ("", "default", "therapist")
ISPELL_NAMES = {"american": "en_US", "british": "en_GB", "canadian": "en_CA", "english": "en", "korean": "ko"}
SYSTEM_FOLDERS = ("/usr/share/hunspell", "/usr/share/myspell", "/usr/share/myspell/dicts")


def checker(settings: Settings, names: str, personal: Path | None) -> tuple[Therapist, Additions]:
    """Each of the names is a pack's variant, a path without its .dic, or a language."""
    added: dict[str, list[Path]] = {}
    if wanted := [ISPELL_NAMES.get(name, name) for name in names.split(",") if name not in DEFAULT_NAMES]:
        settings, added = _chosen(settings, wanted)
    if personal:
        settings = updated(settings, {"words": personal})
    additions = Additions(added, personal)
    return Therapist(settings=settings, plugins=[additions]), additions


def _chosen(settings: Settings, names: Sequence[str]) -> tuple[Settings, dict[str, list[Path]]]:
    usual = Therapist(settings=settings)
    owners = {variant: code for code, pack in usual.packs.items() for variant in pack.dictionaries}
    named, variants, paths = [], [], []
    for name in names:
        if (variant := name.replace("-", "_")) in owners:
            named.append(owners[variant])
            variants.append(variant)
        elif path := _file(name):
            paths.append(path)
        else:
            named.append(name)
    # A file belongs to the language in whose script it is written.
    every = {"lang": list(dict.fromkeys([*named, *usual.codes])), "variant": variants, "dictionary": paths}
    sorter = Therapist(settings=updated(settings, every)) if paths else None
    files = {code: own for code in sorter.codes if (own := sorter.dictionaries_for(code))} if sorter else {}
    chosen: dict[str, object] = {"dictionary": [own.pop(0) for code, own in files.items() if code not in named]}
    if named:
        chosen |= {"lang": list(dict.fromkeys([*named, *files])), "variant": variants}
    return updated(settings, chosen), files


def _file(name: str) -> Path | None:
    """An installed dictionary that has its own .aff is a language."""
    if (path := Path(f"{name}.dic")).is_file():
        return path
    folders = filter(None, (*os.environ.get("DICPATH", "").split(os.pathsep), *SYSTEM_FOLDERS))
    found = next((each for folder in folders if (each := Path(folder).expanduser() / path).is_file()), None)
    return found if found and not found.with_suffix(".aff").exists() else None
