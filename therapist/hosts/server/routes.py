"""Our own routes, one for each call of the Python API. Offsets count code points, as they do there."""

from collections.abc import Collection
from dataclasses import asdict
from typing import Any

from therapist import Therapist, corrected
from therapist.hosts.loopback import Fields, LoopbackServer, Refusal, Request, Routes
from therapist.hosts.server.checkers import Checkers
from therapist.hosts.server.languagetool import languagetool_routes
from therapist.hosts.server.writer import LARGER_REQUESTS, page_routes

LARGEST_REQUEST = 8 << 20  # bytes; the longest text fits even when every character is escaped
MOST_CANDIDATES = 100


def http_server(therapist: Therapist, port: int, origins: Collection[str] = ()) -> LoopbackServer:
    checkers = Checkers(therapist)
    routes = {**_own_routes(checkers), **languagetool_routes(checkers), **page_routes(checkers)}
    return LoopbackServer(routes, port, LARGEST_REQUEST, origins, LARGER_REQUESTS)


def _own_routes(checkers: Checkers) -> Routes:
    words = checkers.default.words

    def chosen(fields: Fields) -> Therapist:
        return checkers.of(fields.get("lang", str, "auto"))

    def languages(_: Request) -> Any:
        return [{"code": code, "name": name, "variants": variants} for code, name, variants in checkers.languages()]

    def check(request: Request) -> Any:
        fields = request.fields()
        return {"findings": [asdict(found) for found in checkers.check(chosen(fields), fields.get("text", str))]}

    def fix(request: Request) -> Any:
        fields = request.fields()
        text = fields.get("text", str)
        return {"text": corrected(text, (found for found in checkers.check(chosen(fields), text) if found.confident))}

    def suggest(request: Request) -> Any:
        fields = request.fields()
        therapist, word, limit = chosen(fields), fields.get("word", str), fields.get("limit", int, 5)
        if not 0 < limit <= MOST_CANDIDATES:
            raise Refusal(f'"limit" must lie between 1 and {MOST_CANDIDATES}')
        candidates = therapist.suggest(word, fields.get("before", str, ""), fields.get("after", str, ""), limit)
        return {"known": therapist.known(word), "candidates": [asdict(candidate) for candidate in candidates]}

    def remember(request: Request) -> Any:
        fields = request.fields()
        checkers.default.remember(fields.get("typed", str), fields.get("chosen", str))
        return {}

    def add_word(request: Request) -> Any:
        fields = request.fields()
        words.add(fields.get("word", str), project=fields.get("project", bool, False))
        return {}

    def remove_word(request: Request) -> Any:
        words.remove(request.fields().get("word", str))
        return {}

    return {
        ("GET", "/languages"): languages,
        ("POST", "/check"): check,
        ("POST", "/fix"): fix,
        ("POST", "/suggest"): suggest,
        ("POST", "/remember"): remember,
        ("GET", "/words"): lambda _: {"words": sorted(words)},
        ("POST", "/words/add"): add_word,
        ("POST", "/words/remove"): remove_word,
    }
