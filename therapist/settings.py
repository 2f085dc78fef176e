"""Everything that a user can set. The names are also the keys of therapist.toml and, with hyphens, the flags."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Settings:
    lang: tuple[str, ...] = ()  # language codes; none means every loaded pack
    variant: tuple[str, ...] = ()  # a pack's dictionary, such as en_GB
    dictionary: tuple[Path, ...] = ()  # .dic files or word lists that replace the pack's dictionary
    words: Path | None = None  # the project's personal dictionary, beside the user's
    tables: tuple[Path, ...] = ()  # folders laid over the packs' tables, later over earlier
    pack: tuple[Path, ...] = ()  # folders of packs that are only data
    off: tuple[str, ...] = ()  # plugins, therapies, recoveries and tables to leave out
    source: tuple[str, ...] = ()  # where the text came from, such as dvorak or ocr
    max_edits: int | None = None
    strict: bool = False  # flag every unknown word
    light: bool = False  # load no language model
    locale: str | None = None  # of messages; by default the environment's
    memory: bool = True  # let chosen corrections rise
    phrases: tuple[Path, ...] = ()  # lists of a field's words and phrases, one a line
    model: tuple[Path, ...] = ()  # context models from `therapist train`
    recoveries: tuple[str, ...] = ()  # their order; "a+b" runs two without pruning between them
    filters: tuple[str, ...] = ()  # grammar filters to switch on
    error_rate: float | None = None  # the share of words expected to be real-word errors
