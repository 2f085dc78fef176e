"""Asks the user about each finding."""

import sys
from dataclasses import replace
from typing import TYPE_CHECKING

from therapist import Candidate, Finding, TherapistError
from therapist.api.documents import Corrections, Document
from therapist.cli import report
from therapist.cli.excerpts import Sighting, sightings
from therapist.cli.terminal import CONTROL, complain, styled

if TYPE_CHECKING:
    from therapist import Therapist

KEYS = "number: choose | Enter: skip | r TEXT: replace | i: ignore all | a [WORD]: add to dictionary | q: save and quit"


class Interview:
    def __init__(self, therapist: "Therapist") -> None:
        self.ended = False
        self._therapist = therapist
        self._ignored: set[str] = set()

    def chosen(self, document: Document, corrections: Corrections) -> Corrections:
        """Of the findings, those that the user wants corrected, each with the choice as its only candidate."""
        for passage, findings in corrections:
            chosen = []
            for seen in sightings(document, passage, findings):
                found = seen.found
                if self.ended or found.text in self._ignored or self._added(found):
                    continue
                _show(seen)
                if text := self._ask(document, found):
                    chosen.append(replace(found, candidates=[Candidate(text, 1.0)]))
            yield passage, chosen

    def _added(self, found: Finding) -> bool:
        """Whether a word added since the passage was checked covers this one, perhaps with another particle."""
        return found.kind == "spelling" and self._therapist.known(found.text)

    def _ask(self, document: Document, found: Finding) -> str | None:
        numbered = {str(number): candidate.text for number, candidate in enumerate(found.candidates, 1)}
        while True:
            print(styled(KEYS, "dim"), end="\n> ", flush=True)
            answer = sys.stdin.readline() or "q"
            key, _, rest = answer.strip().partition(" ")
            # In Korean input mode the same keys type jamo.
            key, rest = key.lower().translate(str.maketrans("ㄱㅑㅁㅂ", "riaq")), rest.strip()
            try:
                if text := numbered.get(key) or (rest if key == "r" else ""):
                    _check_writable(text, document)
                    self._therapist.remember(found.text, text)
                    return text
                if key == "a":
                    self._therapist.words.add(rest or found.text)
            except TherapistError as error:
                complain(error)
                continue
            if key in ("a", "i"):
                self._ignored.add(found.text)
            self.ended = key == "q"
            if key in ("", "s", "a", "i", "q"):
                return None


def _show(seen: Sighting) -> None:
    print(f"\n{report.location(seen.document.name, seen.place)}", *report.marked_line(seen), sep="\n")
    for number, candidate in enumerate(seen.found.candidates, 1):
        print(f"  {number}. {report.candidate_line(candidate)}")


def _check_writable(text: str, document: Document) -> None:
    """Refused now, a replacement does not cost the user the earlier answers when the file is saved."""
    codec = document.encoding.codec
    if CONTROL.search(text) or {"\ufffe", "\uffff"} & set(text) or text.encode(codec, "replace").decode(codec) != text:
        raise TherapistError(f"{text} has a control character, or one that {codec.upper()} lacks")
