"""LanguageTool's /v2/check and /v2/languages. Its offsets count UTF-16 units, and its errors are plain text."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from importlib.metadata import version
from typing import Any

from therapist import Finding, Therapist
from therapist.hosts.loopback import Fields, Refusal, Request, Response, Routes
from therapist.hosts.server.checkers import Checkers

CONTEXT = 40  # characters on each side of a match
LONGEST_SENTENCE = 300  # characters on each side
SENTENCE_END = re.compile(r"[.!?。](?=\s)|\n")
ASTRAL = re.compile("[\U00010000-\U0010ffff]")
# Add-ins choose the colour of an underline, and whether to offer "add to dictionary", by these.
CATEGORIES = {
    "spelling": ("TYPOS", "Possible Typo", "misspelling"),
    "input-mode": ("TYPOS", "Possible Typo", "misspelling"),
    "abbreviation": ("TYPOS", "Possible Typo", "misspelling"),
    "real-word": ("CONFUSED_WORDS", "Commonly Confused Words", "grammar"),
    "spacing": ("COMPOUNDING", "Compounding", "whitespace"),
}
OTHER_CATEGORY = ("GRAMMAR", "Grammar", "grammar")


class Annotated:
    """A text in pieces, of which some are markup. `prose` is what gets checked, `whole` what offsets refer to."""

    def __init__(self, annotation: list[Any]) -> None:
        prose, whole = [], []
        self._texts: list[
            tuple[int, int, int]
        ] = []  # a run of text: its start and end in the prose, start in the whole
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

    def languages(_: Request) -> Any:
        return [
            {"name": name if tag == code else f"{name} ({tag})", "code": code, "longCode": tag}
            for code, name, variants in checkers.languages()
            for tag in dict.fromkeys([code, *(variant.replace("_", "-") for variant in variants)])
        ]

    def check(request: Request) -> Any:
        form = request.form()
        if "language" not in form:
            raise Refusal("the parameter 'language' is missing")
        therapist = checkers.of(form["language"])
        text = _text(form)
        detected = therapist.language_of(text.prose[:1000]) or therapist.language(therapist.codes[0])
        tag = form["language"]
        if tag == "auto":
            variants = {name.replace("_", "-") for name in detected.pack.dictionaries}
            preferred = (name for name in form.get("preferredVariants", "").split(",") if name in variants)
            tag = next(preferred, detected.code)
            therapist = checkers.of(tag) if tag != detected.code else therapist
        findings = [found for found in checkers.check(therapist, text.prose) if _enabled(found, form)]
        return {
            "software": software | {"premium": False, "status": ""},
            "warnings": {"incompleteResults": False},
            "language": _language(therapist, tag) | {"detectedLanguage": _language(therapist, detected.code)},
            "matches": list(_matches(text.whole, text.placed(findings))),
        }

    return {
        (method, path): _with_plain_errors(route)
        for method in ("GET", "POST")
        for path, route in (("/v2/check", check), ("/v2/languages", languages))
    }


def _with_plain_errors(route: Callable[[Request], Any]) -> Callable[[Request], Any]:
    def answer(request: Request) -> Any:
        try:
            return route(request)
        except Refusal as refusal:
            return Response(f"Error: {refusal}".encode(errors="replace"), "text/plain; charset=utf-8", refusal.status)

    return answer


def _text(form: Mapping[str, str]) -> Annotated:
    if ("text" in form) == ("data" in form):
        raise Refusal("give either the parameter 'text' or the parameter 'data'")
    if "text" in form:
        return Annotated([{"text": form["text"]}])
    data = Fields.parse(form["data"])
    return Annotated([{"text": data.get("text", str)}] if "text" in data else data.get("annotation", list))


def _language(therapist: Therapist, tag: str) -> dict[str, Any]:
    packs = (therapist.language(code).pack for code in therapist.codes)
    return {"name": next((pack.name for pack in packs if tag.lower().startswith(pack.code[:2])), tag), "code": tag}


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
        rules, categories = (form.get(state + what, "").split(",") for what in ("Rules", "Categories"))
        return rule["id"] in rules or rule["category"]["id"] in categories

    return listed("enabled") if form.get("enabledOnly") == "true" else not listed("disabled")


def _matches(text: str, findings: Iterator[Finding]) -> Iterator[dict[str, Any]]:
    astral = [match.start() for match in ASTRAL.finditer(text)]
    ends = [0, *(match.end() for match in SENTENCE_END.finditer(text)), len(text)]

    def units(start: int, end: int) -> int:
        return end - start + bisect_left(astral, end) - bisect_left(astral, start)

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
