"""An open document, with the findings of each paragraph kept until that paragraph changes."""

from collections.abc import Iterator
from dataclasses import replace

from therapist import Finding, Therapist
from therapist.api.documents import Ignores, Place, Prose
from therapist.hosts.lsp.positions import LINE_END


class Document:
    """A paragraph is a line, which is how the engine reads text. Paragraphs are keyed by their prose."""

    def __init__(self) -> None:
        self.text = ""
        self.version: int | None = None
        self.findings: dict[Prose, list[Finding]] = {}
        self.therapist: Therapist | None = None  # that made the findings
        self.revision: object = None  # of its user's words at the time
        self._lines: list[str] = []
        self._paragraphs: list[Prose] = []
        self._starts: list[int] = []
        self._ignores = Ignores()

    def update(self, text: str, prose: Prose, ignores: Ignores) -> None:
        """`prose` is `text` with its markup masked, and of the same length; or empty, if nothing is to be checked."""
        self.text, self._ignores = text, ignores
        ends = list(LINE_END.finditer(text))
        spans = list(zip([0, *(end.end() for end in ends)], [*(end.start() for end in ends), len(text)], strict=True))
        self._starts = [start for start, _ in spans]
        self._lines = [text[start:end] for start, end in spans]
        self._paragraphs = [prose.between(start, end) for start, end in spans]
        self.findings = {each: self.findings[each] for each in self._paragraphs if each in self.findings}

    def unchecked(self) -> list[Prose]:
        return [each for each in dict.fromkeys(self._paragraphs) if each not in self.findings]

    def located(self) -> Iterator[tuple[int, str, Finding]]:
        """Each finding, with the number and the text of its line."""
        for number, (line, paragraph) in enumerate(zip(self._lines, self._paragraphs, strict=True)):
            for finding in self.findings.get(paragraph, ()):
                located = replace(finding, start=self._starts[number] + finding.start)
                is_silenced = self._ignores.silence(Place(number + 1, finding.start + 1), located)
                # A correction that reaches across markup would delete it.
                if line[finding.start : finding.end] == finding.text and not is_silenced:
                    yield number, line, finding
