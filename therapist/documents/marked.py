"""A text with markup as a document. Its format says what is prose, and how a correction is written."""

import re
from bisect import bisect_right
from collections.abc import Iterable

from therapist.contracts.formats import FileFormat, Marked
from therapist.contracts.results import Finding
from therapist.documents.languages import Prose
from therapist.documents.markup import blanked
from therapist.documents.passages import Change, Passage, marked_passages, passages
from therapist.documents.signs import without_signs
from therapist.documents.tags import innermost
from therapist.documents.text import Document
from therapist.errors import FileError, SettingsError, TherapistError
from therapist.files.decoding import Decoded, decode, in_blocks
from therapist.files.encodings import SAMPLE, BinaryFileError, Encoding

LARGEST_MARKUP = 1 << 26  # bytes; unlike plain text it is parsed whole
BEFORE = 1000  # characters of its line that `escape` is shown
LONE_RETURN = re.compile("\r(?!\n)")  # a format need know only the two line ends that are in use
CHARSET = re.compile(
    rb"""(?:<meta[^<>]+charset|<\?xml[^<>]+encoding|Content-Type:[ \w/]+; *charset)\s*=\s*["']?([\w-]+)""",
    re.IGNORECASE,
)


class MarkedDocument(Document):
    def __init__(self, source: Decoded, name: str, form: FileFormat) -> None:
        text, marked = source.text, _marked(source.text, name, form)
        self._source, self.marks = text, marked.marks
        whole = Passage(text, self.marks)
        if form.settle:  # a layout must be seen whole
            parts = iter([whole])
        else:
            parts = passages(in_blocks([text])) if self.marks is None else marked_passages(text, self.marks)
        super().__init__(name, parts, Encoding(source.encoding, source.mark), form.name)
        self.language, self._places, self._format = marked.language, marked.places, form
        self.ignores.read(whole)
        self.freeze(marked.frozen)
        self.mark_languages(innermost([(0, len(text), marked.language), *marked.languages]))

    def in_place(self) -> Prose:
        """The whole source with its markup masked, for a host that needs true offsets."""
        text = self._source if self.marks is None else blanked(self.marks)
        return Prose(text, self._spoken)

    def where(self, offset: int) -> str:
        index = bisect_right(self._places, offset, key=lambda place: place[0])
        return self._places[index - 1][1] if index else ""

    def why_left_alone(self, found: Finding) -> str:
        return "has no room for its correction"

    def changes(self, passage: Passage, found: Finding) -> list[Change]:
        changes = super().changes(passage, found)
        if not (escape := self._format.escape) or not changes:
            return changes
        at = changes[0].start
        before = re.split("[\r\n]", passage.source[max(at - BEFORE, 0) : at])[-1]
        return [change._replace(text=escape(change.text, before)) for change in changes]

    def replacements(self, passage: Passage, findings: Iterable[Finding]) -> list[Change]:
        if not self._format.settle:
            return super().replacements(passage, findings)
        wanted = [(found, self.changes(passage, found)) for found in findings]
        settled = list(self._format.settle(passage.source, [change for _, changes in wanted for change in changes]))
        made = {change[:2] for change in settled}
        self.left_alone += [found for found, changes in wanted if any(change[:2] not in made for change in changes)]
        return sorted(map(Change._make, settled), key=lambda change: change[:2])


def _marked(text: str, name: str, form: FileFormat) -> Marked:
    try:
        marked = form.mark(LONE_RETURN.sub("\n", without_signs(text)), name) if form.mark else Marked(None)
        if marked.marks is not None and len(marked.marks) != len(text):
            raise TypeError(f"it gave {len(marked.marks)} marks for {len(text)} characters")
    except (TherapistError, MemoryError):
        raise
    except ValueError as error:
        raise FileError(f"{name}: cannot be read as {form.name}: {error}") from error
    except Exception as error:
        raise FileError(f"{name}: the reader of {form.name} failed: {type(error).__name__}: {error}") from error
    return marked


def decode_declared(data: bytes, name: str, encoding: str | None) -> Decoded:
    """The encoding that a file declares comes last, since editors save files anew and leave the declaration."""
    try:
        return decode(data, name, encoding)
    except FileError as error:
        declared = CHARSET.search(data[:SAMPLE])
        if encoding or not declared or isinstance(error, BinaryFileError):
            raise
        try:
            return decode(data, name, declared[1].decode())
        except SettingsError:
            raise error from None
