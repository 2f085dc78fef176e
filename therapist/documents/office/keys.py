"""The texts that a workbook depends on. Correcting one in its cell alone would change a result or break a table."""

import re
from array import array
from functools import cached_property

import numpy as np

from therapist.documents.office.archive import Archive
from therapist.documents.office.elements import Element
from therapist.documents.passages import BREAK

FORMULA_TAGS = frozenset(
    {"f", "formula", "formula1", "formula2", "definedName", "calculatedColumnFormula", "totalsRowFormula"}
)
NAMED_TAGS = frozenset({"sheet", "definedName", "table", "tableColumn"})
# Attributes that repeat a cell's text, and what then depends on it.
NAMING = {
    "tableColumn": (("name", "totalsRowLabel"), "a table's column"),
    "cacheField": (("name",), "a pivot table"),
    "s": (("v",), "a pivot table"),
    "filter": (("val",), "a filter"),
}
NAMING_PART = re.compile(r".*/(tables/[^/]*|pivotCacheDefinition[^/]*)\.xml", re.IGNORECASE)
LITERAL = re.compile(r'"((?:[^"]++|"")*+)"')
OPERATOR = re.compile("^(?:<>|[<>]?=|[<>])")  # as in COUNTIF(A:A, "<>done")
WILDCARD = re.compile("[*?]")
LETTER = re.compile(r"[^\W\d_]")
SEARCHES = re.compile(r"\b(?:SEARCH|FIND|SUBSTITUTE|LEFT|RIGHT|MID|TEXT(?:SPLIT|BEFORE|AFTER)|REGEX\w*)B?\(", re.I)
COMPARES = re.compile(  # one cell with another, and not with a literal or a number
    r"(?:[^<>\" ] *=|[^\" ] *<>) *[^-\"\d ]"
    r"|(?:LOOKUP|MATCH|\wIFS?|EXACT|SWITCH|UNIQUE|\bD(?:SUM|COUNTA?|GET|AVERAGE|MAX|MIN))\(",
    re.IGNORECASE,
)
READS_NAMES = re.compile(r"\b(?:INDIRECT|HYPERLINK|EVALUATE|SHEET)\(", re.IGNORECASE)
REFERENCE = re.compile(r"[!\[#]")  # as in Sheet!A1, Table[Column] or #Name
NO_LETTERS = re.compile(r"[\W_]+")
BREAKS = re.compile(f"(?:[\r\n{BREAK}]|_x000[aAdD]_)+")
MOST_KEYS = 500_000


class Keys:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._whole: dict[int, str] = {}  # the hash of each text, and what depends on it
        self._fragments: set[str] = set()  # what formulas look for inside a text
        self._names: set[str] = set()  # of sheets, ranges, tables and columns
        self._stored = array("q")
        self._compares = self._is_indirect = False
        for part in filter(NAMING_PART.fullmatch, archive.parts):
            for element, text in archive.elements(part):
                self.note(element, text)

    def note(self, element: Element, text: str) -> None:
        """Learn from an element of a workbook, a sheet, a table or a pivot table."""
        if element.tag in NAMED_TAGS:
            self._names.update(filter(None, (element.get(name).casefold() for name in ("name", "displayName"))))
        if element.tag in FORMULA_TAGS and text:
            self._formula(text, is_list=_is_list(element))
        elif element.tag == "customFilter":
            self._literal(element.get("val"), "a filter")
        elif element.tag in NAMING:
            attributes, user = NAMING[element.tag]
            self._whole |= {_key(element.get(attribute)): user for attribute in attributes}
        elif element.tag not in NAMED_TAGS:
            return
        if len(self._whole) + len(self._fragments) + len(self._names) > MOST_KEYS:
            raise self._archive.too_large("its formulas and tables name", f"{MOST_KEYS:,} texts")

    def stored(self, text: str) -> None:
        """Learn that a text is stored, once for each place."""
        self._stored.append(_key(text))

    def obstacle(self, old: str, new: str) -> str:
        """Why a cell's text must stay, if so."""
        key = _key(old)
        if key in self._whole:
            return f"is in a cell that {self._whole[key]} refers to by its text"
        old, new = old.casefold(), new.casefold()
        if self._is_indirect and self._is_name(old, new) or _loses(self._fragments, old, new):
            return "is in a cell that a formula refers to by its text"
        if self._compares and key in self._repeated:
            return "is in a cell that a formula or a list may match with another"
        return ""

    def _is_name(self, old: str, new: str) -> bool:
        """A formula may add to a cell's text, or swap its spaces for underscores, before it reads it as a name."""
        if (letters := NO_LETTERS.sub("", old)) and letters in self._letters_of_names:
            return True
        return bool(REFERENCE.search(old)) and _loses(self._names, old, new)

    @cached_property
    def _letters_of_names(self) -> str:
        return " ".join(NO_LETTERS.sub("", name) for name in self._names)

    @cached_property
    def _repeated(self) -> set[int]:
        """Texts that match and are stored apart, so that one might be corrected and the other not."""
        keys = np.sort(np.frombuffer(self._stored, np.int64))
        return set(np.unique(keys[1:][keys[1:] == keys[:-1]]).tolist())

    def _formula(self, formula: str, is_list: bool) -> None:
        code = LITERAL.sub('""', formula)
        is_spelled_out = is_list and code == '""'
        self._compares = self._compares or is_list and not is_spelled_out or bool(COMPARES.search(code))
        self._is_indirect = self._is_indirect or bool(READS_NAMES.search(code))
        searches = bool(SEARCHES.search(code))
        for found in LITERAL.finditer(formula):
            literal = found[1].replace('""', '"')
            for item in literal.split(",") if is_spelled_out else [literal]:
                self._literal(item, "a list of allowed values" if is_list else "a formula", searches)

    def _literal(self, text: str, user: str, is_fragment: bool = False) -> None:
        text = OPERATOR.sub("", text)
        self._whole.setdefault(_key(text), user)
        if is_fragment or WILDCARD.search(text):
            self._fragments.update(filter(LETTER.search, WILDCARD.split(text.casefold())))


def _loses(texts: set[str], old: str, new: str) -> bool:
    return any(old.count(text) > new.count(text) for text in texts)


def _is_list(formula: Element) -> bool:
    validation = formula.ancestor("dataValidation")
    return validation is not None and validation.get("type") == "list"


def _key(text: str) -> int:
    """A spreadsheet compares texts without regard to case."""
    return hash(BREAKS.sub("\n", text).strip().casefold())
