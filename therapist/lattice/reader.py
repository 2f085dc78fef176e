"""Builds a sentence's lattice, and runs the recovery methods over it in order."""

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from operator import attrgetter

from therapist.contracts.guard import Guarded
from therapist.contracts.parts import Recovery
from therapist.contracts.protocols import Language, Token
from therapist.contracts.readings import Edge
from therapist.contracts.settings import Settings
from therapist.errors import SettingsError
from therapist.lattice.graph import Lattice
from therapist.lattice.tokens import stretches
from therapist.lattice.typography import Typeset, typeset
from therapist.lattice.words import Words

PART = re.compile(r"\w+(?:['’]\w+)*")
CHAIN = re.compile(rf"(?<!\w)(?>{PART.pattern})(?:-{PART.pattern})+")
MOST_PARTS = 5
_KNOWN, _LANGUAGE = attrgetter("known"), attrgetter("language")

Stage = list[tuple[Language, Recovery]]  # methods that run with no pruning between them


class Reader:
    def __init__(
        self,
        languages: Sequence[Language],
        offered: Callable[[Language], Sequence[Recovery]],
        settings: Settings,
        guarded: Guarded,
    ) -> None:
        """`offered` gives a language's recoveries, those that are switched off too."""
        self._languages, self._offered, self._settings, self._guarded = languages, offered, settings, guarded
        self.tokens = Words(languages).tokens
        self._stages = cache(self._order)

    def typeset(self, typed: str) -> Typeset:
        return typeset(typed, self._known)

    def _known(self, word: str) -> bool:
        return any(each.script.word.fullmatch(word) and each.known(word) for each in self._languages)

    def uses_in(self, document: str) -> Callable[[str], int]:
        """Counts the document's unknown words that begin with a string. Reads the document only if it is asked."""

        unknown: list[str] | None = None

        def uses(start: str) -> int:
            nonlocal unknown
            if unknown is None:
                lines = (self.tokens(self.typeset(text).text) for _, text in stretches(document))
                unknown = sorted([token.text.lower() for tokens in lines for token in tokens if not token.known])
            return bisect_left(unknown, start + "\U0010ffff") - bisect_left(unknown, start)

        return uses

    def lattice(self, text: str, shorthand: bool, uses: Callable[[str], int], for_parser: bool = False) -> Lattice:
        """With a note on every word, for those who will ask why."""
        return self._recovered(Lattice(text, self.tokens(text), shorthand, uses), for_parser)

    def suspect_lattice(self, text: str, shorthand: bool, uses: Callable[[str], int]) -> Lattice | None:
        """The same, without notes on the words that are plainly right; None if all are. This is the first pass."""
        tokens = self.tokens(text)
        if not shorthand and all(map(_KNOWN, tokens)) and not self._concerns_some_method(text, tokens):
            return None
        return self._recovered(Lattice(text, tokens, shorthand, uses, explained=False), False)

    def _concerns_some_method(self, text: str, tokens: list[Token]) -> bool:
        for stage in self._stages(frozenset(map(_LANGUAGE, tokens))):
            for _, method in stage:
                if method.local or not method.corrects:
                    continue
                if not method.concerns or self._guarded(method.name, method.concerns, text, tokens) is not False:
                    return True
        return False

    def _recovered(self, lattice: Lattice, for_parser: bool) -> Lattice:
        if "-" in lattice.text:
            _accept_listed_compounds(lattice)
        for stage in self._stages(frozenset(map(_LANGUAGE, lattice.tokens))):
            before, unread = list(lattice.alternatives), None
            for _, recovery in stage:
                if not (recovery.corrects or for_parser):
                    continue
                if recovery.local and not (unread := lattice.unread() if unread is None else unread):
                    continue
                if len(stage) == 1:
                    self.run(recovery, lattice)
                else:
                    self._in_tandem(recovery, lattice, before)
            if len(lattice.alternatives) > len(before):
                lattice.prune(stage[0][0].tuning["lattice_beam"])
        return lattice

    def run(self, recovery: Recovery, lattice: Lattice) -> None:
        lattice.method = recovery.name
        self._guarded(recovery.name, recovery.recover, lattice)

    def _in_tandem(self, recovery: Recovery, lattice: Lattice, before: list[Edge]) -> None:
        """Run a method on the lattice as its stage found it, so that it also sees the words that its partners read."""
        partners = [edge for edge in lattice.alternatives if edge not in before]
        lattice.alternatives = [edge for edge in lattice.alternatives if edge in before]
        self.run(recovery, lattice)
        lattice.alternatives += partners

    def _order(self, present: frozenset[Language]) -> list[Stage]:
        languages = [language for language in self._languages if language in present]
        methods = [(language, recovery) for language in languages for recovery in self._offered(language)]
        methods = [method for method in methods if method[1].name not in self._settings.off]
        methods.sort(key=lambda method: (method[1].order, method[1].name))
        named = [stage.split("+") for stage in self._settings.recoveries]
        if not named:
            return [[method] for method in methods]
        wanted = {name for stage in named for name in stage}
        offered = {recovery.name for language in self._languages for recovery in self._offered(language)}
        if strangers := sorted(wanted - offered):
            raise SettingsError(f"there is no recovery {strangers[0]}; there are {', '.join(sorted(offered))}")
        # The named methods change places among themselves; the others keep theirs.
        first = next((at for at, method in enumerate(methods) if method[1].name in wanted), 0)
        others = [[method] for method in methods if method[1].name not in wanted]
        stages = [[method for name in stage for method in methods if method[1].name == name] for stage in named]
        return [*others[:first], *filter(None, stages), *others[first:]]


def _accept_listed_compounds(lattice: Lattice) -> None:
    """A hyphen parts words, unless a list has them together: the user's may have co-opetition."""
    text = lattice.text
    for chain in CHAIN.finditer(text):
        parts = [part.span() for part in PART.finditer(text, *chain.span())]
        for at, (start, _) in enumerate(parts):
            for _, end in parts[at + 1 : at + MOST_PARTS]:
                if inside := lattice.touching(start, end):
                    whole, language = text[start:end], inside[-1].language
                    if language.personal(whole) or not all(each.known for each in inside) and language.known(whole):
                        lattice.accept(start, end, "word")
