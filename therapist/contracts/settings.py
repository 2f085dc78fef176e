"""Everything that a user can set. The names are also the keys of therapist.toml and, with hyphens, the flags."""

import locale
import os
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any, get_args, get_origin

from therapist.errors import SettingsError

LOCALES = ("en", "ko")


@dataclass(frozen=True)
class Settings:
    lang: tuple[str, ...] = ()  # language codes; none means Korean, English and any `pack`
    variant: tuple[str, ...] = ()  # a pack's dictionary, such as en_GB
    dictionary: tuple[Path, ...] = ()  # .dic files or word lists that replace the pack's dictionary
    words: Path | None = None  # the project's personal dictionary, beside the user's
    tables: tuple[Path, ...] = ()  # folders laid over the packs' tables, later over earlier
    pack: tuple[Path, ...] = ()  # folders of packs that are only data
    off: tuple[str, ...] = ()  # rules, plugins, therapies, recoveries and tables to leave out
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
    error_rate: float | None = None  # the share of words expected to be real-word errors; used with `model`
    include: tuple[str, ...] = ()  # patterns of files that the commands read in folders, though they would skip them
    exclude: tuple[str, ...] = ()  # patterns of files that they skip there


def updated(settings: Settings, values: Mapping[str, Any]) -> Settings:
    """Settings with some fields changed. One value will do for a tuple, and a string for a path."""
    types = {field.name: field.type for field in fields(Settings)}
    changes = {}
    for name, value in values.items():
        if name not in types:
            raise SettingsError(f"there is no setting {name}; there are: {', '.join(types)}")
        inner, *_ = get_args(types[name]) or (types[name],)
        if get_origin(types[name]) is tuple:
            several = [value] if isinstance(value, str | os.PathLike) else value or ()
            value = tuple(dict.fromkeys(map(inner, several)))
        elif inner is Path and value is not None:
            value = Path(value)
        changes[name] = value
    settings = replace(settings, **changes)
    if settings.max_edits is not None and not (isinstance(settings.max_edits, int) and settings.max_edits >= 0):
        raise SettingsError(f"max_edits is {settings.max_edits!r}; it must be a whole number, 0 or more")
    if settings.error_rate is not None and not 0 < settings.error_rate < 1:
        raise SettingsError(f"error_rate is {settings.error_rate!r}; it must lie between 0 and 1")
    codes = (code for joined in settings.lang for code in joined.replace(",", "+").split("+") if code)
    return replace(settings, lang=tuple(dict.fromkeys(codes)))


def chosen_locale(settings: Settings) -> str:
    """The language of messages: the setting's or else the environment's, and English if we have no messages in it."""
    variables = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = settings.locale or next(filter(None, variables), None) or locale.getlocale()[0] or ""
    return next((code for code in LOCALES if name.lower().startswith(code)), LOCALES[0])
