"""The lattice: every reading of a sentence that is still in the running (Carter's CLARE front end).

Its vertices are offsets into the text. The text as typed is always a path, with a score of 0. Recoveries add other
edges, each scored by its log odds against what it replaces, so the best reading is the path with the highest sum.
"""

import heapq
import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice
from operator import attrgetter

from therapist.contracts.proposals import Choice, Proposal, Query
from therapist.contracts.protocols import Language, Token
from therapist.contracts.readings import Edge, Reading
from therapist.contracts.script import same_letters

BETWEEN_WORDS = re.compile(r"\w+|\S")
_START, _END = attrgetter("start"), attrgetter("end")
TIE = 5e-10  # scores that differ by less are sums of the same numbers in another order


@dataclass(slots=True)
class Note:
    """What the decision step settled about `start:end`. decision/reasons.toml has the words for each reason."""

    start: int
    end: int
    reason: str
    figures: dict[str, float]
    method: str = ""
    correction: str = ""
    rule: str = ""
    weighed: bool = False  # an edge was added, and the figures have its odds and threshold
    rule_id: str = ""


class Lattice:
    def __init__(
        self,
        text: str,
        tokens: list[Token],
        shorthand: bool = False,
        uses: Callable[[str], int] = lambda start: 1,
        explained: bool = True,
    ) -> None:
        self.explained = explained  # whether anyone will ask why a plainly right word passed
        self.text = text
        self.tokens = tokens
        self._first = tokens[:1]
        self.shorthand = shorthand
        self.uses = uses  # how many unknown words of the whole document begin with a string
        self.alternatives: list[Edge] = []
        self._added: set[tuple[object, ...]] = set()  # so that a new edge need not be compared with every other
        self.special_forms: list[Edge] = []
        self.ruled: list[Edge] = []  # what `error` and `style` rules correct, until it is laid over the others
        self.notes: list[Note] = []
        self.method = ""  # the recovery that is at work

    def words(self, language: Language) -> list[Token]:
        return [token for token in self.tokens if token.language is language]

    def language_at(self, start: int) -> Language:
        tokens = self.tokens or self._first  # special forms may have taken every word
        return tokens[min(bisect_right(tokens, start, key=_END), len(tokens) - 1)].language

    def touching(self, start: int, end: int) -> list[Token]:
        """The words that lie in a stretch, wholly or in part."""
        return self.tokens[bisect_right(self.tokens, start, key=_END) : bisect_left(self.tokens, end, key=_START)]

    def note(self, start: int, end: int, reason: str, **figures: float) -> None:
        """Record why a stretch is left as typed, for `Therapist.explain`."""
        self.notes.append(Note(start, end, reason, figures, self.method))

    def unread(self) -> list[Token]:
        """The unknown words that no recovery has accepted, or corrected with odds in its favour."""
        unknown = [token for token in self.tokens if not (token.known or token.role)]
        for edge in self.alternatives if unknown else ():
            if edge.score > 0:
                unknown = [token for token in unknown if not edge.start <= token.start < edge.end]
        return unknown

    def query(self, start: int, end: int, known: bool = False) -> Query:
        word = self.text[start:end].replace("’", "'")
        return Query(word, self.text[:start], self.text[end:], known, False, self.shorthand, start=start)

    def accept(self, start: int, end: int, role: str) -> None:
        """Take the words of a stretch as good the way they were typed."""
        for token in self.touching(start, end):
            if start <= token.start and token.end <= end:
                token.role = role
        self.notes.append(Note(start, end, "accepted", {}, self.method, role))

    def protect(self, start: int, end: int, role: str) -> None:
        """Make a stretch a special form: one edge that is never corrected. A word that it cuts keeps its remainder."""
        if self.protected(start, end):
            return
        self.special_forms.append(Edge(start, end, self.text[start:end], role))
        first, last = bisect_right(self.tokens, start, key=_END), bisect_left(self.tokens, end, key=_START)
        self.tokens[first:last] = [
            Token(word.start(), word.end(), word[0], token.language, token.language.known(word[0]))
            for token in self.tokens[first:last]
            for stretch in ((token.start, start), (end, token.end))
            for word in token.language.script.word.finditer(self.text, *stretch)
        ]
        self.alternatives = [edge for edge in self.alternatives if edge.end <= start or end <= edge.start]

    def protected(self, start: int, end: int) -> bool:
        return any(form.start < end and start < form.end for form in self.special_forms)

    def read(self, start: int, end: int, words: Sequence[str], role: str, score: float, text: str = "") -> None:
        """Add a reading that corrects nothing: other words for a stretch and, if it changes too, its new text."""
        self._add(Edge(start, end, text or self.text[start:end], role, score, None, tuple(words)))

    def flag(self, token: Token, odds: float, reason: str = "no correction") -> None:
        """Say that a word is wrong, though nothing is known to replace it."""
        self._add(Edge(token.start, token.end, token.text, "spelling", odds, ()))
        figures = {"odds": odds, "threshold": 0.0}
        self.notes.append(Note(token.start, token.end, reason, figures, self.method, token.text, weighed=True))

    def propose(self, start: int, end: int, *proposals: Proposal) -> None:
        """Add corrections of a stretch. Those without odds of their own are ranked first."""
        inside = self.touching(start, end) or self.tokens
        if inside:
            query = self.query(start, end, all(token.known for token in inside))
            inside[0].language.decision.judge_proposals(self, query, proposals)

    def offer(self, choices: Iterable[Choice], threshold: float = 0.0, reason: str = "proposed") -> None:
        """Add ranked choices for queries that `query` made. One wins if its odds are above `threshold`."""
        by_span: dict[tuple[int, int], list[Choice]] = {}
        for choice in choices:
            by_span.setdefault((choice.query.start, choice.query.start + len(choice.query.word)), []).append(choice)
        for (start, end), rivals in by_span.items():
            candidates = [choice.candidate for choice in rivals]
            best, most = rivals[0].proposal, max(rival.odds for rival in rivals)
            why, rule = "prescribed" if rivals[0].prescribed else reason, best.edits[0].rule if best.edits else ""
            figures = {"odds": most, "threshold": threshold}
            self.notes.append(Note(start, end, why, figures, self.method, best.text, rule, weighed=True))
            for at, choice in enumerate(rivals):
                # The first is the likeliest, so it must not lose the path to one that carries the odds of several.
                odds = most if at == 0 else choice.odds - 1e-6
                # A rule about spaces keeps its head start, so that its note is given when a model agrees with it.
                spaces = same_letters(choice.proposal.text, choice.query.word)
                odds = odds - threshold if spaces else _gain(odds, threshold)
                own = [candidates[at], *candidates[:at], *candidates[at + 1 :]]
                self._add(Edge(start, end, choice.proposal.text, choice.proposal.kind, odds, own))

    def withhold(self, choices: Sequence[Choice], threshold: float, least: float) -> None:
        """Add choices whose best is less probable than `least`: a parser may read them, but none can win."""
        best, most = choices[0], max(choice.odds for choice in choices)
        if most <= threshold:
            self.offer(choices, threshold)
            return
        notes = len(self.notes)
        self.offer(choices, most + 1)
        start, figures = best.query.start, {"probability": best.probability, "threshold": least}
        self.notes[notes:] = [
            Note(start, start + len(best.query.word), "far off", figures, self.method, best.proposal.text)
        ]

    def prune(self, beam: float) -> None:
        """Drop the corrections that lie on no path within `beam` of the best."""
        if self.alternatives:
            ahead, behind = self._best_from(), self._best_to()
            floor = ahead[0] - beam
            self.alternatives = [e for e in self.alternatives if behind[e.start] + e.score + ahead[e.end] >= floor]

    @property
    def edges(self) -> list[Edge]:
        """Every edge, those of the text as typed among them, in order."""
        return sorted([*self._as_typed(0, len(self.text)), *self.alternatives], key=lambda e: (e.start, -e.score))

    def best(self, n: int = 1) -> list[Reading]:
        return list(islice(self.readings(), n))

    def readings(self) -> Iterator[Reading]:
        """Every reading, best first, made as they are asked for: there may be very many."""
        for path in self.paths():
            edges, pieces, done = [], [], 0
            for edge in path:
                edges += [*self._as_typed(done, edge.start), edge]
                pieces += [self.text[done : edge.start], edge.text]
                done = edge.end
            edges += self._as_typed(done, len(self.text))
            yield Reading("".join(pieces) + self.text[done:], tuple(edges), sum(edge.score for edge in path))

    def best_path(self) -> list[Edge]:
        """The first of `paths`, in one sweep. Of equal ones it takes the earliest edge, and none that gains nothing."""
        if not self.alternatives:
            return []
        ahead, path, at = self._best_from(), [], 0
        for edge in sorted(self.alternatives, key=lambda edge: edge.start):
            if edge.start >= at and ahead[at] > TIE and edge.score + ahead[edge.end] > ahead[at] - TIE:
                path.append(edge)
                at = edge.end
        return path

    def paths(self) -> Iterator[tuple[Edge, ...]]:
        """The readings, best first, each as its departures from the text as typed."""
        ahead, order = self._best_from(), count()
        edges = sorted(self.alternatives, key=lambda edge: edge.start)
        # A path is complete once it has declined every further edge, which its offset of -1 marks.
        waiting: list[tuple[float, int, int, float, tuple[Edge, ...]]] = [(-ahead[0], next(order), 0, 0.0, ())]
        while waiting:
            _, _, at, score, path = heapq.heappop(waiting)
            if at < 0:
                yield path
                continue
            for edge in reversed(edges[bisect_left(edges, at, key=lambda edge: edge.start) :]):
                total = score + edge.score
                heapq.heappush(
                    waiting, (round(-total - ahead[edge.end], 9), -next(order), edge.end, total, (*path, edge))
                )
            heapq.heappush(waiting, (round(-score, 9), -next(order), -1, score, path))

    def _add(self, edge: Edge) -> None:
        if not 0 <= edge.start < edge.end <= len(self.text):
            raise ValueError(f"{edge.start}:{edge.end} is no stretch of the text")
        if self.protected(edge.start, edge.end):
            return
        seen = (key := (edge.start, edge.end, *edge.words)) in self._added
        self._added.add(key)
        for at, other in enumerate(self.alternatives if seen else ()):
            if other.start == edge.start and other.end == edge.end and other.words == edge.words:
                self.alternatives[at] = max(other, edge, key=lambda same: same.score)
                return
        self.alternatives.append(edge)

    def _best_from(self) -> dict[int, float]:
        """For each vertex, the best score from there to the end."""
        return _best([(edge.start, edge.end, edge.score) for edge in self.alternatives], reverse=True)

    def _best_to(self) -> dict[int, float]:
        return _best([(edge.end, edge.start, edge.score) for edge in self.alternatives], reverse=False)

    def _as_typed(self, start: int, end: int) -> list[Edge]:
        words = [Edge(t.start, t.end, t.text, t.role or ("word" if t.known else "unknown")) for t in self.tokens]
        whole = sorted(
            (e for e in words + self.special_forms if start <= e.start and e.end <= end), key=lambda e: e.start
        )
        edges = []
        for edge in [*whole, Edge(end, end, "", "")]:
            for rest in BETWEEN_WORDS.finditer(self.text, start, edge.start):
                edges.append(Edge(*rest.span(), rest[0], "other" if rest[0][0].isalnum() else "punctuation"))
            edges.append(edge)
            start = edge.end
        return edges[:-1]


def _best(edges: list[tuple[int, int, float]], reverse: bool) -> dict[int, float]:
    """The best score at each vertex, sweeping over edges that are given as (near end, far end, score)."""
    leaving: dict[int, list[tuple[int, float]]] = {0: []}
    for near, far, score in edges:
        leaving.setdefault(near, []).append((far, score))
        leaving.setdefault(far, [])
    best: dict[int, float] = {}
    so_far = 0.0
    for vertex in sorted(leaving, reverse=reverse):
        so_far = best[vertex] = max([so_far, *(score + best[far] for far, score in leaving[vertex])])
    return best


def _gain(odds: float, threshold: float) -> float:
    """What a correction adds to its path. A threshold below 0 lets it speak, but gives no head start over rivals."""
    if threshold >= 0 or odds <= threshold:
        return odds - threshold
    return _log_one_plus(odds) - _log_one_plus(threshold)


def _log_one_plus(odds: float) -> float:
    return max(odds, 0.0) + math.log1p(math.exp(-abs(odds)))
