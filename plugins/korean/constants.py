"""The table `constants`: the numbers that tune spacing and particles."""

from therapist.plugin import Language


def constants(language: Language, kind: str) -> dict[str, float]:
    rows = language.tables.definitions("constants", ("kind", "name", "value"))
    return {row["name"]: row.number("value") for row in rows if row["kind"] == kind}
