"""A file that was dropped on the page: its prose as one text, and corrections of that text back into the file."""

import io
import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from therapist import Candidate, FileError, Finding, Therapist
from therapist.api.documents import MASK, Passage, ProseChecker, formats_of, read_document
from therapist.hosts.loopback import Refusal
from therapist.hosts.server.checkers import LONGEST_TEXT

PARAGRAPH = re.compile(r"\S(?:[^\n\r\v\f\x85\u2028\u2029]*\S)?")
FROZEN = "is in code, or in what a link depends on"


class Correction(NamedTuple):
    start: int
    end: int
    text: str


class Paragraph(NamedTuple):
    start: int  # in the whole text
    passage: int
    offset: int  # in that passage's text
    text: str


class DroppedFile:
    """`text` has each paragraph with words in it on a line. What is marked as another language is masked."""

    def __init__(self, data: bytes, name: str, therapist: Therapist) -> None:
        self._data, self._document = data, read_document(data, name, formats=formats_of(therapist.registry))
        self._passages: list[Passage] = []
        self._paragraphs: list[Paragraph] = []
        self.languages: list[str] = []  # for each paragraph, a tag if it chooses among languages of one script
        length, checker = 0, ProseChecker(therapist)
        for passage in self._document.passages:
            prose = self._document.prose(passage)
            for line in PARAGRAPH.finditer(prose.text):
                text, language = checker.in_one_reading(prose.between(*line.span()))
                if text.replace(MASK, "").strip():
                    self._paragraphs.append(Paragraph(length, len(self._passages), line.start(), text))
                    self.languages.append(language)
                    length += len(text) + 1
            self._passages.append(passage)
            if length > LONGEST_TEXT + 1:
                raise FileError(f"{name}: has more than {LONGEST_TEXT:,} characters; split it")
        if not length and any(checker.leaves_all(self._document.prose(passage)) for passage in self._passages):
            raise FileError(f"{name}: is marked as another language, or as not to be checked")
        if not length:
            raise FileError(f"{name}: holds no text")
        self.text = "\n".join(paragraph.text for paragraph in self._paragraphs)

    def corrected(self, corrections: Sequence[Correction]) -> tuple[bytes, list[tuple[str, str]]]:
        """The new file, and each word that could not be corrected, with the reason. This can be asked once."""
        document, done = self._document, 0
        findings: list[list[Finding]] = [[] for _ in self._passages]
        left_alone = []
        for start, end, text in corrections:
            paragraph = self._paragraphs[bisect_right(self._paragraphs, start, key=lambda each: each.start) - 1]
            if not done <= start < end <= paragraph.start + len(paragraph.text):
                raise Refusal("corrections must be in order, and each within a paragraph")
            done, shift = end, paragraph.offset - paragraph.start
            found = Finding(start + shift, end + shift, self.text[start:end], "spelling", "", [Candidate(text, 1.0)])
            if MASK not in found.text + text and document.may_correct(self._passages[paragraph.passage], found):
                findings[paragraph.passage].append(found)
            else:
                left_alone.append((found.text, FROZEN))
        if not any(findings):
            return self._data, left_alone
        document.save(zip(self._passages, findings, strict=True), output := io.BytesIO())
        return output.getvalue(), left_alone + [
            (each.text, document.why_left_alone(each)) for each in document.left_alone
        ]
