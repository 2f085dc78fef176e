"""Reads a Hunspell .aff file, as hunspell(5) describes it."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from therapist.errors import DictionaryError, FileError
from therapist.files.decoding import decode, opened, read_whole
from therapist.lexicon.word_list import check_size

Flags = frozenset[str]
Condition = tuple[tuple[bool, str], ...]  # for each character: whether it must be among the letters, and the letters

LONGEST_AFFIX = 100  # characters
MOST_RULE_PARTS = 1000  # in all the compound rules together
MOST_NAMED = 8  # of unknown directives


def _names(text: str) -> set[str]:
    return set(text.split())


ROLES = _names(
    "CIRCUMFIX COMPOUNDBEGIN COMPOUNDEND COMPOUNDFLAG COMPOUNDFORBIDFLAG COMPOUNDMIDDLE COMPOUNDPERMITFLAG "
    "FORBIDDENWORD FORCEUCASE KEEPCASE NEEDAFFIX NOSUGGEST ONLYINCOMPOUND SUBSTANDARD WARN"
)
SWITCHES = _names(
    "CHECKCOMPOUNDCASE CHECKCOMPOUNDDUP CHECKCOMPOUNDREP CHECKCOMPOUNDTRIPLE CHECKSHARPS COMPOUNDMORESUFFIXES "
    "FORBIDWARN FULLSTRIP SIMPLIFIEDTRIPLE"
)
VALUES = {"FLAG", "IGNORE", "KEY", "LANG", "SET", "TRY"}
NUMBERS = {"COMPOUNDMIN", "COMPOUNDWORDMAX"}
# Each list's least number of fields.
LISTS = {"AF": 1, "BREAK": 1, "CHECKCOMPOUNDPATTERN": 2, "COMPOUNDRULE": 1, "ICONV": 2, "MAP": 1, "OCONV": 2, "REP": 2}
# These describe the file, or tune Hunspell's own suggestions and analyses. Some Hunspell itself does not read.
NO_BEARING = _names(
    "COMPOUNDFIRST COMPOUNDLAST GENERATE HOME LANGCODE LEFTHYPHENMIN LEMMA_PRESENT MAXCPDSUGS MAXDIFF MAXNGRAMSUGS "
    "NAME NONGRAMSUGGEST NOSPLITSUGS ONLYMAXDIFF PHONE SUGSWITHDOTS VERSION WORDCHARS"
)
LACKING = {"AGGLUTINATIVE", "COMPLEXPREFIXES", "COMPOUNDROOT", "COMPOUNDSYLLABLE", "SYLLABLENUM"}
CODECS = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}
UNDECODED = re.compile("[\udc80-\udcff]")
FIELD = re.compile(r"[^ \t\r]+")


class Affix(NamedTuple):
    """What the rules of one class share when they differ only in what they add."""

    flag: str
    crosses: bool  # whether it goes together with an affix at the word's other end
    continuation: Flags
    strip: str
    condition: Condition
    silent: bool  # whether it adds nothing; told only of one with a continuation, since only there does it matter


class Line(NamedTuple):
    number: int
    fields: list[str]


@dataclass
class Affixes:
    path: Path
    encoding: str = "iso8859-1"
    roles: dict[str, str] = field(default_factory=dict)  # the flag of FORBIDDENWORD and the like
    switches: set[str] = field(default_factory=set)
    values: dict[str, Line] = field(default_factory=dict)
    lists: dict[str, list[Line]] = field(default_factory=dict)
    prefixes: dict[Affix, list[str]] = field(default_factory=dict)
    suffixes: dict[Affix, list[str]] = field(default_factory=dict)
    # Each rule as the file has them: what it adds, and the number of its key in `prefixes` or `suffixes`.
    order: dict[str, list[tuple[str, int]]] = field(default_factory=lambda: {"PFX": [], "SFX": []})
    descriptions: list[list[str]] = field(default_factory=list)  # the AM lines, with their header
    misspellings: list[tuple[str, str]] = field(default_factory=list)  # the entries' ph: fields, as typed and intended
    rules: list[list[tuple[str, str]]] = field(default_factory=list)  # each part's flag, and "", "?" or "*"
    notes: list[str] = field(default_factory=list)  # what was skipped, to tell the user
    _flags: dict[str, Flags] = field(default_factory=dict)

    @property
    def dotless(self) -> bool:
        """Whether I is the capital of ı, and İ of i."""
        return self.value("LANG").partition("_")[0] in ("az", "crh", "tr") or self.encoding == "iso8859-9"

    def value(self, name: str, default: str = "") -> str:
        return self.values[name].fields[0] if name in self.values else default

    def listed(self, name: str) -> list[list[str]]:
        return [line.fields for line in self.lists.get(name, ())]

    def split_flags(self, text: str) -> list[str]:
        kind = self.value("FLAG")
        if kind == "num":  # like Hunspell, take a number's leading digits
            return [found[1] for part in text.split(",") if (found := re.match(r"0*(\d+)", part))]
        if kind != "UTF-8" and not text.isascii():  # such flags are bytes, whatever the file's encoding
            text = text.encode(self.encoding, "surrogateescape").decode("latin-1")
        return re.findall("..", text, re.DOTALL) if kind == "long" else list(text)

    def flag(self, text: str) -> str:
        return next(iter(self.split_flags(text)), text)

    def flags(self, text: str) -> Flags:
        """The flags after a slash, which are the number of an AF line if the file has any."""
        if text not in self._flags:
            written = text
            if text and (aliases := self.lists.get("AF")):
                number = int(found[0]) if (found := re.match(r"\d{1,9}", text)) else 0
                if not 0 < number <= len(aliases):
                    raise ValueError(f"the flags {text!r} are not the number of one of the {len(aliases)} AF lines")
                written = aliases[number - 1].fields[0]
            self._flags[text] = frozenset(self.split_flags(written))
        return self._flags[text]

    def without_ignored(self, text: str) -> str:
        return text.translate(dict.fromkeys(map(ord, self.value("IGNORE")))) if "IGNORE" in self.values else text


def read_bytes(path: Path) -> bytes:
    check_size(path)
    try:
        with opened(path) as stream:
            data = read_whole(stream, str(path))
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return codecs.BOM_UTF8 + decode(data, str(path)).text.encode()
    except FileError as error:
        raise DictionaryError(str(error)) from error
    if b"\0" in data:
        raise DictionaryError(f"{path}: is not a text file, or is UTF-16 without a byte-order mark; save it as UTF-8")
    return data


def decoded_lines(data: bytes, encoding: str) -> list[str]:
    """Undecodable bytes are kept, since flags and comments may hold any."""
    text = data.decode("utf-8-sig" if data.startswith(codecs.BOM_UTF8) else encoding, "surrogateescape")
    return text.split("\n" if "\n" in text else "\r")


def read_affixes(path: Path, hints_only: bool = False) -> Affixes:
    """With `hints_only`, the affix rules, which are most of the file, are left unread."""
    data = read_bytes(path)
    affixes = Affixes(path, _encoding(path, data))
    lines = (
        Line(number, fields)
        for number, text in enumerate(decoded_lines(data, affixes.encoding), 1)
        if not (hints_only and text.startswith(("SFX", "PFX")))
        and (fields := FIELD.findall(text))
        and not fields[0].startswith("#")
    )
    classes, unknown = [], dict[str, int]()
    for line in lines:
        name, *fields = line.fields
        if name in ("PFX", "SFX"):
            classes.append((line, _counted(path, line, 3, 3, lines)))
        elif name in LISTS:
            affixes.lists.setdefault(name, []).extend(_counted(path, line, 1, LISTS[name], lines))
        elif name == "AM":
            affixes.descriptions.append(fields)
        elif name in SWITCHES:
            affixes.switches.add(name)
        elif name in LACKING:
            raise _fault(path, line, f"uses {name}, which Therapist lacks; it would misjudge words of this dictionary")
        elif name in ROLES | VALUES | NUMBERS | {"PSEUDOROOT"}:
            if name in NUMBERS and not (fields and re.fullmatch(r"\d{1,9}", fields[0])):
                raise _fault(path, line, f"{name} needs a number")
            if name == "FLAG" and fields[:1] not in (["long"], ["num"], ["UTF-8"]):
                raise _fault(path, line, "FLAG must be long, num or UTF-8")
            if fields:
                affixes.values["NEEDAFFIX" if name == "PSEUDOROOT" else name] = Line(line.number, fields)
            elif name not in VALUES:
                raise _fault(path, line, f"{name} needs a flag")
        elif name not in NO_BEARING and len(unknown) < MOST_NAMED:
            unknown.setdefault(name[:40], line.number)
    if unknown:
        first, *others = unknown
        also = f", as are {', '.join(map(repr, others))}" if others else ""
        affixes.notes.append(f"{path}:{unknown[first]}: {first!r} is no directive that Therapist knows; skipped{also}")
    # FLAG and AF may stand below the lines that they govern.
    affixes.roles = {name: affixes.flag(affixes.value(name)) for name in ROLES if name in affixes.values}
    numbers: dict[tuple[str, Affix], int] = {}
    for head, rules in classes:
        _add_class(affixes, head, rules, numbers)
    _add_compounding(affixes)
    return affixes


def _encoding(path: Path, data: bytes) -> str:
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8"
    found = re.search(rb"(?:^|[\r\n])SET[ \t]+(\S+)", data)
    name = found[1].decode("latin-1") if found else "iso8859-1"
    codec = CODECS.get(name.lower(), name)
    try:
        bytewise = re.match(r"(?i)utf-?8$|iso|koi8|cp\d|windows|tis|latin", codec) and "2022" not in codec
        if bytewise and b"SET".decode(codec) == "SET":
            return codecs.lookup(codec).name
    except (LookupError, ValueError):
        pass
    raise DictionaryError(f"{path}: SET names the encoding {name[:40]!r}, which Therapist lacks; convert it to UTF-8")


def _counted(path: Path, head: Line, place: int, width: int, lines: Iterator[Line]) -> list[Line]:
    """The lines, less their first field, that a header announces with the number in its field `place`."""
    name = head.fields[0]
    count = re.match(r"\d{1,9}", "".join(head.fields[place : place + 1]))
    if not count:
        raise _fault(path, head, f"{name} must first give the number of lines that follow; is the count above too low?")
    body: list[Line] = []
    for _ in range(int(count[0])):
        line = next(lines, None)
        # Hunspell knows an affix's line by its flag, and overlooks a mistyped PFX or SFX.
        if line is None or (line.fields[0] != name and (place == 1 or line.fields[1:2] != head.fields[1:2])):
            raise _fault(path, head, f"{name} announces {count[0]} lines, but {len(body)} follow")
        if len(line.fields) <= width:
            raise _fault(path, line, f"{name} needs {width} fields")
        body.append(Line(line.number, line.fields[1:]))
    return body


def _add_class(affixes: Affixes, head: Line, rules: list[Line], numbers: dict[tuple[str, Affix], int]) -> None:
    kind, written, crosses = head.fields[:3]
    table, flag = affixes.prefixes if kind == "PFX" else affixes.suffixes, affixes.flag(written)
    alike: dict[tuple[str, str, str, bool], tuple[list[str], int]] = {}
    order = affixes.order[kind]
    for line in rules:
        own, strip, added, condition = (*line.fields, ".")[:4]
        added, _, continuation = added.partition("/")
        if own != written and affixes.flag(own) != flag:
            raise _fault(affixes.path, line, f"a rule for {own} stands among those that {kind} {written} announces")
        if UNDECODED.search(strip + added):
            raise _fault(affixes.path, line, f"is not in {affixes.encoding}, as SET says")
        if len(added) > LONGEST_AFFIX or len(strip) > LONGEST_AFFIX:
            raise _fault(affixes.path, line, f"an affix has at most {LONGEST_AFFIX} characters")
        added = affixes.without_ignored(_text(added))
        silent = not added and bool(continuation)
        if (key := (continuation, strip, condition, silent)) not in alike:
            try:
                following, tests = affixes.flags(continuation), _condition(condition)
            except ValueError as error:
                raise _fault(affixes.path, line, str(error)) from error
            affix = Affix(flag, crosses == "Y", following, _text(strip), tests, silent)
            number = numbers.setdefault((kind, affix), len(table))
            alike[key] = table.setdefault(affix, []), number
        texts, number = alike[key]
        texts.append(added)
        order.append((added, number))


def _text(written: str) -> str:
    return "" if written == "0" else written


def _condition(text: str) -> Condition:
    parts = [] if text == "." else re.findall(r"\[\^?[^\]]*\]|.", text, re.DOTALL)
    if "[" in parts or len(parts) > LONGEST_AFFIX:
        raise ValueError(f"the condition {text[:40]!r} lacks a ] or is longer than {LONGEST_AFFIX} characters")
    return tuple(
        (False, "") if part == "." else (False, part[2:-1]) if part[:2] == "[^" else (True, part[1:-1] or part)
        for part in parts
    )


def _add_compounding(affixes: Affixes) -> None:
    for line in affixes.lists.get("COMPOUNDRULE", ()):
        text = line.fields[0]
        parts = re.findall(r"\(([^()]+)\)([*?]?)" if "(" in text else r"([^*?])([*?]?)", text)
        affixes.rules.append([(affixes.flag(flag), repeat) for flag, repeat in parts])
        if sum(map(len, affixes.rules)) > MOST_RULE_PARTS:
            raise _fault(affixes.path, line, f"compound rules have at most {MOST_RULE_PARTS} parts in all")
    for line in affixes.lists.get("CHECKCOMPOUNDPATTERN", ()):
        if len(line.fields) > 2 and not line.fields[2].startswith("#"):
            raise _fault(affixes.path, line, "uses CHECKCOMPOUNDPATTERN with a replacement, which Therapist lacks")


def _fault(path: Path, line: Line, message: str) -> DictionaryError:
    return DictionaryError(f"{path}:{line.number}: {message}")
