"""Turns the names that people write, in Korean or in any letter case, into the ones that the code uses."""

import re
import tomllib
import unicodedata
from functools import cache
from pathlib import Path


def column_name(cell: str) -> str:
    name = _folded(cell)
    return aliases("columns").get(name.replace("_", ""), name)


def keyword(cell: str) -> str:
    name = _folded(cell)
    return aliases("values").get(name, name)


def _folded(cell: str) -> str:
    return re.sub(r"(?<=\w)[\s-]+", "_", unicodedata.normalize("NFKC", cell).strip("\ufeff\u200b").strip().lower())


@cache
def aliases(section: str) -> dict[str, str]:
    names = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))[section]
    return {alias.replace(" ", ""): name for name, aliases in names.items() for alias in aliases}
