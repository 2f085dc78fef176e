"""The writer's page: its files, and the routes that only it calls. Offsets count UTF-16 units, as its script does.

The server holds nothing between requests. The page keeps the text, and sends a document again to have it saved.
"""

import json
import re
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace
from http import HTTPStatus
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from therapist import Finding, Therapist, TherapistError
from therapist.api.documents import MASK, formats_of
from therapist.api.tables import message
from therapist.hosts.loopback import Fields, Refusal, Request, Response, Routes, file_routes
from therapist.hosts.server.checkers import Checkers
from therapist.hosts.server.dropped import Correction, DroppedFile
from therapist.hosts.server.offsets import Utf16
from therapist.hosts.translation import in_korean

PAGE = Path(__file__).with_name("page")
LARGEST_FILE = 100 << 20  # bytes
LARGER_REQUESTS = {"/page/open": LARGEST_FILE, "/page/save": LARGEST_FILE + (16 << 20)}
LEAST_EXPLAINED = 0.05  # the slips that lead to a less probable candidate are not what the writer did
HANGUL = re.compile("[가-힣]")


class Call:
    """One request of the page. Each public method is a route."""

    def __init__(self, checkers: Checkers, request: Request, locale: str) -> None:
        self._checkers, self._request = checkers, request
        self._therapist = checkers.speaking(locale)

    def ready(self) -> Any:
        """Answers once a check will no longer wait."""
        self._therapist.warm_up()
        patterns = (pattern for each in formats_of(self._therapist.registry) if each.prose for pattern in each.files)
        suffixes = [pattern[1:] for pattern in patterns if re.fullmatch(r"\*\.\w+", pattern)]
        return {"suffixes": [".txt", *suffixes]}

    def check(self) -> Any:
        """The findings of each paragraph. They are read together, since a name is known by its recurring."""
        fields = self._request.fields()
        paragraphs, tags = (
            fields.get("paragraphs", list),
            fields.get("languages", list) if "languages" in fields else [],
        )
        if not all(isinstance(each, str) for each in paragraphs + tags):
            raise Refusal('"paragraphs" and "languages" must hold strings')
        text = "\n".join(paragraphs)
        starts, offsets = [0, *accumulate(len(each) + 1 for each in paragraphs)], Utf16(text)
        findings: list[list[Any]] = [[] for _ in paragraphs]
        languages = [(start, end - 1, tag) for (start, end), tag in zip(pairwise(starts), tags, strict=False) if tag]
        for found in self._checkers.check(self._therapist, text, languages):
            if MASK not in found.text:
                at = bisect_right(starts, found.start) - 1
                start, end = (offsets.units(each) - offsets.units(starts[at]) for each in (found.start, found.end))
                findings[at].append({"start": start, "end": end, **_shown(found, self._therapist)})
        return {"findings": findings}

    def open(self) -> Any:
        """The body is a file."""
        file = self._file(self._request.body)
        return {"text": file.text, "languages": file.languages}

    def save(self) -> Response:
        """Both the request and the answer are a line of JSON, and then a file."""
        line, _, data = self._request.body.partition(b"\n")
        asked = list(map(Fields, Fields.parse(line).get("corrections", list)))
        file = self._file(data)
        point = Utf16(file.text).points
        saved, left_alone = file.corrected(
            [
                Correction(point(one.get("start", int)), point(one.get("end", int)), one.get("text", str))
                for one in asked
            ]
        )
        said = in_korean if self._therapist.locale == "ko" else str
        report = {"leftAlone": [{"text": text, "reason": said(reason)} for text, reason in left_alone]}
        return Response(json.dumps(report).encode() + b"\n" + saved, "application/octet-stream")

    def words(self) -> Any:
        """Adds or removes a word if asked to, and lists them."""
        fields, words = self._request.fields(), self._therapist.words
        changed = words.add(fields.get("add", str)) if "add" in fields else []
        changed += words.remove(fields.get("remove", str)) if "remove" in fields else []
        return {"words": sorted(words), "changed": changed}

    def _file(self, data: bytes) -> DroppedFile:
        name = self._request.parameters().get("name", "")
        return DroppedFile(data, name, self._therapist)


def page_routes(checkers: Checkers) -> Routes:
    def route(method: Callable[[Call], Any]) -> Callable[[Request], Any]:
        def answer(request: Request) -> Any:
            parameters = request.parameters()
            locale = "ko" if parameters.get("locale") == "ko" else "en"
            try:
                return method(Call(checkers, request, locale))
            except TherapistError as error:
                # The page names the file itself.
                cause = re.sub(rf"^{re.escape(parameters.get('name', ''))}(:\d+)?: ", "", str(error))
                status = error.status if isinstance(error, Refusal) else HTTPStatus.UNPROCESSABLE_ENTITY
                raise Refusal(in_korean(cause) if locale == "ko" else cause, status) from error

        return answer

    calls = {("POST", f"/page/{name}"): route(method) for name, method in vars(Call).items() if name[0] != "_"}
    return {**calls, **file_routes(PAGE)}


def _shown(found: Finding, therapist: Therapist) -> dict[str, Any]:
    return {
        "text": found.text,
        "kind": found.kind,
        "rule": found.rule,
        "sure": found.confident,
        "candidates": [candidate.text for candidate in found.candidates],
        "reasons": _reasons(found, therapist.locale),
        "word": _new_word(found, therapist),
    }


def _reasons(found: Finding, locale: str) -> list[str]:
    """A sentence for each slip. Where a row has no note in Korean, a Korean reader gets the kind of slip."""
    if not found.candidates or not found.candidates[0].edits:
        return [found.message]
    best = found.candidates[0]
    if found.kind == "spelling" and best.probability < LEAST_EXPLAINED:
        return [message([], locale)]
    edits = (edit if locale != "ko" or HANGUL.search(edit.note) else replace(edit, note="") for edit in best.edits)
    return list(dict.fromkeys(message([replace(best, edits=(edit,))], locale) for edit in edits))


def _new_word(found: Finding, therapist: Therapist) -> str:
    """What to add to the user's words, if that would help: 캐버노 for 캐버노에게, since it takes every particle."""
    word, language = found.text, therapist.language_of(found.text)
    if language is None or found.kind in ("particle", "real-word", "style") or not language.script.word.fullmatch(word):
        return ""
    morphology = language.pack.morphology
    stems = (word[:at] for at in range(2, len(word)) if morphology and morphology.takes(word[:at], word[at:], language))
    return next((stem for stem in stems if not language.known(stem)), word)
