"""Makes a pack for a language that has none, from its dictionary and the general tables."""

import unicodedata
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path

from therapist import TherapistError
from therapist.plugin import Language, Pack, Rewrite, Script, Tables, hookimpl, letter_counts, wordfreq_lists

from .installed import variants
from .rewrites import general_rewrites, hinted_rewrites

GENERAL = Path(str(files("therapist_tables").joinpath("general")))
STRAY = 0.02  # an alphabet with a lesser share of the dictionary's letters is not the language's


@hookimpl
def therapist_packs(missing: tuple[str, ...]) -> Iterator[Pack]:
    if not missing:
        return
    rows = {row["code"]: row for row in Tables([GENERAL], Script("a")).rows("languages", required=("code", "name"))}
    for code in missing:
        if dictionaries := variants(code, {language: row["variant"] for language, row in rows.items()}):
            variant, path = next(iter(dictionaries.items()))
            language = variant.partition("_")[0]
            row = rows.get(language)
            yield Pack(
                code=code,
                name=row["name"] if row else variant,
                folder=GENERAL,
                script=Script(_letters(path)),
                dictionaries=dictionaries,
                frequencies=_frequencies((row and row["wordfreq"]) or language),
            )


@hookimpl
def therapist_rewrites(language: Language) -> Iterator[Rewrite]:
    """The built-in packs' own dictionaries give no hints: their tables say the same, with better costs."""
    general = language.pack.folder == GENERAL
    own = language.pack.dictionaries.values() if language.pack.folder.parent == GENERAL.parent and not general else ()
    hinting = [path for path in language.lexicon.paths if path.suffix.lower() == ".aff"]
    hinting = [path for path in hinting if path.with_suffix(".dic") not in own]
    if general or hinting:
        tables = language.tables if general else Tables([GENERAL], language.script, language.locale)
        slips = {row["slip"]: row for row in tables.rows("slips", required=("slip", "therapy", "cause", "cost"))}
        slips = {name: row for name, row in slips.items() if row["therapy"] not in language.settings.off}
        if general:
            yield from general_rewrites(language, slips)
        for path in hinting:
            yield from hinted_rewrites(language, slips, path)


def _letters(dictionary: Path) -> str:
    """The dictionary's letters, less those of an alphabet that only a few of its entries use."""
    try:
        counts = letter_counts(dictionary)
    except TherapistError:  # it is told when the dictionary is loaded; from here it would mark this plugin as broken
        return "abcdefghijklmnopqrstuvwxyz"
    alphabets: dict[str, dict[str, int]] = {}
    for letter, count in counts.items():
        if unicodedata.category(letter)[0] in "LM":
            alphabets.setdefault(unicodedata.name(letter, "").partition(" ")[0], {})[letter] = count
    total = sum(sum(alphabet.values()) for alphabet in alphabets.values())
    main = {name: each for name, each in alphabets.items() if sum(each.values()) >= STRAY * total}
    letters = [letter for each in main.values() for letter in each]
    letters += [joiner for joiner in "\u200c\u200d" if joiner in counts and "LATIN" not in main]
    return "".join(sorted(letters or "a")) + "'" * ("'" in counts or "’" in counts)


def _frequencies(code: str) -> str | None:
    return f"wordfreq:{code}" if code in wordfreq_lists() else None
