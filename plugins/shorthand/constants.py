"""The costs and limits of the shorthand plugins, which a pack keeps in shorthand.tsv."""

from therapist.plugin import Language


def constants(language: Language) -> dict[str, float]:
    return {row["name"]: row.number("value") for row in language.tables.definitions("shorthand", ("name", "value"))}


def notes(language: Language) -> dict[str, str]:
    return {
        row["name"]: row.note(language.locale) for row in language.tables.definitions("shorthand", ("name", "value"))
    }


def letter_class(language: Language, name: str) -> str:
    rows = language.tables.definitions("classes", ("class", "letters"))
    return "".join(letter for row in rows if row["class"] == name for letter in row["letters"].split())
