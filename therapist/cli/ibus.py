"""`therapist ibus`: installs, removes or runs the IBus engine."""

import shlex
import shutil
from argparse import ArgumentParser, Namespace
from functools import partial
from importlib.util import find_spec

from therapist import TherapistError
from therapist.cli import input_method
from therapist.hosts.ibus import component


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("action", choices=["install", "uninstall", "run"], help="IBus itself calls run")
    input_method.add_flags(parser)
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

        serve(partial(input_method.session_from, args), args.vi)
        return 0
    if not shutil.which("ibus-daemon"):
        raise TherapistError("IBus is not installed; on Debian and Ubuntu: apt install ibus libhangul1 libhangul-data")
    print(f"Wrote {component.install(input_method.flags_of(args), args.system)}")
    if args.system:
        print("Run 'ibus restart', then add Korean (Therapist) to your input sources.")
    else:
        print("Log in again, then add Korean (Therapist) to your input sources.")
        print("On a desktop that systemd does not start, first put this line in ~/.profile:")
        print(f"  export {component.VARIABLE}={shlex.quote(component.search_path())}")
    return 0
