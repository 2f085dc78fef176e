"""`therapist workbench`."""

import argparse
import warnings
import webbrowser
from pathlib import Path
from threading import Thread

from therapist import TherapistWarning
from therapist.cli import options

FOLDER = Path("my-tables")


def arguments(parser: argparse.ArgumentParser) -> None:
    purpose = f"a pack to edit, or where edited tables are saved (default: the last --tables or --pack, or {FOLDER})"
    parser.add_argument("folder", nargs="?", type=Path, metavar="FOLDER", help=purpose)
    about = "a text, document or folder in which to show what a rule flags; repeat it for several"
    parser.add_argument("--corpus", action="append", default=[], type=Path, metavar="FILE", help=about)
    parser.add_argument("--port", type=int, default=0, help="on 127.0.0.1 (default: a free one)")
    parser.add_argument("--no-browser", action="store_true", help="only print the page's address")
    options.add_settings(parser)


def run(args: argparse.Namespace) -> int:
    from therapist.workbench.routes import Workbench
    from therapist.workbench.trial import SCRATCH

    settings = options.settings_from(args)
    folder = args.folder or [FOLDER, *settings.pack, *settings.tables][-1]
    workbench = Workbench(folder, settings, args.corpus)
    warnings.filterwarnings("ignore", f".*{SCRATCH}", TherapistWarning)  # the page shows the faults of unsaved rows
    with workbench.server(args.port) as server:
        address = f"{server.url}/#{workbench.key}"
        print(f"The workbench is at {address}\nIt saves tables in {folder}. Ctrl-C stops it.", flush=True)
        if not args.no_browser:
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
    return 0
