"""A small HTTP server for this machine only, shared by `serve` and `workbench`.

Any web page can make a browser send requests to loopback, so three checks guard it: the socket is bound to 127.0.0.1,
the Host header must name loopback (against DNS rebinding), and a request from a page must come from an allowed origin.
"""

import json
import re
import sys
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from email.message import Message
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from typing import Any, TypeVar
from urllib.parse import parse_qsl

from therapist import SettingsError, TherapistError
from therapist.hosts.guard import describe

T = TypeVar("T")

ADDRESS = "127.0.0.1"
LOOPBACK_HOST = re.compile(r"(localhost|127\.0\.0\.1)(:\d+)?", re.IGNORECASE)
PATIENCE = 30  # seconds for a client that has stopped sending
MOST_DRAINED = 64 << 20  # bytes of a refused request that are read and dropped, so that its sender sees the refusal
SAFETY = {
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
}
FILE_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
JSON_NAMES = {str: "a string", int: "a whole number", bool: "true or false", list: "an array", dict: "an object"}


class Refusal(TherapistError):
    """A request that gets an error status."""

    def __init__(self, message: str, status: HTTPStatus = HTTPStatus.BAD_REQUEST) -> None:
        super().__init__(message)
        self.status = status


class Fields:
    """A JSON object from a client, whose members are checked as they are taken."""

    def __init__(self, value: object) -> None:
        if not isinstance(value, dict):
            raise Refusal("a JSON object is expected")
        self._members = value

    @classmethod
    def parse(cls, text: str | bytes) -> "Fields":
        try:
            return cls(json.loads(text))
        except (ValueError, RecursionError) as error:
            raise Refusal(f"not valid JSON: {error}") from error

    def __contains__(self, name: str) -> bool:
        return name in self._members

    def get(self, name: str, kind: type[T], default: T | None = None) -> T:
        value = self._members.get(name, default)
        if type(value) is not kind:
            raise Refusal(f'"{name}" must be {JSON_NAMES[kind]}')
        return value


@dataclass(frozen=True)
class Request:
    headers: Message
    query: str
    body: bytes

    def fields(self) -> Fields:
        return Fields.parse(self.body)

    def form(self) -> dict[str, str]:
        """The parameters of the query and of a URL-encoded body."""
        return _parameters(self.query.encode() + b"&" + self.body)

    def parameters(self) -> dict[str, str]:
        """Those of the query alone."""
        return _parameters(self.query.encode())


def _parameters(form: bytes) -> dict[str, str]:
    try:
        return dict(parse_qsl(form.decode(), True, max_num_fields=100))
    except ValueError as error:
        raise Refusal(f"not a form in UTF-8: {error}") from error


@dataclass(frozen=True)
class Response:
    body: bytes
    content_type: str
    status: HTTPStatus = HTTPStatus.OK
    headers: Mapping[str, str] = field(default_factory=dict)


def as_json(value: object, status: HTTPStatus = HTTPStatus.OK) -> Response:
    # A lone surrogate has no UTF-8, but its backslash form is also its JSON escape.
    body = json.dumps(value, ensure_ascii=False).encode("utf-8", "backslashreplace")
    return Response(body, "application/json; charset=utf-8", status)


Routes = Mapping[tuple[str, str], Callable[[Request], Any]]  # by method and path; gives a Response, or a JSON value


def file_routes(folder: Path) -> Routes:
    """The files of a page, with index.html at /."""

    def send(path: Path, _: Request) -> Response:
        return Response(path.read_bytes(), f"{FILE_TYPES[path.suffix]}; charset=utf-8")

    paths = (path for path in folder.iterdir() if path.suffix in FILE_TYPES)
    return {("GET", f"/{path.name}".removesuffix("index.html")): partial(send, path) for path in paths}


class LoopbackServer(ThreadingHTTPServer):
    """Port 0 takes any free port. `largest` is the most bytes in a request's body, but for the paths of `larger`."""

    request_queue_size = 128
    allow_reuse_address = sys.platform != "win32"  # where it would let two servers share a port

    def __init__(
        self,
        routes: Routes,
        port: int,
        largest: int,
        origins: Collection[str] = (),
        larger: Mapping[str, int] | None = None,
    ) -> None:
        self.routes, self.largest, self.origins, self.larger = routes, largest, origins, larger or {}
        try:
            super().__init__((ADDRESS, port), _Handler)
        except (OSError, OverflowError) as error:
            reason = getattr(error, "strerror", error)
            raise SettingsError(f"cannot listen on port {port}: {reason}; choose another with --port") from error

    @property
    def url(self) -> str:
        return f"http://{ADDRESS}:{self.server_address[1]}"

    def server_bind(self) -> None:
        TCPServer.server_bind(self)  # HTTPServer's own would look up the machine's name

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), OSError):  # a client that hangs up is no news
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: LoopbackServer
    timeout = PATIENCE

    def _handle(self) -> None:
        self._unread = 0
        try:
            response = self._respond()
        except Refusal as refusal:
            response = as_json({"error": str(refusal)}, refusal.status)
        except TherapistError as error:
            response = as_json({"error": str(error)}, HTTPStatus.UNPROCESSABLE_ENTITY)
        except Exception as error:
            response = as_json({"error": describe(error)}, HTTPStatus.INTERNAL_SERVER_ERROR)
        self._send(response)
        while self._unread > 0 and (dropped := self.rfile.read1(min(self._unread, 1 << 16))):
            self._unread -= len(dropped)

    do_GET = do_POST = do_OPTIONS = _handle

    def _respond(self) -> Response:
        length = self._length()
        self._unread = min(length, MOST_DRAINED)
        self._check_sender()
        path, _, query = self.path.partition("?")
        if length > (largest := self.server.larger.get(path, self.server.largest)):
            message = f"the request has {length:,} bytes; the limit is {largest:,}"
            raise Refusal(message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        methods = ", ".join(method for method, known in self.server.routes if known == path)
        if not methods:
            raise Refusal(f"there is no {path}", HTTPStatus.NOT_FOUND)
        if self.command == "OPTIONS":
            allowed = {"Access-Control-Allow-Methods": methods, "Access-Control-Allow-Headers": "Content-Type"}
            return Response(b"", "text/plain", headers=allowed)
        if (self.command, path) not in self.server.routes:
            raise Refusal(f"{path} takes {methods}", HTTPStatus.METHOD_NOT_ALLOWED)
        self._unread = 0
        body = self.rfile.read(length)
        if len(body) < length:
            raise Refusal("the body is shorter than its Content-Length")
        answer = self.server.routes[self.command, path](Request(self.headers, query, body))
        return answer if isinstance(answer, Response) else as_json(answer)

    def _length(self) -> int:
        length = self.headers.get("Content-Length", "0").strip()
        if "Transfer-Encoding" in self.headers or not re.fullmatch("[0-9]{1,18}", length):
            raise Refusal("the request needs a Content-Length", HTTPStatus.LENGTH_REQUIRED)
        return int(length)

    def _check_sender(self) -> None:
        host, origin = self.headers.get("Host", ""), self.headers.get("Origin")
        if not LOOPBACK_HOST.fullmatch(host):
            raise Refusal(f"this server answers only as localhost or {ADDRESS}", HTTPStatus.FORBIDDEN)
        if origin is None:
            # An image or a script on another site sends no Origin, but the browser says whose it is.
            foreign = self.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
            # A link may lead to the page itself, which holds nothing of the user's and cannot be framed.
            foreign &= (self.command, self.path, self.headers.get("Sec-Fetch-Dest")) != ("GET", "/", "document")
        else:
            foreign = origin != f"http://{host}" and origin not in self.server.origins
        if foreign:
            raise Refusal(f"requests from {origin or 'another site'} are not allowed", HTTPStatus.FORBIDDEN)

    def _send(self, response: Response) -> None:
        self.send_response(response.status)
        headers = {"Content-Type": response.content_type, "Content-Length": str(len(response.body))}
        if (origin := self.headers.get("Origin", "")) in self.server.origins:
            headers |= {"Access-Control-Allow-Origin": origin, "Vary": "Origin"}
        for name, value in {**headers, **SAFETY, **response.headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(response.body)

    def log_message(self, format: str, *args: Any) -> None:
        """Nothing is logged: a query can hold the user's text."""
