"""One language, set up as the user asked: what plugins are given, and what each stage of the engine reaches."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from threading import RLock
from typing import TYPE_CHECKING, Any, TypeVar

from therapist.errors import SettingsError, TableError
from therapist.framework.choices import owner_of_tables
from therapist.framework.pack import MANIFEST, Pack, Source
from therapist.framework.parts import Filter, LanguageModel, Proposal, Proposer, Query, Recovery
from therapist.lazy import lazy
from therapist.lexicon.automaton import Automaton
from therapist.lexicon.dictionary import Lexicon
from therapist.ranking.context import UserModel
from therapist.ranking.frequencies import Frequencies
from therapist.ranking.ranker import Ranker
from therapist.results import Candidate, Edit
from therapist.search.learned import with_learned
from therapist.search.searcher import Searcher
from therapist.search.vocabularies import Vocabularies
from therapist.tables.folder import Tables
from therapist.tables.rules import Rewrite
from therapist.tuning import tuned

if TYPE_CHECKING:
    from therapist.corrector import Therapist

T = TypeVar("T")


class Language:
    def __init__(self, therapist: "Therapist", pack: Pack) -> None:
        self._lock = RLock()
        self._shared: dict[str, Any] = {}
        self.therapist, self.pack = therapist, pack
        self.code, self.script = pack.code, pack.script
        self.settings, self.locale, self.words = therapist.settings, therapist.locale, therapist.words
        chosen = [pack.sources[name] for name in self.settings.source if name in pack.sources]
        self.source = next(iter([*chosen, *pack.sources.values()]), Source("default"))
        self.tuning = tuned(pack.folder / MANIFEST, pack.tuning, self.source.tuning)
        self.folders = [pack.folder, *filter(None, map(self._overlay, self.settings.tables))]
        self.tables = Tables(self.folders, self.script, self.locale, self.settings.off)

    def known(self, word: str) -> bool:
        """Whether the dictionary or the user's own words have it."""
        return self.vocabularies.known(word)

    def word_cost(self, word: str) -> float:
        """The negative log probability of a word, or of several, out of context."""
        return self.vocabularies.profile(word).cost

    def frequencies(self) -> dict[str, float]:
        """The cost of every word in the pack's frequency list, in lower case. Read anew on each call."""
        return self.listed.costs()

    @property
    def frequent(self) -> Automaton:
        """The dictionary's words that have a frequency, weighted by it."""
        return self.listed.frequent

    @property
    def phrases(self) -> list[str]:
        return self.therapist.phrases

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
        most = min((n for n in (max_edits, self.settings.max_edits) if n is not None), default=None)
        spaces = self.vocabularies.spaces[: 1 if common else None]
        return self.searcher.search(word, spaces, limit, most, ceiling, slips)[:limit]

    def align(self, typed: str, intended: str) -> tuple[Edit, ...]:
        """The cheapest slips between two words."""
        return self.searcher.align(typed, intended)

    def rank(self, query: Query, limit: int = 10) -> list[Candidate]:
        """Everything that the search and the proposers offer for a word in its sentence, best first."""
        return [choice.candidate for choice in self.ranker.suggest(query, limit)]

    def context_costs(self, before: str, readings: Sequence[str], after: str) -> list[float]:
        """The cost of each reading in its context, by all the models; by frequency where there are none."""
        costs = [self.guarded(model.name, model.costs, before, readings, after) for model in self.models]
        if all(cost is None or isinstance(model, UserModel) for model, cost in zip(self.models, costs, strict=True)):
            costs.append([self.word_cost(reading) for reading in readings])
        sums = [sum(each) for each in zip(*filter(None, costs), strict=True)]
        if not (self.settings.model and self.models):
            return sums
        share = self.tuning["trained_share"]  # two models that read the same neighbours would count them twice
        return [share * cost + (1 - share) * self.word_cost(each) for cost, each in zip(sums, readings, strict=True)]

    def shared(self, key: str, make: Callable[[], T]) -> T:
        """An object that is made once for this language, on first use."""
        if key not in self._shared:
            with self._lock:
                if key not in self._shared:
                    self._shared[key] = make()
        made: T = self._shared[key]
        return made

    def guarded(self, name: str, call: Callable[..., T], *arguments: object) -> T | None:
        """Call a plugin's part; if that breaks, name it and go on without its answer."""
        return self.therapist.registry.guarded(name, call, *arguments)

    def file(self, name: str) -> Path:
        """A file of the pack, or the user's file that is laid over it."""
        for folder in reversed(self.folders):
            if (folder / name).is_file():
                return folder / name
        raise TableError(f"{self.pack.folder / name}: no such file")

    @lazy
    def lexicon(self) -> Lexicon:
        variants = self.pack.dictionaries
        chosen = [variants[name] for name in self.settings.variant if name in variants]
        own = self.therapist.dictionaries_for(self.code)
        return Lexicon.load(own or chosen or [next(iter(variants.values()))], self.script)

    @lazy
    def listed(self) -> Frequencies:
        return Frequencies(self)

    @lazy
    def vocabularies(self) -> Vocabularies:
        return Vocabularies(self)

    @lazy
    def written_rewrites(self) -> list[Rewrite]:
        """The therapies' rewrites, at the costs that their tables give."""
        return self.collect("therapist_rewrites")

    @lazy
    def rewrites(self) -> list[Rewrite]:
        """The rewrites that the search uses: learned ones too, at costs that suit the text's source."""
        shifts = self.source.shifts
        return [
            replace(rewrite, cost=rewrite.cost + shifts[rewrite.cause]) if rewrite.cause in shifts else rewrite
            for rewrite in with_learned(self.written_rewrites, self)
        ]

    @lazy
    def searcher(self) -> Searcher:
        return Searcher(self.rewrites, self.script, self.tuning, self.settings.off)

    @lazy
    def ranker(self) -> Ranker:
        return Ranker(self)

    @lazy
    def proposers(self) -> list[Proposer]:
        return self._switched_on("therapist_proposers")

    @lazy
    def models(self) -> list[LanguageModel]:
        if self.settings.light:
            return []
        return self._switched_on("therapist_models") + ([UserModel(self)] if self.settings.model else [])

    @lazy
    def recoveries(self) -> list[Recovery]:
        return self._switched_on("therapist_recoveries")

    @lazy
    def filters(self) -> list[Filter]:
        offered = self._switched_on("therapist_filters") if self.settings.filters else []
        return [judge for judge in offered if judge.name in self.settings.filters]

    def collect(self, hook: str) -> list[Any]:
        return self.therapist.registry.collect(hook, language=self)

    def _switched_on(self, hook: str) -> list[Any]:
        return [part for part in self.collect(hook) if part.name not in self.settings.off]

    def _overlay(self, folder: Path) -> Path | None:
        """A user's folder holds a folder for each language, or the tables of one."""
        if not folder.is_dir():
            raise SettingsError(f"{folder}: no such folder of tables")
        if (folder / self.code).is_dir():
            return folder / self.code
        return folder if owner_of_tables(self.therapist, folder) == self.code else None
