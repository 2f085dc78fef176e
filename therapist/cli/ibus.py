"""`therapist ibus`: installs, removes or runs the IBus engine."""

import shlex
import shutil
from argparse import ArgumentParser, Namespace
from functools import partial
from importlib.util import find_spec

from therapist_plugins.korean.composition import LAYOUTS

from therapist import TherapistError
from therapist.hosts.ibus import component
from therapist.hosts.ime import Session


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("action", choices=["install", "uninstall", "run"], help="IBus itself calls run")
    parser.add_argument("--layout", choices=LAYOUTS, default=LAYOUTS[0], help="the Korean keyboard")
    parser.add_argument("--autocorrect", action="store_true", help="correct a word as it ends, when beyond doubt")
    parser.add_argument("--english", action="store_true", help="start in English mode")
    parser.add_argument("--system", action="store_true", help=f"for all users, in {component.SYSTEM_FOLDER}")


def run(args: Namespace) -> int:
    if args.action == "uninstall":
        component.uninstall(args.system)
        print("Removed. Run 'ibus restart' to finish.")
        return 0
    if not find_spec("jeepney"):
        raise TherapistError("the IBus engine needs the ibus extra: pip install jeepney")
    if args.action == "run":
        from therapist.hosts.ibus.service import serve

        serve(partial(Session, layout=args.layout, autocorrect=args.autocorrect, korean=not args.english))
        return 0
    if not shutil.which("ibus-daemon"):
        raise TherapistError("IBus is not installed; on Debian and Ubuntu: apt install ibus libhangul1 libhangul-data")
    options = ["--layout", args.layout, *(f"--{name}" for name in ("autocorrect", "english") if getattr(args, name))]
    print(f"Wrote {component.install(options, args.system)}")
    if args.system:
        print("Run 'ibus restart', then add Korean (Therapist) to your input sources.")
    else:
        print("Log in again, then add Korean (Therapist) to your input sources.")
        print("On a desktop that systemd does not start, first put this line in ~/.profile:")
        print(f"  export {component.VARIABLE}={shlex.quote(component.search_path())}")
    return 0
