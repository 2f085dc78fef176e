"""OpenDocument text, as LibreOffice writes it."""

from therapist.documents.archive import Archive, Element
from therapist.documents.paragraphs import Format, tag
from therapist.documents.passages import BREAK, MASK


class Odt(Format):
    paragraph_tags = ("p", "h")
    text_tags = ("p", "h", "span", "a", "ruby-base", "meta")
    skipped_tags = ("tracked-changes", "annotation", "note-citation", "ruby-text", "title", "desc", "binary-data")
    signs = {"s": " ", "tab": "\t", "line-break": BREAK}

    def parts(self, archive: Archive) -> list[str]:
        return ["content.xml", *(["styles.xml"] if "styles.xml" in archive.parts else [])]  # the latter has the headers

    def sign(self, element: Element) -> str:
        is_field = tag(element) and tag(element) not in self.text_tags and (element.text or "").strip()
        is_picture = any(name.endswith("}anchor-type") and value == "as-char" for name, value in element.items())
        return MASK if is_field or is_picture else super().sign(element)
