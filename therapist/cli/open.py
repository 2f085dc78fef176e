"""`therapist open`."""

import argparse
import webbrowser
from threading import Thread

from therapist.cli import options

RUNNING = {
    "en": "The page is at {}\nLeave this window open while you use it. Ctrl-C stops it.",
    "ko": "맞춤법 검사기의 주소: {}\n검사기를 쓰는 동안 이 창을 닫지 마세요. 끝내려면 Ctrl-C를 누르세요.",
}


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=0, help="on 127.0.0.1 (default: a free one)")
    options.add_settings(parser)


def run(args: argparse.Namespace) -> int:
    from therapist.hosts.server.routes import http_server

    therapist = options.therapist_from(args)
    # Nothing is loaded until the page asks, so that it is on the screen by then to say why it waits.
    with http_server(therapist, args.port) as server:
        print(RUNNING[therapist.locale].format(f"{server.url}/"), flush=True)
        Thread(target=webbrowser.open, args=(f"{server.url}/",), daemon=True).start()
        server.serve_forever()
    return 0
