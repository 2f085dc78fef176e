"""An open document, with the findings of each paragraph kept until that paragraph changes."""

import re
from collections.abc import Iterator

from therapist import Finding

# The protocol knows only these line ends; str.splitlines would also break at a form feed.
LINE_END = re.compile("\r\n|\r|\n")


class Document:
    """A paragraph is a line, which is how the engine reads text. Paragraphs are keyed by their prose."""

    def __init__(self) -> None:
        self.text = ""
        self.version: int | None = None
        self.findings: dict[str, list[Finding]] = {}
        self._lines: list[str] = []
        self._paragraphs: list[str] = []

    def update(self, text: str, prose: str) -> None:
        """`prose` is `text` with its markup masked, and of the same length."""
        self.text = text
        ends = list(LINE_END.finditer(text))
        spans = list(zip([0, *(end.end() for end in ends)], [*(end.start() for end in ends), len(text)], strict=True))
        self._lines = [text[start:end] for start, end in spans]
        self._paragraphs = [prose[start:end] for start, end in spans]
        self.findings = {each: self.findings[each] for each in self._paragraphs if each in self.findings}

    def unchecked(self) -> list[str]:
        return [each for each in dict.fromkeys(self._paragraphs) if each not in self.findings]

    def located(self) -> Iterator[tuple[int, str, Finding]]:
        """Each finding, with the number and the text of its line."""
        for number, (line, paragraph) in enumerate(zip(self._lines, self._paragraphs, strict=True)):
            for finding in self.findings.get(paragraph, ()):
                # A correction that reaches across markup would delete it.
                if line[finding.start : finding.end] == finding.text:
                    yield number, line, finding
