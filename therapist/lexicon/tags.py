"""What the dictionary says of a form, as bits, and Hunspell's rules for which affixes go together.

A form may have several readings, and its tag holds the bits of them all. That is enough unless one of them raises a
doubt: Hunspell goes by the first reading that it finds, so then readings.py is asked which that is.
"""

from collections.abc import Iterable
from typing import NamedTuple

from therapist.lexicon.affixes import Flags

WORD = 1 << 0  # good on its own
OFFERED = 1 << 1  # may be suggested
BARE = 1 << 2  # an entry as it is listed; set only where that matters, since it keeps states apart
KEPT = 1 << 3  # may not be capitalised or put in upper case
UPPER = 1 << 4  # stands for an entry in mixed case when that is in upper case: Ipod, for IPOD
WARNED = 1 << 5  # rare, in a dictionary that forbids rare words
FORBIDDEN = 1 << 6  # a forbidden entry, listed before any homonym
FORBIDDEN_FORM = 1 << 7  # any other reading of a forbidden entry, which yields to a BARE word
BEGIN = 1 << 8  # places in a compound
MIDDLE = 1 << 9
END = 1 << 10
CAPITAL = 1 << 11  # a compound that ends in it needs a capital
BARRED = 1 << 12  # would have a place in a compound, but is forbidden or UPPER
SPOILED = 1 << 13  # would have a place, but for a flag of its affix
BLOCKED = 1 << 14  # no part may follow it, however it is read
BOUND = 1 << 15  # an entry that needs an affix or another part
FIXED_BITS = 16  # those above are followed by the bits of flags that compound rules name

WORD_DOUBTS = KEPT | UPPER | WARNED | FORBIDDEN | FORBIDDEN_FORM
PART_DOUBTS = KEPT | WARNED | CAPITAL | BARRED | SPOILED

# Flags that no file can give.
HIDDEN = "upper case only"
LATER = "follows a homonym"


class Link(NamedTuple):
    """An affix, as far as it bears on the others."""

    flag: str
    crosses: bool
    continuation: Flags
    silent: bool = False  # whether it adds nothing


class Reading(NamedTuple):
    """A stem's flags and its affixes. `outer` is a second suffix."""

    flags: Flags
    prefix: Link | None = None
    suffix: Link | None = None
    outer: Link | None = None
    entry: int = -1
    stem: str = ""  # in units

    @property
    def bare(self) -> bool:
        return not self.prefix and not self.suffix

    def carries(self, flag: str) -> bool:
        return flag in self.flags or any(flag in link.continuation for link in (self.prefix, self.suffix) if link)


def forbidden(tag: int) -> bool:
    """Whether a form is not to be suggested, whatever its other readings."""
    return bool(tag & FORBIDDEN or (tag & FORBIDDEN_FORM and not (tag & BARE and tag & WORD)))


def is_suggested(tag: int) -> bool:
    return bool(tag & WORD and tag & OFFERED) and not forbidden(tag)


def licensed(reading: Reading, own_suffix: bool) -> bool:
    """Whether the stem, or the affix at its other end, has the flag of the prefix and of the first suffix."""
    flags, prefix, suffix, outer = reading[:4]
    if not prefix:
        return own_suffix or not suffix
    if not suffix:
        return prefix.flag in flags
    if not prefix.crosses or (outer and not outer.crosses):
        return False
    if outer and prefix.flag in outer.continuation:
        return own_suffix
    given = prefix.flag in flags or prefix.flag in suffix.continuation
    return given and suffix.crosses and (own_suffix or suffix.flag in prefix.continuation)


class Tagger:
    """Judges licensed readings."""

    def __init__(
        self, roles: dict[str, str], switches: Iterable[str], rules: list[list[tuple[str, str]]], mark_bare: bool
    ) -> None:
        self._named, self._switches, self._bare = roles | {HIDDEN: HIDDEN}, set(switches), BARE * mark_bare
        self.width = FIXED_BITS
        self.inner = self._bits([flag for rule in rules for flag, _ in rule])
        self.last = self._bits(
            [flag for rule in rules for at, (flag, _) in enumerate(rule) if all(r for _, r in rule[at + 1 :])]
        )
        self.flags = frozenset([*self._named.values(), *self.inner, LATER])  # all that it looks at
        self._roles: dict[Flags, set[str]] = {}

    def roles(self, flags: Flags) -> set[str]:
        if flags not in self._roles:
            self._roles[flags] = {role for role, flag in self._named.items() if flag in flags}
        return self._roles[flags]

    def tag(self, reading: Reading) -> int:
        own, first = self.roles(reading.flags), reading.bare and LATER not in reading.flags
        tag = self._bare * reading.bare
        if first:
            tag |= FORBIDDEN * ("FORBIDDENWORD" in own) | BLOCKED * ("COMPOUNDFORBIDFLAG" in own)
        if not self.whole(reading):
            return tag | BOUND * reading.bare
        alone, places = self.alone(reading), self._places(reading)
        tag |= BOUND * (reading.bare and not alone)
        if self.barred(reading):
            tag |= alone * (UPPER if HIDDEN in own else 0 if first else FORBIDDEN_FORM)
            return tag | (places and BARRED | places >> FIXED_BITS << FIXED_BITS)
        marks = self.marks(reading)
        tag |= WORD * alone | (places and places | CAPITAL * ("FORCEUCASE" in own))
        offered = own.isdisjoint(("NOSUGGEST", "SUBSTANDARD")) and not marks & WARNED
        return tag | marks | OFFERED * offered if alone or places else tag

    def marks(self, reading: Reading) -> int:
        """What an entry passes on to its forms, and to the compounds that it begins."""
        own = self.roles(reading.flags)
        return KEPT * ("KEEPCASE" in own) | WARNED * ("WARN" in own and "FORBIDWARN" in self._switches)

    def barred(self, reading: Reading) -> bool:
        return not self.roles(reading.flags).isdisjoint(("FORBIDDENWORD", HIDDEN))

    def whole(self, reading: Reading) -> bool:
        """Whether it lacks neither an affix that it needs nor half of a circumfix. The tests below assume so."""
        own, front, back = self._sides(reading)
        prefix, suffix, outer = reading[1:4]
        if outer:
            detached = prefix is not None and prefix.flag in outer.continuation
            return ("CIRCUMFIX" in front and not detached) == ("CIRCUMFIX" in back)
        needy = all("NEEDAFFIX" in each for each in [front] * bool(prefix) + [back] * bool(suffix) or [own])
        return not needy and ("CIRCUMFIX" in front) == ("CIRCUMFIX" in back)

    def alone(self, reading: Reading) -> bool:
        own, front, back = self._sides(reading)
        return "ONLYINCOMPOUND" not in (own | back if reading.outer else own | front | back)

    def opens(self, reading: Reading, role: str) -> bool:
        """Whether the flag of this role lets another part of a compound follow it."""
        own, front, back = self._sides(reading)
        if reading.outer:
            fits = "COMPOUNDMORESUFFIXES" in self._switches and not reading.prefix and self.alone(reading)
        else:
            fits = not reading.suffix or "COMPOUNDPERMITFLAG" in back
        return fits and (role in own or role in (back if reading.suffix else front))

    def closes(self, reading: Reading, role: str = "") -> bool:
        """Whether the flag of this role lets it end a compound; or, with no role, whether its affixes do."""
        own, front, back = self._sides(reading)
        if reading.outer:
            fits = self.alone(reading)
        elif reading.prefix:
            fits = "COMPOUNDPERMITFLAG" in front
        else:
            fits = not reading.suffix or reading.suffix.silent or "ONLYINCOMPOUND" not in back
        return fits and (not role or role in own or role in (back if reading.suffix else front))

    def final_suffix(self, reading: Reading) -> bool:
        """Whether its suffix undoes COMPOUNDFLAG before another part."""
        back = self._sides(reading)[2]
        return not reading.prefix and not back.isdisjoint(("COMPOUNDFORBIDFLAG", "COMPOUNDEND"))

    def spoiled(self, reading: Reading, closing: bool) -> bool:
        """Whether an affix has COMPOUNDFORBIDFLAG, which a lone suffix may have at a compound's end."""
        _, front, back = self._sides(reading)
        return "COMPOUNDFORBIDFLAG" in front | back and bool(not closing or reading.prefix or reading.outer)

    def rule_bits(self, reading: Reading, closing: bool) -> int:
        return sum(bit for flag, bit in (self.last if closing else self.inner).items() if flag in reading.flags)

    def _places(self, reading: Reading) -> int:
        anywhere = self.opens(reading, "COMPOUNDFLAG")
        leads = anywhere and not self.final_suffix(reading)
        opening = BEGIN * (leads or self.opens(reading, "COMPOUNDBEGIN"))
        opening |= MIDDLE * (leads or self.opens(reading, "COMPOUNDMIDDLE"))
        closing = END * (self.closes(reading, "COMPOUNDFLAG") or self.closes(reading, "COMPOUNDEND"))
        tag = SPOILED * (anywhere and not leads)
        tag |= SPOILED if opening and self.spoiled(reading, False) else opening
        tag |= SPOILED if closing and self.spoiled(reading, True) else closing
        if reading.bare:
            tag |= self.rule_bits(reading, False)
        return tag | self.rule_bits(reading, True) if self.closes(reading) else tag

    def _sides(self, reading: Reading) -> tuple[set[str], set[str], set[str]]:
        """The roles of the stem, the prefix and the first suffix. Those of a second suffix count for nothing."""
        flags, prefix, suffix = reading[:3]
        roles = self.roles
        return (
            roles(flags),
            roles(prefix.continuation) if prefix else set(),
            roles(suffix.continuation) if suffix else set(),
        )

    def _bits(self, flags: list[str]) -> dict[str, int]:
        bits = {flag: 1 << place for place, flag in enumerate(dict.fromkeys(flags), self.width)}
        self.width += len(bits)
        return bits
