"""`therapist libreoffice`: installs or removes the LibreOffice extension, or writes it to a file."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from therapist.cli.terminal import complain
from therapist.hosts.libreoffice import office, package


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("action", choices=["install", "uninstall", "build"], help="build only writes the .oxt")
    parser.add_argument("--shared", action="store_true", help="for all users; needs an administrator")
    parser.add_argument("--output", type=Path, default=Path("therapist.oxt"), metavar="FILE", help="for build")


def run(args: Namespace) -> int:
    if args.action == "build":
        package.build(args.output)
        print(f"Wrote {args.output}. Add it in LibreOffice under Tools > Extensions.")
    elif args.action == "install":
        package.install(args.shared)
        print("Installed. It works from LibreOffice's next start.")
        if cause := office.misleading_shell():
            complain(f"warning: {cause}")
    else:
        package.uninstall(args.shared)
        print("Removed.")
    return 0
