"""Matches what the settings name with what the packs offer, so that a misspelled setting is not silently ignored."""

import difflib
import warnings
from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path

from therapist.assembly.idle import idle, own_columns
from therapist.assembly.manifests import laid_over
from therapist.assembly.registry import Registry
from therapist.assembly.unread import unread, unread_in
from therapist.contracts.faults import Fault
from therapist.contracts.pack import MANIFEST, Pack
from therapist.contracts.protocols import Language
from therapist.contracts.settings import Settings
from therapist.errors import DictionaryError, SettingsError, TherapistWarning
from therapist.files.tables import table_files
from therapist.released.tables import CUES, NOW_RULES

SAMPLE = 1 << 16  # bytes of a dictionary that tell its script
ENCODINGS = ("utf-8", "utf-16", "cp949")
MOST_WARNINGS = 10
BUILT_IN = ("therapist.", "therapist_plugins.")
NAMED_PARTS = (
    "therapist_vocabularies",
    "therapist_proposers",
    "therapist_models",
    "therapist_witnesses",
    "therapist_recoveries",
)


def check_choices(
    settings: Settings,
    languages: Sequence[Language],
    registry: Registry,
    rule_ids: Callable[[], Iterable[Collection[str]]],
) -> None:
    def names(*hooks: str) -> set[str]:
        return {part.name for each in languages for hook in hooks for part in registry.collect(hook, language=each)}

    _among("variant", settings.variant, {name for each in languages for name in each.pack.dictionaries})
    _among("source", settings.source, {name for each in languages for name in each.pack.sources})
    plain = {"unnamed", "rules", CUES, *NOW_RULES, *(info.name for info in registry.plugins)}
    plain |= {name for each in languages for name in each.pack.table_names} if settings.off else set()
    if not plain.issuperset(settings.off):
        # One configuration may serve runs in different languages, so the tables of every pack count.
        plain |= {name for pack in registry.packs.values() for name in pack.table_names}
        plain |= names(*NAMED_PARTS)
        strangers, ids = [name for name in settings.off if name not in plain], set[str]()
        for more in rule_ids() if strangers else ():
            ids.update(more)
            if ids.issuperset(strangers):
                break
        for name in (name for name in strangers if name not in ids):
            close = [f"did you mean the rule {each}? " for each in difflib.get_close_matches(name, ids, 1, 0.8)]
            others = f"{''.join(close)}besides the rules' ids, there are: {', '.join(sorted(plain))}"
            raise SettingsError(f"there is no plugin, table or method {name!r}, and no such rule; {others}")
    if settings.filters:
        _among("filter", settings.filters, names("therapist_filters"))
    faults = ignored(settings, [each.code for each in languages], registry)
    for code in (each.code for each in languages):
        pack, folders = with_overlays(registry.packs[code], settings, [each.code for each in languages], registry.packs)
        faults += own_columns(
            path for folder in folders[pack.folder not in settings.pack :] for path in table_files(folder)
        )
    rest = [f"and {len(faults) - MOST_WARNINGS} more, which `therapist tables check` lists"]
    for message in [*map(str, faults[:MOST_WARNINGS]), *rest * (len(faults) > MOST_WARNINGS)]:
        warnings.warn(message, TherapistWarning, stacklevel=3)


def ignored(settings: Settings, codes: Sequence[str], registry: Registry, thorough: bool = False) -> list[Fault]:
    """What users wrote to no effect, in their folders and packs. `thorough` looks at the built-in packs too."""
    faults: list[Fault] = []
    used: list[Path] = []
    other_plugins = any(not info.origin.startswith(BUILT_IN) for info in registry.plugins)
    for code in codes:
        pack, folders = with_overlays(registry.packs[code], settings, codes, registry.packs, faults)
        whole = (thorough or pack.folder in settings.pack or not pack.default) and (pack.folder / MANIFEST).is_file()
        own = [folder for folder in folders[1:] if folder.resolve() != pack.folder.resolve()]
        for folder in [pack.folder] * (pack.folder in settings.pack) + own:
            faults += unread_in(folder, pack, registry.packs | registry.installed_packs, other_plugins)
        faults += idle(pack, folders, whole) if own or whole else ()
        used += folders[1:]
    for folder in settings.tables:
        faults += unread(folder, used, registry.packs, thorough)
    return sorted(set(faults))


def with_overlays(
    pack: Pack, settings: Settings, codes: Sequence[str], installed: Collection[str], faults: list[Fault] | None = None
) -> tuple[Pack, list[Path]]:
    """The pack with the user's manifests laid over it, and its folders of tables, its own first."""
    folders = list(filter(None, (overlay_for(pack.code, folder, codes, installed) for folder in settings.tables)))
    for folder in folders:
        pack = laid_over(pack, folder, [] if faults is None else faults)
    return pack, [pack.folder, *folders]


def owner_of_dictionary(path: Path, packs: Sequence[Pack]) -> str:
    """The code of the language in whose script a dictionary is written."""
    if len(packs) == 1:
        return packs[0].code
    try:
        with (path.with_suffix(".dic") if path.suffix == ".aff" else path).open("rb") as file:
            sample = file.read(SAMPLE)
    except OSError as error:
        raise DictionaryError(f"{path}: {error.strerror}") from error
    marked = sample[:2] in (b"\xff\xfe", b"\xfe\xff")
    texts = (sample.decode(encoding, "replace") for encoding in ENCODINGS if marked == (encoding == "utf-16"))
    lines = min(texts, key=lambda text: text.count("\ufffd")).splitlines()

    def share(pack: Pack) -> int:
        script = pack.script
        return sum(script.units(line[:1]).lower()[:1] in set(script.letters) for line in lines)

    return max(packs, key=share).code


def owner_of_tables(folder: Path, codes: Sequence[str], installed: Collection[str]) -> str | None:
    """The code of the language whose tables lie directly in a folder."""
    if not (has_tables := bool(table_files(folder))) and not (folder / MANIFEST).is_file():
        return None
    if folder.resolve().name in installed:
        return folder.resolve().name
    if len(codes) == 1:
        return codes[0]
    if not has_tables:
        return None
    homes = " or ".join(f"{folder / code}" for code in codes)
    raise SettingsError(f"{folder}: which language are these tables for? Give --lang, or move them to {homes}")


def overlay_for(code: str, folder: Path, codes: Sequence[str], installed: Collection[str]) -> Path | None:
    """A user's folder holds a folder for each language, or the tables of one."""
    if not folder.is_dir():
        raise SettingsError(f"{folder}: no such folder of tables")
    if (folder / code).is_dir():
        return folder / code
    return folder if owner_of_tables(folder, codes, installed) == code else None


def _among(what: str, chosen: tuple[str, ...], offered: set[str]) -> None:
    for name in chosen:
        if name not in offered:
            raise SettingsError(f"there is no {what} {name!r}; there are: {', '.join(sorted(offered)) or 'none'}")
