"""What the dictionary says of a form, as bits, and Hunspell's rules for which affixes go together."""

from typing import NamedTuple

from therapist.lexicon.affixes import Affixes, Flags

WORD = 1 << 0  # good on its own
RECASED = 1 << 1  # may be capitalised or put in upper case
OFFERED = 1 << 2  # may be suggested
UPPER = 1 << 3  # stands for an entry in mixed case when that is in upper case: Ipod, for IPOD
FORBIDDEN = 1 << 4  # a forbidden entry
FORBIDDEN_FORM = 1 << 5  # one with an affix, which yields to a BARE word
BARE = 1 << 6  # an entry as it is listed; set only where that matters, since it keeps states apart
BEGIN = 1 << 7  # places in a compound
MIDDLE = 1 << 8
END = 1 << 9
CAPITAL = 1 << 10  # a compound that ends in it needs a capital
FIXED_BITS = 11  # those above are followed by the bits of flags that compound rules and patterns name

HIDDEN = "upper case only"  # a flag that no file can give


class Link(NamedTuple):
    """An affix, as far as it bears on the others."""

    flag: str
    crosses: bool
    continuation: Flags


def forbidden(tag: int) -> bool:
    return bool(tag & FORBIDDEN or (tag & FORBIDDEN_FORM and not (tag & BARE and tag & WORD)))


class Tagger:
    def __init__(self, affixes: Affixes, mark_bare: bool) -> None:
        self._affixes = affixes
        self.width = FIXED_BITS
        patterns = [side.partition("/") for line in affixes.listed("CHECKCOMPOUNDPATTERN") for side in line[:2]]
        self._bare = BARE * (mark_bare or any(text == "0" for text, _, _ in patterns))
        self.inner = self._bits([flag for rule in affixes.rules for flag, _ in rule])
        self.last = self._bits(
            [flag for rule in affixes.rules for at, (flag, _) in enumerate(rule) if all(r for _, r in rule[at + 1 :])]
        )
        self.patterned = self._bits([affixes.flag(flag) for _, _, flag in patterns if flag])
        self.flags = frozenset([*affixes.roles.values(), *self.inner, *self.patterned, HIDDEN])  # all that it looks at
        self._roles: dict[Flags, set[str]] = {}

    def tag(self, stem: Flags, prefix: Link | None, suffix: Link | None, outer: Link | None) -> int:
        """The tag of a stem with these affixes, given that each is licensed by a flag."""
        own = self._roles_of(stem)
        front, back, second = (self._roles_of(link.continuation) if link else set() for link in (prefix, suffix, outer))
        if suffix and ("CIRCUMFIX" in front) != ("CIRCUMFIX" in back):
            return 0
        if not outer and all("NEEDAFFIX" in each for each in [front] * bool(prefix) + [back] * bool(suffix) or [own]):
            return FORBIDDEN * ("FORBIDDENWORD" in own and not prefix and not suffix)
        bare = not prefix and not suffix
        alone = "ONLYINCOMPOUND" not in own | front | back
        if "FORBIDDENWORD" in own:
            return FORBIDDEN if bare else FORBIDDEN_FORM * alone
        if HIDDEN in stem:
            return UPPER * (alone and "KEEPCASE" not in own)
        tag = WORD * (alone and not ("WARN" in own and "FORBIDWARN" in self._affixes.switches))
        if not (outer and "ONLYINCOMPOUND" in back):
            tag |= self._places(stem, own, prefix and front, suffix and back, outer and second)
        if tag:
            tag |= RECASED * ("KEEPCASE" not in own) | OFFERED * own.isdisjoint(("NOSUGGEST", "SUBSTANDARD"))
            tag |= self._bare * bare
        return tag

    def _places(
        self, stem: Flags, own: set[str], front: set[str] | None, back: set[str] | None, second: set[str] | None
    ) -> int:
        """Where in a compound the form may stand, given the roles of its stem and of the affixes that it has."""
        affixed = [roles for roles in (front, back, second) if roles is not None]
        if any("COMPOUNDFORBIDFLAG" in roles for roles in affixed):
            return 0
        # Beside a suffix, a prefix's own flags give no place.
        given = own | ((front or set()) if back is None else back)
        anywhere, tag = "COMPOUNDFLAG" in given, 0
        if second is None:
            open_end = back is None or "COMPOUNDPERMITFLAG" in back
        else:
            open_end = "COMPOUNDMORESUFFIXES" in self._affixes.switches and front is None
        if open_end and "COMPOUNDFORBIDFLAG" not in own:
            leads = anywhere and (front is not None or "COMPOUNDEND" not in (back or ()))
            tag |= BEGIN * (leads or "COMPOUNDBEGIN" in given) | MIDDLE * (leads or "COMPOUNDMIDDLE" in given)
        if not affixed:
            tag |= sum(self.inner.get(flag, 0) for flag in stem)
        open_start = front is None or "COMPOUNDPERMITFLAG" in front
        if open_start and (front is not None or "ONLYINCOMPOUND" not in (back or ())):
            tag |= END * (anywhere or "COMPOUNDEND" in given) | sum(self.last.get(flag, 0) for flag in stem)
        if tag:
            tag |= CAPITAL * ("FORCEUCASE" in own) | sum(self.patterned.get(flag, 0) for flag in stem)
        return tag

    def _roles_of(self, flags: Flags) -> set[str]:
        if flags not in self._roles:
            self._roles[flags] = {role for role, flag in self._affixes.roles.items() if flag in flags}
        return self._roles[flags]

    def _bits(self, flags: list[str]) -> dict[str, int]:
        bits = {flag: 1 << place for place, flag in enumerate(dict.fromkeys(flags), self.width)}
        self.width += len(bits)
        return bits
