"""The flags that `ibus`, `fcitx` and `session` share."""

from argparse import ArgumentParser, Namespace

from therapist_plugins.korean.composition import LAYOUTS

from therapist.hosts.ime import Adviser, Session

SWITCHES = {
    "autocorrect": "correct a word as it ends, when beyond doubt",
    "english": "start in English mode",
    "vi": "let Esc switch to English",
}


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--layout", choices=LAYOUTS, default=LAYOUTS[0], help="the Korean keyboard")
    for name, text in SWITCHES.items():
        parser.add_argument(f"--{name}", action="store_true", help=text)


def flags_of(args: Namespace) -> list[str]:
    """The same flags, for the command that an install leaves behind."""
    return ["--layout", args.layout, *(f"--{name}" for name in SWITCHES if getattr(args, name))]


def session_from(args: Namespace, adviser: Adviser) -> Session:
    return Session(adviser, layout=args.layout, autocorrect=args.autocorrect, korean=not args.english)
