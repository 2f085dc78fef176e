"""`therapist session`."""

import sys
from argparse import ArgumentParser, Namespace
from contextlib import closing

from therapist import Settings
from therapist.api.settings import TYPES, chosen_locale, config_folder
from therapist.cli import input_method, options
from therapist.hosts.ime import Adviser, Keyboard
from therapist.hosts.ime.protocol import serve


def arguments(parser: ArgumentParser) -> None:
    input_method.add_flags(parser)
    options.add_settings(parser)


def run(args: Namespace) -> int:
    # Without flags the checker reads the user's file itself, so that a fault there does not stop Hangul being typed.
    given = any(getattr(args, name, None) is not None for name in ("config", *TYPES))
    settings = options.settings_from(args, config_folder()) if given else None
    requests = sys.stdin.buffer if sys.stdin else ()
    with closing(Adviser(settings)) as adviser, input_method.session_from(args, adviser) as session:
        serve(Keyboard(session, args.vi), chosen_locale(settings or Settings()), requests, sys.stdout.buffer)
    return 0
