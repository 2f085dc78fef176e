"""Matches what the settings name with what the packs offer, so that a misspelled setting is not silently ignored."""

from pathlib import Path
from typing import TYPE_CHECKING

from therapist.errors import DictionaryError, SettingsError
from therapist.tables.sheets import SUFFIXES

if TYPE_CHECKING:
    from therapist.corrector import Therapist

SAMPLE = 1 << 16  # bytes of a dictionary that tell its script
ENCODINGS = ("utf-8", "utf-16", "cp949")
NAMED_PARTS = ("therapist_vocabularies", "therapist_proposers", "therapist_models", "therapist_recoveries")


def check_choices(therapist: "Therapist") -> None:
    settings = therapist.settings
    languages = [therapist.language(code) for code in therapist.codes]
    _among("variant", settings.variant, {name for each in languages for name in each.pack.dictionaries})
    _among("source", settings.source, {name for each in languages for name in each.pack.sources})
    plain = {"unnamed", *(info.name for info in therapist.registry.plugins)}
    plain |= {name for each in languages for name in each.pack.table_names} if settings.off else set()
    if not plain.issuperset(settings.off):
        # One configuration may serve runs in different languages, so the tables of every pack count.
        plain |= {name for pack in therapist.registry.packs.values() for name in pack.table_names}
        parts = {part.name for each in languages for hook in NAMED_PARTS for part in each.collect(hook)}
        _among("plugin, table or method", settings.off, plain | parts)
    if settings.filters:
        _among("filter", settings.filters, {f.name for each in languages for f in each.collect("therapist_filters")})


def owner_of_dictionary(therapist: "Therapist", path: Path) -> str:
    """The code of the language in whose script a dictionary is written."""
    if len(therapist.codes) == 1:
        return therapist.codes[0]
    try:
        with (path.with_suffix(".dic") if path.suffix == ".aff" else path).open("rb") as file:
            sample = file.read(SAMPLE)
    except OSError as error:
        raise DictionaryError(f"{path}: {error.strerror}") from error
    marked = sample[:2] in (b"\xff\xfe", b"\xfe\xff")
    texts = (sample.decode(encoding, "replace") for encoding in ENCODINGS if marked == (encoding == "utf-16"))
    lines = min(texts, key=lambda text: text.count("\ufffd")).splitlines()

    def share(code: str) -> int:
        script = therapist.registry.packs[code].script
        return sum(script.units(line[:1]).lower()[:1] in set(script.letters) for line in lines)

    return max(therapist.codes, key=share)


def owner_of_tables(therapist: "Therapist", folder: Path) -> str | None:
    """The code of the language whose tables lie directly in a folder."""
    if not any(path.suffix.lower() in SUFFIXES for path in folder.iterdir()):
        return None
    if folder.resolve().name in therapist.registry.packs:
        return folder.resolve().name
    if len(therapist.codes) == 1:
        return therapist.codes[0]
    homes = " or ".join(f"{folder / code}" for code in therapist.codes)
    raise SettingsError(f"{folder}: which language are these tables for? Give --lang, or move them to {homes}")


def _among(what: str, chosen: tuple[str, ...], offered: set[str]) -> None:
    for name in chosen:
        if name not in offered:
            raise SettingsError(f"there is no {what} {name!r}; there are: {', '.join(sorted(offered)) or 'none'}")
