"""Packs, and a `Language` with all that a tool may ask of it."""

from therapist.assembly.choices import owner_of_tables
from therapist.contracts.pack import MANIFEST, is_pack
from therapist.language import Language
from therapist.packaging.scaffold import WORDS, new_pack

__all__ = [
    "Language",
    "MANIFEST",
    "WORDS",
    "is_pack",
    "new_pack",
    "owner_of_tables",
]
