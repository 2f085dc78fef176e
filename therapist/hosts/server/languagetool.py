"""LanguageTool's routes under /v2. Its offsets count UTF-16 units, and its errors are plain text."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from http import HTTPStatus
from importlib.metadata import version
from typing import Any

from therapist import Finding, TherapistError
from therapist.hosts.loopback import Fields, Refusal, Request, Response, Routes
from therapist.hosts.server.checkers import LONGEST_TEXT, Checkers
from therapist.hosts.server.offsets import Utf16

CONTEXT = 40  # characters on each side of a match
LONGEST_SENTENCE = 300  # characters on each side
SENTENCE_END = re.compile(r"[.!?。](?=\s)|\n")
MODES = ("all", "allButTextLevelOnly", "textLevelOnly", "batch")
WORDS_LISTED = 10  # unless `limit` is given
# Add-ins choose the colour of an underline, and whether to offer "add to dictionary", by these.
CATEGORIES = {
    "spelling": ("TYPOS", "Possible Typo", "misspelling"),
    "input-mode": ("TYPOS", "Possible Typo", "misspelling"),
    "abbreviation": ("TYPOS", "Possible Typo", "misspelling"),
    "style": ("STYLE", "Style", "style"),
    "real-word": ("CONFUSED_WORDS", "Commonly Confused Words", "grammar"),
    "spacing": ("COMPOUNDING", "Compounding", "whitespace"),
}
OTHER_CATEGORY = ("GRAMMAR", "Grammar", "grammar")


class Annotated:
    """A text in pieces, of which some are markup. `prose` is what gets checked, `whole` what offsets refer to."""

    def __init__(self, annotation: list[Any]) -> None:
        prose, whole = [], []
        # Of each run of text: its start and end in the prose, and its start in the whole.
        self._texts: list[tuple[int, int, int]] = []
        in_prose = in_whole = 0
        for piece in map(Fields, annotation):
            is_text = "text" in piece
            written = piece.get("text" if is_text else "markup", str)
            read = written if is_text else piece.get("interpretAs", str, "")
            if is_text and written:
                start, end, origin = self._texts[-1] if self._texts else (0, -1, 0)
                if end == in_prose and origin + end - start == in_whole:
                    self._texts[-1] = (start, end + len(read), origin)
                else:
                    self._texts.append((in_prose, in_prose + len(read), in_whole))
            prose.append(read)
            whole.append(written)
            in_prose, in_whole = in_prose + len(read), in_whole + len(written)
        self.prose, self.whole = "".join(prose), "".join(whole)

    def placed(self, findings: list[Finding]) -> Iterator[Finding]:
        """With offsets into the whole. One across markup is dropped, for its correction would delete the markup."""
        for finding in findings:
            at = bisect_right(self._texts, finding.start, key=lambda run: run[0]) - 1
            if at >= 0 and finding.end <= self._texts[at][1]:
                shift = self._texts[at][2] - self._texts[at][0]
                yield replace(finding, start=finding.start + shift, end=finding.end + shift)


def languagetool_routes(checkers: Checkers) -> Routes:
    software = {"name": "Therapist", "version": version("spelling-therapist"), "buildDate": "", "apiVersion": 1}
    software |= {"premium": False, "status": ""}
    words = checkers.default.words

    def languages(_: Request) -> Any:
        return [
            {"name": name if tag == code else f"{name} ({tag})", "code": code, "longCode": tag}
            for code, name, variants in checkers.languages()
            for tag in dict.fromkeys([code, *(variant.replace("_", "-") for variant in variants)])
        ]

    def check(request: Request) -> Any:
        form = request.form()
        tag, mode = _required(form, "language"), form.get("mode", "all")
        if mode not in MODES:
            raise Refusal(f"the parameter 'mode' must be one of {', '.join(MODES[:3])}, not {mode!r}")
        therapist = checkers.of(tag)
        text = _text(form)
        detected = therapist.language_of(text.prose[:1000]) or therapist.language(therapist.codes[0])
        preferred = _listed(form, "preferredVariants")
        detected_tag = next((each for each in preferred if checkers.code_of(each) == detected.code), detected.code)
        if tag == "auto":
            tag = detected_tag
            if any(map(checkers.code_of, preferred)):
                therapist = checkers.preferring(detected.code, preferred)
        # Add-ins ask once for the rules of a sentence and once for those of a whole text, of which we have none.
        findings = [] if mode == "textLevelOnly" else checkers.check(therapist, text.prose)
        findings = [found for found in findings if _enabled(found, form)]
        return {
            "software": software,
            "warnings": {"incompleteResults": False},
            "language": _language(checkers, tag) | {"detectedLanguage": _language(checkers, detected_tag)},
            "matches": list(_matches(text.whole, text.placed(findings))),
        }

    def list_words(request: Request) -> Any:
        form = request.form()
        offset, limit = _count(form, "offset", 0), _count(form, "limit", WORDS_LISTED)
        return {"words": sorted(words)[offset : offset + limit]}

    either: dict[str, Callable[[Request], Any]] = {
        "check": check,
        "languages": languages,
        "info": lambda _: {"software": software},
        "maxtextlength": lambda _: Response(str(LONGEST_TEXT).encode(), "text/plain; charset=utf-8"),
    }
    routes = {(method, name): route for name, route in either.items() for method in ("GET", "POST")} | {
        ("GET", "words"): list_words,
        ("POST", "words/add"): lambda request: {"added": bool(words.add(*_words(request.form())))},
        ("POST", "words/delete"): lambda request: {"deleted": bool(words.remove(*_words(request.form())))},
    }
    return {(method, f"/v2/{name}"): _with_plain_errors(route) for (method, name), route in routes.items()}


def _with_plain_errors(route: Callable[[Request], Any]) -> Callable[[Request], Any]:
    def answer(request: Request) -> Any:
        try:
            return route(request)
        except TherapistError as error:
            status = error.status if isinstance(error, Refusal) else HTTPStatus.UNPROCESSABLE_ENTITY
            return Response(f"Error: {error}".encode(errors="replace"), "text/plain; charset=utf-8", status)

    return answer


def _required(form: Mapping[str, str], name: str) -> str:
    if not form.get(name):
        raise Refusal(f"the parameter '{name}' is missing")
    return form[name]


def _listed(form: Mapping[str, str], name: str) -> list[str]:
    return form.get(name, "").replace(",", " ").split()


def _count(form: Mapping[str, str], name: str, default: int) -> int:
    if not re.fullmatch("[0-9]{1,18}", value := form.get(name, str(default))):
        raise Refusal(f"the parameter '{name}' must be a whole number, 0 or more")
    return int(value)


def _words(form: Mapping[str, str]) -> list[str]:
    return _required(form, "words").split() if form.get("mode") == "batch" else [_required(form, "word")]


def _text(form: Mapping[str, str]) -> Annotated:
    if ("text" in form) == ("data" in form):
        raise Refusal("give either the parameter 'text' or the parameter 'data'")
    if "text" in form:
        return Annotated([{"text": form["text"]}])
    data = Fields.parse(form["data"])
    return Annotated([{"text": data.get("text", str)}] if "text" in data else data.get("annotation", list))


def _language(checkers: Checkers, tag: str) -> dict[str, Any]:
    names = (name for code, name, _ in checkers.languages() if code == checkers.code_of(tag))
    return {"name": next(names, tag), "code": tag}


def _rule(finding: Finding) -> dict[str, Any]:
    category, name, issue = CATEGORIES.get(finding.kind, OTHER_CATEGORY)
    # Add-ins know an unknown word by SPELLER_RULE in the id.
    rule = "SPELLER_RULE" if finding.kind == "spelling" else finding.kind.upper().replace("-", "_")
    return {
        "id": f"THERAPIST_{rule}",
        "description": name,
        "issueType": issue,
        "category": {"id": category, "name": name},
    }


def _enabled(finding: Finding, form: Mapping[str, str]) -> bool:
    rule = _rule(finding)

    def listed(state: str) -> bool:
        rules, categories = (_listed(form, state + what) for what in ("Rules", "Categories"))
        return rule["id"] in rules or rule["category"]["id"] in categories

    return listed("enabled") if form.get("enabledOnly") == "true" else not listed("disabled")


def _matches(text: str, findings: Iterator[Finding]) -> Iterator[dict[str, Any]]:
    offsets = Utf16(text)
    ends = [0, *(match.end() for match in SENTENCE_END.finditer(text)), len(text)]

    def units(start: int, end: int) -> int:
        return offsets.units(end) - offsets.units(start)

    for finding in findings:
        start, end = finding.start, finding.end
        left, length = max(0, start - CONTEXT), units(start, end)
        opening = max(ends[bisect_right(ends, start) - 1], start - LONGEST_SENTENCE)
        closing = min(ends[bisect_left(ends, end)], end + LONGEST_SENTENCE)
        context = text[left : end + CONTEXT].replace("\n", " ")
        rule = _rule(finding)
        yield {
            "message": finding.message,
            "shortMessage": rule["description"],
            "replacements": [{"value": candidate.text} for candidate in finding.candidates],
            "offset": units(0, start),
            "length": length,
            "context": {"text": context, "offset": units(left, start), "length": length},
            "sentence": text[opening:closing].strip(),
            "type": {"typeName": "UnknownWord" if finding.kind == "spelling" else "Other"},
            "rule": rule,
            "ignoreForIncompleteSentence": False,
            "contextForSureMatch": 0,
        }
