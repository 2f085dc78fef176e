"""The languages that the styles of an OpenDocument file give their text."""

from therapist.contracts.formats import NO_LANGUAGE
from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.office.marks import Marks, Styles, as_default, language_marks

NORMAL = "Standard"


class OdtStyles:
    def __init__(self, archive: Archive) -> None:
        self._defaults: Marks = {"western": "", "asian": "", "complex": ""}
        self._named = {"paragraph": Styles(), "text": Styles()}
        self._automatic: dict[tuple[str, str], tuple[str, Marks]] = {}  # each with its parent
        for element, _ in archive.elements("styles.xml"):
            self.note(element)

    def begin(self) -> None:
        """Each part has automatic styles of its own, before its text, and their names may be the same."""
        self._automatic.clear()

    def note(self, element: Element) -> None:
        style, marks = (element.parent, _languages(element)) if element.tag == "text-properties" else (element, {})
        if style.tag not in ("style", "default-style") or (family := style.get(":family")) not in self._named:
            return
        name, parent = style.get(":name"), style.get(":parent-style-name")
        if style.tag == "default-style":
            self._defaults = self._defaults | as_default(marks) if family == "paragraph" else self._defaults
        elif style.parent.tag == "automatic-styles":
            self._automatic[family, name] = parent, marks
        else:
            self._named[family].add(name, as_default(marks) if name == NORMAL else marks, parent)

    def of_paragraph(self, name: str) -> Marks:
        return self._defaults | self._marks("paragraph", name)

    def of_span(self, name: str) -> Marks:
        return self._marks("text", name)

    def _marks(self, family: str, name: str) -> Marks:
        named, marks = self._automatic.get((family, name), (name, {}))
        return self._named[family].marks(named) | marks


def _languages(properties: Element) -> Marks:
    def tag(group: str) -> str:
        language = properties.get(f":language{group}")
        if language in ("none", NO_LANGUAGE):
            return NO_LANGUAGE
        parts = (language, properties.get(f":script{group}"), properties.get(f":country{group}"))
        joined = "-".join(part for part in parts if part not in ("", "none")) if language else ""
        return properties.get(f":rfc-language-tag{group}") or joined

    return language_marks(tag(""), tag("-asian"), tag("-complex"))
