"""Particles agree with the sound before them: 사람가 is 사람이, API을 is API를, and 케잌을 becomes 케이크를.

The last syllable of an unknown word may be no particle (분석가, 오버레이), so there the language model must agree too.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from therapist.plugin import Edit, Language, Lattice, Proposal, Proposer, Query, Recovery, Token, hookimpl

from .analysis import analyse
from .constants import constants
from .endings import LOOK_BACK, Particle, endings_of

KIND = "particle"
CLOSERS = "\"'”’」』》〉]*"  # silent: the particle agrees with what they enclose
GLOSS = re.compile(r" ?\(([^()]*)\)\Z")
REMEMBERED = 256  # words, of one stretch of text
LONGEST_GLOSS = 80
NOMINAL = ("NNG", "NNP", "NNB", "NP", "NR", "XSN", "ETN", "XR", "JKB", "JX")  # tags that a particle may follow


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    if language.code == "ko":
        yield Recovery("particles", agreement_of(language).recover, order=32, concerns=agreement_of(language).concerns)


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Proposer]:
    if language.code == "ko":
        yield agreement_of(language)


def agreement_of(language: Language) -> "Agreement":
    return language.shared("agreement", lambda: Agreement(language))


class Agreement:
    name = "particles"

    def __init__(self, language: Language) -> None:
        self._language = language
        self._endings = endings_of(language)
        self._tuning = constants(language, "particle")
        self._remembered = lru_cache(REMEMBERED)(self._proposals_after_noun)

    def concerns(self, text: str, words: Sequence[Token]) -> bool:
        return not self._endings.checked.keys().isdisjoint([word.text for word in words])

    def recover(self, lattice: Lattice) -> None:
        for word in lattice.words(self._language):
            if not word.role and (not word.known or word.text in self._endings.checked):
                query = lattice.query(word.start, word.end, word.known)
                # An unknown noun may be the slip itself (스마폰트을), so it waits for the search, which asks `propose`.
                certain = (each for each in self._after_noun(query) if self._language.known(each.text))
                if proposals := [*self._alone(query)] or [*certain]:
                    lattice.propose(word.start, word.end, *proposals)

    def propose(self, query: Query) -> list[Proposal]:
        return [*self._alone(query)] or [*self._after_noun(query), *self._after_corrected(query)]

    def _alone(self, query: Query) -> Iterator[Proposal]:
        """A particle that is joined to a number, a Latin word, a bracket or a quote."""
        word, particle = query.word, self._endings.checked.get(query.word)
        if particle and particle.row.yes("anywhere"):
            before = query.before[-LONGEST_GLOSS - LOOK_BACK :]
            # After a gloss the particle belongs to the word before it, but many writers follow the gloss.
            heard = [before[: gloss.start()], gloss[1]] if (gloss := GLOSS.search(before)) else [before]
            sounds = [sound for text in heard for sound in self._endings.sounds(text.rstrip(CLOSERS), word)]
            if not any(word in particle.forms[sound] for sound in sounds):
                form = particle.forms[sounds[0]][0]
                yield Proposal(form, (self._edit("", word, form, particle),), KIND, odds=self._tuning["read aloud"])

    def _after_noun(self, query: Query) -> list[Proposal]:
        """`recover` and `propose` ask about the same word."""
        return [] if query.known else self._remembered(query.word, query.before, query.after, self._language.revision)

    def _proposals_after_noun(self, word: str, before: str, after: str, revision: object) -> list[Proposal]:
        return list(self._agreeing_with_noun(Query(word, before, after)))

    def _agreeing_with_noun(self, query: Query) -> Iterator[Proposal]:
        language, tuning = self._language, self._tuning
        for stem, typed, particle in self._endings.split(query.word):
            form = self._agreeing(stem, typed, particle)
            if form == typed:
                return
            odds = -particle.cost(typed)
            if language.personal(stem):
                odds = tuning["personal noun"]
            elif language.settings.light:
                odds += tuning["known noun, light"] * (language.known(stem) and language.known(stem + form))
            elif language.decision.plausible(stem + form) and self._is_particle(query, stem, form):
                own, other = language.context_costs(query.before, [query.word, stem + form], query.after)
                odds += own - other + tuning["known noun" if language.known(stem + form) else "unknown noun"]
            else:
                return
            yield Proposal(stem + form, (self._edit(stem, typed, form, particle),), KIND, odds=odds)

    def _after_corrected(self, query: Query) -> Iterator[Proposal]:
        """The writer's particle agreed with the misspelled stem, so changing it with the stem is no second slip."""
        language = self._language
        for stem, typed, particle in self._endings.split(query.word):
            if query.known or self._agreeing(stem, typed, particle) != typed or language.known(stem):
                return
            stems = {p.text: p.edits for p in language.search(stem, slips=self._tuning["stem slips"], common=True)}
            for found in query.found:
                for other, _, same in self._endings.split(found.text):
                    if same is particle and other not in stems and other != stem:
                        stems[other] = ()
            for other, edits in stems.items():
                if (form := self._agreeing(other, typed, particle)) != typed and language.known(other):
                    edits = edits or language.align(stem, other)
                    yield Proposal(other + form, (*edits, self._edit(stem, typed, form, particle)))

    def _agreeing(self, stem: str, typed: str, particle: Particle) -> str:
        sounds = self._endings.sounds(stem)
        return typed if any(typed in particle.forms[sound] for sound in sounds) else particle.forms[sounds[0]][0]

    def _is_particle(self, query: Query, stem: str, form: str) -> bool:
        """Whether the stem is a noun, and no verb's: 햇는 does not stand for 햇은."""
        head = query.before[-LOOK_BACK:].rpartition(" ")[2] + stem
        before = [m for m in analyse(head + form + query.after[:LOOK_BACK].rsplit(" ", 1)[0])[0] if m.start < len(head)]
        return bool(before) and before[-1].end == len(head) and before[-1].tag in NOMINAL

    def _edit(self, stem: str, typed: str, form: str, particle: Particle) -> Edit:
        language, row = self._language, particle.row
        position = len(language.script.units(stem))
        return Edit(self.name, KIND, typed, form, self._tuning["slip"], row.where, row.note(language.locale), position)
