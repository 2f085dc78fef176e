"""`therapist serve`."""

import argparse
from threading import Thread

from therapist.cli import options

PORT = 8081  # where LanguageTool's add-ins look for a local server


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=PORT, help=f"on 127.0.0.1; 0 takes a free one (default: {PORT})")
    parser.add_argument(
        "--allow-origin",
        action="append",
        default=[],
        metavar="ORIGIN",
        help="a web page or browser add-on that may call the server, such as chrome-extension://ID",
    )
    options.add_settings(parser)


def run(args: argparse.Namespace) -> int:
    from therapist.hosts.guard import Guard
    from therapist.hosts.server.routes import http_server

    therapist = options.therapist_from(args)
    with http_server(therapist, args.port, [origin.rstrip("/") for origin in args.allow_origin if origin]) as server:
        print(f"Listening on {server.url}", flush=True)
        Thread(target=Guard().call, args=(therapist.warm_up,), daemon=True).start()
        server.serve_forever()
    return 0
