"""`therapist fcitx`: builds and installs the Fcitx 5 engine, or removes it."""

from argparse import ArgumentParser, Namespace

from therapist.cli import input_method
from therapist.hosts.fcitx import addon


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("action", choices=["install", "uninstall"])
    input_method.add_flags(parser)


def run(args: Namespace) -> int:
    if args.action == "uninstall":
        addon.uninstall()
        print("Removed. Run 'fcitx5 -rd' to finish.")
    else:
        print(f"Wrote {addon.install(input_method.flags_of(args))}")
        print("Restart Fcitx with 'fcitx5 -rd', then add Therapist to your input methods in fcitx5-configtool.")
    return 0
