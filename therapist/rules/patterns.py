# cython: boundscheck=True, wraparound=True
"""The cells `typed` and `intended`: finds the one in a passage's units, and writes the other in its place."""

import re
from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from therapist.contracts.faults import quoted
from therapist.contracts.script import Script, same_letters
from therapist.rules.conditions import Place
from therapist.rules.notation import (
    LETTER,
    OPEN_CLASSES,
    VARIABLE,
    WORD,
    BadCell,
    Grammar,
    class_name,
    pieces,
    without_hyphens,
)
from therapist.rules.passage import Passage

WORD_START = r"(?<!\w)(?<!\w['-])(?<![a-z][.\[])"  # nor in a name such as setup.in or doc[losed]
WORD_END = r"(?!\w|['-]\w)"
ENDING_START = r"(?<=[\w'\")\]”」』%])"
WORDS = re.compile(WORD)
LAST_WORD = re.compile(f"(?:{WORD})?\\Z")
REST = re.compile(f"{LETTER}*")
STARTS, ENDING_STARTS, ENDS = map(re.compile, (WORD_START, ENDING_START, WORD_END))
FRAGMENT = re.compile("[^ <]+")
RARITY = 5  # a guess at how many times rarer a clue is for each further unit


def _is_letter(units: str, at: int) -> bool:
    return 0 <= at < len(units) and units[at].isalpha()


class Site:
    """A place that has a pattern's letters. Whether it has its word is yet to be seen."""

    def __init__(
        self, start: int, end: int, first: int, last: int, head: int, tail: int, found: re.Match[str] | None
    ) -> None:
        self.start, self.end = start, end  # of the whole words, in characters
        self.first, self.last = first, last  # the same in units
        self.head, self.tail = head, tail  # of the pattern's own letters, in units
        self.found = found  # where it has classes


class Correction(NamedTuple):
    text: str
    typed: str  # the row's cells, with their classes filled
    intended: str


class Pattern:
    def __init__(self, typed: str, intended: str, grammar: Grammar) -> None:
        self._grammar = grammar
        bare = _without_edge(typed) != typed
        self.is_ending, self._typed, self.is_beginning = without_hyphens(_without_edge(typed))
        self._intended = without_hyphens(intended)[1]
        self.has_number = "number" in map(class_name, VARIABLE.findall(typed))
        self._capitals = _capitalised(typed) if typed != typed.lower() else []
        last = self._typed[-1]
        self._inflects = grammar.analyser.inflects and not self.is_beginning and (last.isalpha() or last == ">")
        self._inflects &= not (last == ">" and class_name(pieces(self._typed)[-1]) == "word" or bare)
        head, space, word = self._typed.rpartition(" ")
        # What the text must hold: the last word is cut where its forms begin to differ.
        self._fixed, self._turns = self._typed, [""]
        if self._inflects and last != ">" and (stem := grammar.analyser.stem(word)) != word:
            self._fixed, size = head + space + stem, len(grammar.units(stem))
            self._turns = [grammar.units(each)[size:] for each in grammar.analyser.beginnings(word)]
        self._shape = typed  # all that its sites depend on
        self._closed = not (self._inflects or self.is_beginning) and (last.isalnum() or last == ">" or bare)
        self._letters = "" if "<" in self._fixed else grammar.units(self._fixed)

    @cached_property
    def clues(self) -> Collection[str]:
        """Units of which a passage must hold one. A space at either end of a clue is the edge of a word."""
        before, after = "<" if self.is_ending else " ", " " if self._closed else "<"
        if self._letters.isalpha():  # as nearly all are
            return [(before + self._letters + turn + after).strip("<") for turn in self._turns]
        units, parts = self._grammar.units, pieces(self._fixed)
        blanked = ["<" if VARIABLE.fullmatch(part) else units(part) for part in parts]
        choices = [["".join(blanked)]]
        for at, part in enumerate(parts):
            if blanked[at] == "<" and class_name(part) not in OPEN_CLASSES:
                head, tail = "".join(blanked[:at]), "".join(blanked[at + 1 :])
                choices.append([head + units(each).replace("_", " ") + tail for each in self._grammar.members(part)])
        clues = ({_clue(before + text + turn + after) for text in texts for turn in self._turns} for texts in choices)
        return sorted(min(clues, key=lambda some: sum(RARITY ** -len(clue) for clue in some)))

    @cached_property
    def doubles(self) -> bool:
        """Whether it matches only where a word stands twice."""
        first, _, second = self._typed.partition(" ")
        if first != second or not VARIABLE.fullmatch(first) or self.is_ending or not self._closed:
            return False
        name = class_name(first)
        return name == "word" or name not in OPEN_CLASSES and all(map(WORDS.fullmatch, self._grammar.members(first)))

    @cached_property
    def needles(self) -> list[str]:
        """Units that a passage must hold, once its spaces are single. The longest comes first."""
        if self._letters:
            return [self._letters]
        return sorted(map(self._grammar.units, filter(None, VARIABLE.split(self._fixed)[::2])), key=len)[::-1] or [""]

    def may_give(self, units: str) -> bool:
        """False only if no correction has these units."""
        if self._closed and self._letters and not self.is_ending:
            return units == self._written[0]
        return all(map(units.__contains__, self._written))

    @cached_property
    def _written(self) -> list[str]:
        """An ending's first sound may give way to the word before it: 으로, 로."""
        if self.is_ending and self._grammar.analyser.inflects:
            return []
        head, space, word = self._intended.rpartition(" ")
        fixed = head + space + (self._grammar.analyser.stem(word) if self._inflects and word.isalpha() else word)
        return [self._grammar.units(part) for part in VARIABLE.split(fixed)[::2]]

    def sites(self, passage: Passage, span: tuple[int, int] | None = None) -> list[Site]:
        """All, or those that cover exactly a span of characters."""
        sites: list[Site] | None = passage.sites.get(key := (self._shape, span))
        if sites is None:
            sites = passage.sites[key] = self._sites(passage, span)
        return sites

    def _sites(self, passage: Passage, span: tuple[int, int] | None) -> list[Site]:
        units, sites = passage.units, []
        at, stop = map(passage.unit, span) if span else (0, len(units))
        # To compile an expression takes as long as a thousand searches, and plain letters need none.
        plain = self._letters and not (" " in self._letters and "  " in units)
        for head, tail, found in (self._find if plain else self._search)(units, at, stop):
            first, last = head, tail
            if self.is_ending:
                while first and (units[first - 1].isalpha() or units[first - 1] == "'" and not self._inflects):
                    first -= 1
                first += units[first] == "'" and first < head
            if self._inflects or self.is_beginning:
                rest = (WORDS if self.is_beginning else REST).match(units, last)
                last = rest.end() if rest else last
            if (place := passage.characters(first, last)) and span in (None, place):
                sites.append(Site(place[0], place[1], first, last, head, tail, found))
        return sites

    def _find(self, units: str, at: int, stop: int) -> list[tuple[int, int, re.Match[str] | None]]:
        letters, turns, closed = self._letters, tuple(self._turns), self._closed
        start = ENDING_STARTS if self.is_ending else STARTS if self._typed[0].isalnum() else None
        limit = stop - 1 + len(letters)
        found: list[tuple[int, int, re.Match[str] | None]] = []
        while (head := units.find(letters, at, limit)) >= 0:
            at, tail = head + 1, head + len(letters)
            if closed and _is_letter(units, tail) or start is STARTS and _is_letter(units, head - 1):
                continue  # nearly every a is inside a word, which this tells sooner than the expressions
            ends = ENDS.match(units, tail) if closed else units.startswith(turns, tail)
            if ends and (not start or start.match(units, head)):
                found.append((head, tail, None))
        return found

    def _search(self, units: str, at: int, stop: int) -> Iterator[tuple[int, int, re.Match[str] | None]]:
        if self._rest and not self._rest.search(units, at):
            return
        while (found := self._expression.search(units, at)) and found.start() < stop:
            at = found.start() + 1
            yield *found.span(), found

    def left_of(self, site: Site, passage: Passage) -> Place:
        """What stands before an ending is the rest of its word."""
        if site.first == site.head:
            return Place(site.start)
        whole = passage.written(site.first, site.head)
        base = self._grammar.analyser.exchange(whole, self._typed, self._intended)[0]
        return Place(site.start + len(base), None, base)

    def right_of(self, site: Site, passage: Passage) -> Place:
        if self.is_beginning and site.last > site.tail:
            return Place(passage.offset(site.tail), None, passage.written(site.tail, site.last))
        return Place(site.end)

    def correct(self, site: Site, passage: Passage, is_word: Callable[[str], bool]) -> Correction | None:
        grammar, found = self._grammar, site.found
        written = passage.text[site.start : site.end]
        values = {name: passage.written(*found.span(group)) for name, group in self._groups.items()} if found else {}
        typed, intended = self._filled(self._typed, values), self._filled(self._intended, values)
        if not all(word in written for word in self._capitals) or _is_refrain(site, passage):
            return None
        if self.is_beginning and not passage.between_characters(site.tail) and len(grammar.units(typed[-1])) > 1:
            return None  # 가- does not begin 각
        base, old, new = passage.written(site.first, site.head), typed, intended
        if base:
            base, old, new = grammar.analyser.exchange(base, old, new)
        rest = passage.written(site.tail, site.last) if self.is_beginning else ""
        text: str | None = self._joined(base, new, rest)
        if self._inflects:
            text = self._inflected(site, passage, self._joined(base, old), self._joined(base, new))
        if text is None:
            return None
        if (self.is_ending or self.is_beginning) and not self._makes_words(text, (base, old, new), is_word):
            return None
        if not self._capitals:
            text = _cased_like(written, text)
        elif written[0].isupper() and passage.at_edge(site.start, False):
            text = text[:1].upper() + text[1:]
        if "’" in written or "'" in text and "’" in passage.text and "'" not in passage.text:
            text = text.replace("'", "’")
        if text == written or self._is_foreign(written) and "".join(text.split()) != "".join(written.split()):
            return None
        before, after = "-" * self.is_ending, "-" * self.is_beginning
        return Correction(text, before + typed + after, before + intended + after)

    def _is_foreign(self, written: str) -> bool:
        """A class also matches words of which its language knows nothing: 정말 정말 is no English slip."""
        own = self._grammar.script.word.search(written) or WORDS.search(VARIABLE.sub("", self._typed))
        return not own and any(map(str.isalpha, written))

    def _inflected(self, site: Site, passage: Passage, typed: str, intended: str) -> str | None:
        """Only the last word inflects."""
        analyser, written = self._grammar.analyser, passage.text[site.start : site.end]
        form, old, new = _last_word(written), _last_word(typed), _last_word(intended)
        if not old:  # a number, whose particle is a token of its own
            return intended + form
        inflected = analyser.inflect(form.lower(), old.lower(), new, passage.text[site.end : site.end + 1])
        if inflected is None:
            return None
        # The analyser reads the word as it was spaced, which is of no use where the rule says that this is wrong.
        alone = not self.is_ending and "<" not in self._typed and not same_letters(typed, intended)
        if alone and not analyser.confirms(passage.text, site.end - len(form), site.end, old, new):
            return None
        head = intended[: len(intended) - len(new)]
        if same_letters(typed, intended):  # no letter may change: 그만 두었다 is not 그만뒀다
            letters, kept = written.replace(" ", ""), head.replace(" ", "")
            inflected = letters[len(kept) :] if letters.startswith(kept) else inflected
        return head + inflected

    def _makes_words(self, text: str, parts: tuple[str, str, str], is_word: Callable[[str], bool]) -> bool:
        """Many words merely end in an ending's letters: 아들께 is no form with -ㄹ께, since 아들게 is no word."""
        analyser, words = self._grammar.analyser, WORDS.findall(text.replace("’", "'"))
        if self.is_ending and not parts[0]:  # after a number or a bracket
            return not analyser.inflects or analyser.is_free(*parts)
        touched = words[:1] * self.is_ending + words[-1:] * self.is_beginning
        return all(map(is_word, touched)) or self.is_ending and analyser.is_free(*parts)

    def _filled(self, cell: str, values: dict[str, str]) -> str:
        return self._joined(*(values.get(piece, piece) for piece in pieces(cell))) if values else cell

    def _joined(self, *parts: str) -> str:
        """Parts may meet inside a character: 하 and ㄹ게 are 할게."""
        script = self._grammar.script
        filled = [part for part in parts if part]
        return script.compose(script.units("".join(filled))) if len(filled) > 1 else "".join(filled)

    @cached_property
    def _groups(self) -> dict[str, str]:
        return {name: f"g{number}" for number, name in enumerate(dict.fromkeys(VARIABLE.findall(self._typed)))}

    @cached_property
    def _rest(self) -> re.Pattern[str] | None:
        """What follows a class at the start. It begins with letters or a sign, and so is much quicker to rule out."""
        first, *others = pieces(self._fixed)
        if not (VARIABLE.fullmatch(first) and others and others[0][0] not in "< "):
            return None
        return re.compile("".join(map(self._grammar.expression, others)).replace("\\ ", " +"))

    @cached_property
    def _expression(self) -> re.Pattern[str]:
        parts, seen = [], set()
        for piece in pieces(self._fixed):
            expression = self._grammar.expression(piece).replace("\\ ", " +")
            if group := self._groups.get(piece):
                expression = f"(?P={group})" if piece in seen else f"(?P<{group}>{expression})"
                seen.add(piece)
            parts.append(expression)
        first = self._typed[0]
        start = ENDING_START if self.is_ending else WORD_START if first.isalnum() or first == "<" else ""
        if start and first != "<":  # an expression that begins with letters is searched for ten times as fast
            letter = re.escape(self._grammar.units(first)[0])
            start = letter + re.sub(r"\)(?=\(\?<|\Z)", ".)", start)
            parts[0] = parts[0].removeprefix(letter)
        turn = f"(?={'|'.join(map(re.escape, self._turns))})" if all(self._turns) else ""
        return re.compile(start + "".join(parts) + turn + WORD_END * self._closed)


def read_patterns(typed: str, intended: str, grammar: Grammar) -> list[Pattern]:
    """One, unless the last word is a class of verbs, each of which inflects in its own way."""
    _check_letters(_without_edge(typed), "typed", grammar)
    _check_letters(intended, "intended", grammar)
    if _without_edge(typed) == intended:
        raise BadCell("it is the same as typed; write the right form here", "intended")
    if typed.isalpha() and intended.isalpha():
        return [Pattern(typed, intended, grammar)]
    if without_hyphens(typed)[::2] != without_hyphens(intended)[::2]:
        raise BadCell("a hyphen marks part of a word; write it at the same end of typed and intended", "intended")
    for column, cell in (("typed", typed), ("intended", intended)):
        try:
            for name in filter(VARIABLE.fullmatch, pieces(cell)):
                if class_name(name) not in OPEN_CLASSES:
                    grammar.members(name)
                if name not in typed:
                    raise BadCell(f"{name} stands for nothing; use it in typed too")
        except BadCell as error:
            raise BadCell(error.message, column) from None
    if typed[-1] == ">" and class_name(last := pieces(typed)[-1]) not in OPEN_CLASSES:
        members = [member.replace("_", " ") for member in grammar.members(last)]
        if any(grammar.analyser.stem(member) != member for member in members):
            return [Pattern(typed.replace(last, each), intended.replace(last, each), grammar) for each in members]
    return [Pattern(typed, intended, grammar)]


def _clue(units: str) -> str:
    """The longest run between spaces and unknown letters, which are written <. A word keeps the spaces beside it."""
    clues = (
        units[found.start() - 1 : found.end() + 1].strip("<") if WORDS.fullmatch(found[0]) else found[0]
        for found in FRAGMENT.finditer(units)
    )
    return max(clues, key=len, default="")


def _without_edge(typed: str) -> str:
    """A # at the very end says that nothing is attached to the word."""
    return typed[:-1] if typed[-1:] == "#" and (typed[-2:-1].isalpha() or typed[-2:-1] in (">", "?", "!")) else typed


def _check_letters(cell: str, column: str, grammar: Grammar) -> None:
    word = grammar.script.word
    if word.fullmatch(cell):
        return
    if not cell:
        raise BadCell("the cell is empty; write a word, with its neighbour if it is to be removed", column)
    for letter in word.sub("", VARIABLE.sub("", cell)):
        if letter.isalpha() and not "A" <= letter <= "Z":  # an abbreviation may stand in any language: PC방
            remedy = "correct it" + ", or add it to `letters` in pack.toml" * (type(grammar.script) is Script)
            raise BadCell(f"{quoted(letter)} is no letter of this language; {remedy}", column)
    if "#" in cell or "…" in cell:
        raise BadCell("an edge or a gap is not typed; move it to left or right", column)
    terms = cell.split()
    if any(without_hyphens(term)[0] for term in terms[1:]) or any(without_hyphens(term)[2] for term in terms[:-1]):
        raise BadCell(
            "a hyphen may only open or close the cell; inside it, write <word> for the rest of a word", column
        )


def _capitalised(cell: str) -> list[str]:
    """The words that a row writes with a capital, and that match only so."""
    runs = groupby(VARIABLE.sub(" ", cell), key=lambda letter: letter.lower() != letter.upper())
    return [word for word in ("".join(run) for _, run in runs) if word != word.lower()]


def _is_refrain(site: Site, passage: Passage) -> bool:
    """Twice is a slip. More often is a song or a placeholder: la la la, text text text."""
    first, *others = passage.text[site.start : site.end].lower().split() or [""]
    if others != [first]:
        return False
    return first in (passage.token(site.start, False)[0].lower(), passage.token(site.end, True)[0].lower())


def _last_word(text: str) -> str:
    found = LAST_WORD.search(text)
    return found[0] if found else ""


def _cased_like(written: str, text: str) -> str:
    """Capitals that the row gives are kept, and the writer's are added."""
    if written == written.lower():
        return text
    if written.isupper() and sum(map(str.isupper, written)) > 1:
        return text.upper()
    old, new = written.split(), text.split(" ")
    own = {word.lower(): word for word in reversed(old)}
    if len(old) == len(new):  # a word that is replaced hands on its capital: Peace of Cake
        new = [
            b[:1].upper() + b[1:] if a.istitle() and a[1:] and b not in own else b
            for a, b in zip(old, new, strict=True)
        ]
    text = " ".join(own.get(word, word) for word in new)
    return text[:1].upper() + text[1:] if written[0].isupper() else text
