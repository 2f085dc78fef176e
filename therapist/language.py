"""Assembles the stages of one language. Plugins see it as the `Language` of contracts/protocols.py."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from threading import RLock
from typing import Any, Protocol, TypeVar, cast

from therapist.assembly.choices import with_overlays
from therapist.assembly.registry import Registry
from therapist.contracts.automaton import Automaton
from therapist.contracts.pack import MANIFEST, Pack, Source
from therapist.contracts.parts import Filter, LanguageModel, Proposer, Recovery, Witness
from therapist.contracts.proposals import Choice, Profile, Proposal, Query
from therapist.contracts.protocols import Corrector
from therapist.contracts.results import Candidate, Edit
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.settings import Settings
from therapist.decision.filters import Filters
from therapist.decision.judge import Judge
from therapist.decision.odds import Odds
from therapist.decision.quotations import Quotations
from therapist.decision.ruling import Ruling
from therapist.decision.weighing import Weighing
from therapist.lattice.graph import Lattice
from therapist.lazy import lazy
from therapist.lexicon.dictionary import Lexicon
from therapist.lexicon.frequencies import Frequencies
from therapist.lexicon.own_words import Endings, OwnWords
from therapist.lexicon.personal import PersonalDictionary
from therapist.ranking.memory import Memory
from therapist.ranking.models import Models
from therapist.ranking.proposing import Proposing
from therapist.ranking.ranker import Ranker
from therapist.ranking.trained import UserModel, field_vocabulary
from therapist.ranking.weights import Weights, read_weights, weights_table
from therapist.ranking.witnesses import Witnesses
from therapist.released.members import ReleasedMembers
from therapist.released.tables import with_released_rows, withdrawn_by
from therapist.rules.reading import read_rules
from therapist.rules.rulebook import Rulebook
from therapist.search.learned import with_learned
from therapist.search.searcher import Searcher
from therapist.search.therapies import Therapies, rival_words
from therapist.search.vocabularies import Vocabularies
from therapist.tables.folder import Tables
from therapist.tuning import tuned

T = TypeVar("T")
RULES_ORDER = 25


class Owner(Corrector, Protocol):
    """What the languages of one `Therapist` share."""

    settings: Settings
    locale: str
    words: PersonalDictionary
    memory: Memory
    registry: Registry

    @property
    def phrases(self) -> list[str]: ...


class Language(ReleasedMembers):
    def __init__(self, therapist: Owner, pack: Pack) -> None:
        self._lock = RLock()
        self._shared: dict[str, Any] = {}
        pack, self.folders = with_overlays(pack, therapist.settings, therapist.codes, therapist.registry.packs)
        self.therapist, self.pack = therapist, pack
        self.code, self.script = pack.code, pack.script
        self.settings, self.locale, self.words = therapist.settings, therapist.locale, therapist.words
        self.guarded = therapist.registry.guarded
        chosen = [pack.sources[name] for name in self.settings.source if name in pack.sources]
        self.source = next(iter([*chosen, *pack.sources.values()]), Source("default"))
        self.tuning = tuned(pack.folder / MANIFEST, pack.tuning, self.source.tuning)
        self.tables = Tables(self.folders, self.script, self.locale, self.settings.off)

    # What plugins may use.

    def known(self, word: str) -> bool:
        """Whether the dictionary or the user's own words have it."""
        return self.vocabularies.known(word)

    def personal(self, word: str) -> bool:
        """Whether it is one of the user's own words, or a form of one."""
        return self.vocabularies.personal(word)

    def attested(self, word: str) -> bool:
        """Whether the frequency list has the word in lower case. It has names and misspellings too."""
        return bool(self.frequency_list.attested.get(word))

    def profile(self, word: str) -> Profile:
        return self.vocabularies.profile(word)

    def word_cost(self, word: str) -> float:
        """The negative log probability of a word, or of several, out of context."""
        return self.vocabularies.profile(word).cost

    def frequencies(self) -> dict[str, float]:
        """The cost of every word in the pack's frequency list, in lower case. Read anew on each call."""
        return self.frequency_list.costs()

    @property
    def frequent(self) -> Automaton:
        """The dictionary's words that have a frequency, weighted by it."""
        return self.frequency_list.frequent

    @property
    def frequency_files(self) -> list[Path | str]:
        """What a cache that is made from the frequencies depends on."""
        return self.frequency_list.inputs

    @property
    def phrases(self) -> list[str]:
        return self.therapist.phrases

    @property
    def revision(self) -> object:
        """A value that changes when the user's words do."""
        return self.vocabularies.revision

    def search(
        self,
        word: str,
        limit: int = 10,
        max_edits: int | None = None,
        *,
        ceiling: float | None = None,
        slips: float | None = None,
        common: bool = False,
    ) -> list[Proposal]:
        """What the therapies make of a word, unranked, cheapest first.

        `slips` bounds the cost of a proposal's edits, and `ceiling` that cost and the word's own together. `common`
        looks only among the dictionary's words that have a frequency.
        """
        return self.therapies.cheapest(word, limit, max_edits, ceiling=ceiling, slips=slips, common=common)

    def rewriter(self, rewrites: Sequence[Rewrite]) -> Callable[[str], list[Proposal]]:
        """A function that gives the other dictionary words which one of these rewrites makes of a word."""
        searcher = Searcher(rewrites, self.script, self.tuning | {"first_letter": 0}, off=["unnamed"])

        def rivals(word: str) -> list[Proposal]:
            vocabularies = self.vocabularies
            found = searcher.search(word, [vocabularies.frequent, *vocabularies.dictionary], self.tuning["rivals"], 1)
            return rival_words(vocabularies, word, found)

        return rivals

    def align(self, typed: str, intended: str) -> tuple[Edit, ...]:
        """The cheapest slips between two words."""
        return self.searcher.align(typed, intended)

    def rank(self, query: Query, limit: int = 10) -> list[Candidate]:
        """Everything that the search and the proposers offer for a word in its sentence, best first."""
        return [choice.candidate for choice in self.choices(query, limit)]

    def context_costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        """The cost of each reading in its context, by all the models; by frequency where there are none."""
        return self.context.costs(before, readings, after)

    def shared(self, key: str, make: Callable[[], T]) -> T:
        """An object that is made once for this language, on first use."""
        if key not in self._shared:
            with self._lock:
                if key not in self._shared:
                    self._shared[key] = make()
        made: T = self._shared[key]
        return made

    def file(self, name: str) -> Path:
        """A file of the pack, or the user's file that is laid over it."""
        return self.tables.file(name)

    # The stages, from the bottom up. Each is made on first use.

    @lazy
    def lexicon(self) -> Lexicon:
        variants = self.pack.dictionaries
        chosen = [variants[name] for name in self.settings.variant if name in variants]
        own = self.therapist.dictionaries_for(self.code)
        return Lexicon.load(own or chosen or [next(iter(variants.values()))], self.script)

    @lazy
    def frequency_list(self) -> Frequencies:
        return Frequencies(self.pack, self.lexicon, self.tables.file, self.tuning)

    @lazy
    def vocabularies(self) -> Vocabularies:
        given = self.collect("therapist_vocabularies")
        if self.settings.model:
            given.append(field_vocabulary(self.settings.model, self.pack, self.tuning))
        vocabularies = Vocabularies(self.lexicon, self.frequency_list, self._switched_on(given), self.tuning)
        self._take_words(vocabularies, self.words.revision)
        # From now on these are asked about every word, so no call of Python stands before the look-up.
        vars(self).update(known=vocabularies.known, attested=self.frequency_list.attested.holds)
        return vocabularies

    @lazy
    def written_rewrites(self) -> list[Rewrite]:
        """The therapies' rewrites, at the costs that their tables give."""
        return self.collect("therapist_rewrites")

    @lazy
    def rewrites(self) -> list[Rewrite]:
        """The rewrites that the search uses: learned ones too, at costs that suit the text's source."""
        shifts, name = self.source.shifts, self.source.name
        return [
            replace(rewrite, cost=rewrite.cost + shifts[rewrite.cause]) if rewrite.cause in shifts else rewrite
            for rewrite in with_learned(self.written_rewrites, self.tables, name == next(iter(self.pack.sources), name))
        ]

    @lazy
    def searcher(self) -> Searcher:
        return Searcher(self.rewrites, self.script, self.tuning, self.settings.off)

    @lazy
    def therapies(self) -> Therapies:
        return Therapies(self.searcher, self.vocabularies, self.settings.max_edits)

    @lazy
    def rules(self) -> Rulebook:
        analyser = (self.collect("therapist_analysers") or [None])[-1]
        extra, own = self.collect("therapist_rules"), bool(self.therapist.dictionaries_for(self.code))
        return read_rules(self.tables, self.known, analyser, extra, withdrawn_by(self.tables), self.phrases, own)

    @lazy
    def ruling(self) -> Ruling:
        return Ruling(self.rules, self.script, self.tuning)

    @lazy
    def proposers(self) -> list[Proposer]:
        return self._switched_on(self.collect("therapist_proposers"))

    @lazy
    def models(self) -> list[LanguageModel]:
        if self.settings.light:
            return []
        trained = [UserModel(self.settings.model, self.tuning)] if self.settings.model else []
        return self._switched_on(self.collect("therapist_models")) + trained

    @lazy
    def witnesses(self) -> list[Witness]:
        return self._switched_on(self.collect("therapist_witnesses"))

    @lazy
    def context(self) -> Models:
        return Models(self.models, self.word_cost, self.guarded, self.tuning["trained_share"])

    @lazy
    def weights(self) -> Weights:
        return read_weights(self.tables, weights_table(bool(self.models)), self.tuning["weights"])

    @lazy
    def offered_recoveries(self) -> list[Recovery]:
        """The plugins' methods, and the rules: after what sets text aside, and before every model."""
        return [
            Recovery(
                Ruling.name,
                lambda lattice: self.ruling.rule(cast(Lattice, lattice)),
                RULES_ORDER,
                concerns=lambda text, words: self.ruling.settles_any(text),
            ),
            *self.collect("therapist_recoveries"),
        ]

    @lazy
    def recoveries(self) -> list[Recovery]:
        return self._switched_on(self.offered_recoveries[1:])

    @lazy
    def decision(self) -> Judge:
        vocabularies, memory = self.vocabularies, self.therapist.memory
        tuning = with_released_rows(self.tuning, self.tables)
        proposing = Proposing(self.therapies, lambda: [self.ruling, *self.proposers], memory, self.guarded, tuning)
        witnesses = Witnesses(lambda: self.witnesses, self.guarded)
        ranker = Ranker(vocabularies, self.context, witnesses, memory, self.weights["rank"], tuning)
        odds = Odds(vocabularies, witnesses, self.weights, tuning)
        weighing = Weighing(vocabularies, proposing, ranker, odds, witnesses, tuning)
        quotations = Quotations([row.pattern("pattern") for row in self.tables.rows("quotations", ("pattern",))])
        return Judge(weighing, self.context, self.ruling, quotations, self.settings)

    @lazy
    def filters(self) -> list[Filter]:
        offered = self._switched_on(self.collect("therapist_filters")) if self.settings.filters else []
        return [each for each in offered if each.name in self.settings.filters]

    @lazy
    def grammar(self) -> Filters:
        return Filters(self.filters, self.guarded)

    def choices(self, query: Query, limit: int) -> list[Choice]:
        choices = self.decision.suggestions(query, limit)
        if self.grammar and (query.before or query.after):
            choices.sort(key=lambda c: not self.grammar.accept(c.query.before + c.proposal.text + c.query.after))
        return choices[:limit]

    def collect(self, hook: str) -> list[Any]:
        return self.therapist.registry.collect(hook, language=self)

    def refresh(self, revision: object = None) -> None:
        """Take in words that the user has added or removed, also in another process."""
        if "vocabularies" in vars(self):
            self._take_words(self.vocabularies, revision or self.words.revision)

    def _take_words(self, vocabularies: Vocabularies, revision: object) -> None:
        if revision != vocabularies.revision:
            morphology, endings = self.pack.morphology, None
            if morphology:
                endings = Endings(
                    lambda stem: morphology.endings(stem, self), lambda a, b: morphology.takes(a, b, self)
                )
            own = OwnWords(self.words, self.phrases, self.script, endings, self.tuning["longest_word"])
            vocabularies.take(own, revision)

    def _switched_on(self, parts: list[Any]) -> list[Any]:
        return [part for part in parts if part.name not in self.settings.off]
