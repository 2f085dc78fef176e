"""The flags that commands share. Every field of `Settings` is one."""

from argparse import Action, ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from therapist import Settings
from therapist.api.files import paths_named
from therapist.api.settings import TYPES, load_settings, updated, with_file

if TYPE_CHECKING:
    from therapist import Therapist

GLOBS = ("include", "exclude")  # flags only of the commands that read folders; a comma is part of the value
# setting: (what its value is called, help)
HELP = {
    "lang": ("CODE", "the language, such as ko, en or ko+en; by default Korean and English"),
    "variant": ("NAME", "a pack's dictionary, such as en_GB"),
    "dictionary": ("FILE", "a .dic file or word list to use in place of the pack's"),
    "words": ("FILE", "the project's personal dictionary"),
    "tables": ("DIR", "tables to lay over the packs' own"),
    "pack": ("DIR", "a language pack that is only data"),
    "off": ("NAME", "a rule's id, or a plugin, therapy, recovery or table to leave out"),
    "source": ("NAME", "where the text came from, such as dvorak or ocr"),
    "max_edits": ("N", "the most slips in one word"),
    "strict": ("", "flag every unknown word"),
    "light": ("", "load no language model"),
    "locale": ("CODE", "the language of messages: en or ko"),
    "memory": ("", "let chosen corrections rise"),
    "phrases": ("FILE", "a field's words and phrases, one a line"),
    "model": ("FILE", "a context model from 'therapist train'"),
    "recoveries": ("NAME", "the recoveries to run, in order; a+b runs two without pruning between them"),
    "filters": ("NAME", "a grammar filter to switch on"),
    "error_rate": ("SHARE", "the share of words expected to be real-word errors; used with --model"),
    "include": ("GLOB", "also read these in folders"),
    "exclude": ("GLOB", "skip these in folders"),
}


class Paths(Action):
    """For an argument that takes several paths, and so also wildcards."""

    def __call__(self, parser: ArgumentParser, args: Namespace, values: Any, option_string: str | None = None) -> None:
        setattr(args, self.dest, [type(value)(path) for value in values for path in paths_named(str(value))])


def add_settings(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("settings", "These outrank therapist.toml. Repeat a flag to give several values.")
    group.add_argument("--config", type=Path, metavar="FILE", help="read this settings file and no other")
    for name, (kind, several) in TYPES.items():
        if name in GLOBS:
            continue
        metavar, text = HELP.get(name, (None, None))
        how: dict[str, Any] = {"action": "append" if several else "store", "type": kind, "metavar": metavar}
        if kind is bool:
            how = {"action": BooleanOptionalAction}
        group.add_argument(f"--{name.replace('_', '-')}", dest=name, help=text, **how)


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument("-j", "--jobs", type=count, default=1, metavar="N", help="processes; 0 for one on each core")


def add_encoding(parser: ArgumentParser) -> None:
    parser.add_argument("--encoding", metavar="NAME", help="of the input; UTF-8, UTF-16 and CP949 need no naming")


def add_format(parser: ArgumentParser, *others: str) -> None:
    parser.add_argument("--format", choices=["text", "json", *others], default="text", help="json gives JSON Lines")


def add_report(parser: ArgumentParser, *formats: str) -> None:
    add_format(parser, *formats)
    parser.add_argument("--explain", action="store_true", help="show each candidate's slips, rules and score")


def count(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise ArgumentTypeError(f"{text!r} is not a whole number, 0 or more")
    return int(text)


def settings_from(args: Namespace, folder: Path | None = None) -> Settings:
    flags = {name: value for name in TYPES if (value := getattr(args, name, None)) is not None}
    for name, value in flags.items():
        if TYPES[name] == (str, True) and name not in GLOBS and isinstance(value, list):
            flags[name] = [part.strip() for joined in value for part in joined.split(",") if part.strip()]
    if path := getattr(args, "config", None):
        return updated(with_file(Settings(), path), flags)
    return load_settings(folder, **flags)


def therapist_from(args: Namespace) -> "Therapist":
    from therapist import Therapist

    return Therapist(settings=settings_from(args))
