# cython: boundscheck=True, wraparound=True
"""Whether a word of the dictionary stands for another (form for from), or two for one (my self).

Nearly all are right, so rivals are looked for only where a word is unexpected. The language models sift them cheaply,
and only a promising one is ranked.
"""

from collections.abc import Collection, Container, Mapping, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any, NamedTuple

from therapist.contracts.proposals import Choice, Proposal, Query
from therapist.contracts.protocols import Lattice, Rivals, Token
from therapist.decision.evidence import has_a_names_capital
from therapist.decision.neighbours import Neighbours
from therapist.decision.ruling import Ruling
from therapist.decision.weighing import Weighing
from therapist.ranking.models import Models
from therapist.search.therapies import rival_words

KIND = "real-word"
_SPAN, _TEXT = attrgetter("start", "end"), attrgetter("text")
NAMED_SPACE = 0.6  # of the probability that a rival needs: the corpora have both spacings, so the models understate it
REACH = 2  # words on each side that an error makes look wrong: "He past" would become "Her passed"


class Look(NamedTuple):
    """What a sentence shows of its words, by their places."""

    surprisals: list[float]
    joinable: Collection[int]
    suspects: list[int]  # not plainly right: unexpected, named by a rule, or perhaps half a word


class DictionaryWords:
    def __init__(self, weighing: Weighing, neighbours: Neighbours, models: Models, ruling: Ruling) -> None:
        self._weighing, self._neighbours, self._models, self._ruling = weighing, neighbours, models, ruling
        self._vocabularies, self._tuning = weighing.vocabularies, weighing.tuning
        self._threshold = self._tuning["dictionary_word_odds"] + self._tuning["trained_caution"] * models.trained
        self._slips = self._vocabularies.remembered(self._slip_rivals)
        self._last: tuple[object, Look] | None = None  # the first pass has just asked

    def suspects_among(self, text: str, words: Sequence[Token], rivals: Rivals) -> bool:
        """False if `judge` would find nothing."""
        if self._in_shorthand(words):
            return True
        if not self._models or len(words) < self._tuning["fewest_words_in_a_sentence"]:
            return False
        return bool(self._look(text, words, rivals).suspects)

    def _look(self, text: str, words: Sequence[Token], rivals: Rivals) -> Look:
        spans, last = list(map(_SPAN, words)), self._last
        key = text, spans, rivals, self._vocabularies.revision
        if last and last[0] == key:
            return last[1]
        least, surprisals = self._tuning["surprisal_for_confusions"], self._models.surprisals(text, spans)
        joinable = self._joinable(words, rivals)
        suspects = {at for at, surprisal in enumerate(surprisals) if surprisal >= least}
        if named := self._ruling.weighed(text):
            suspects.update([at for at, word in enumerate(words) if word.start in named])
        look = Look(surprisals, joinable, sorted(suspects.union(joinable)) if surprisals else [])
        self._last = key, look
        return look

    def _joinable(self, words: Sequence[Token], rivals: Rivals) -> Collection[int]:
        if not self._tuning["spaces"]:
            return ()
        joinable = getattr(rivals, "joinable", None)
        return joinable(list(map(_TEXT, words))) if joinable else range(len(words) - 1)

    def judge(self, lattice: Lattice, words: Sequence[Token], rivals: Rivals) -> None:
        abbreviations = self._abbreviations(lattice, words)
        for word in [words[at] for at in abbreviations]:
            query = self._neighbours.resolved(lattice.query(word.start, word.end, known=True))
            joins = self._weighing.with_neighbours(lattice, word, query) if len(query.word) <= 2 else []
            self._offer(lattice, query, self._weighing.propose(query), joins)
        if self._models and in_a_sentence(lattice, words, self._tuning):
            self.against_rivals(lattice, words, rivals, abbreviations)

    def against_rivals(
        self, lattice: Lattice, words: Sequence[Token], rivals: Rivals, judged: Container[int] = ()
    ) -> None:
        surprisals, joinable, suspects = self._look(lattice.text, words, rivals)
        named = self._ruling.weighed(lattice.text)
        ruled = [at for at, word in enumerate(words) if word.role == "rule"]
        for at in range(len(surprisals)) if lattice.explained else suspects:
            word, surprisal = words[at], surprisals[at]
            if ruled and word.known and not word.role and any(abs(at - each) <= REACH for each in ruled):
                lattice.note(word.start, word.end, "beside an error")
                self._judge_spaces(lattice, word, surprisal)
            elif word.known and not word.role and at not in judged:
                following = words[at + 1] if at in joinable else None
                if following and following.known and lattice.text[word.end : following.start] == " ":
                    joined = rivals.joined(word.text, following.text)
                    if joined:
                        self._sift(lattice, word.start, following.end, [joined])
                self._judge_word(lattice, word, surprisal, rivals, word.start in named)
            elif word.start in named and not word.role:  # the rule's other words may be in the dictionary
                for (start, end), proposals in self._ruling.rivals(lattice.text, word, False).items():
                    if end > word.end:
                        lattice.propose(start, end, *proposals)

    def _judge_spaces(self, lattice: Lattice, word: Token, surprisal: float) -> None:
        """An error nearby makes other words seem likelier, but says nothing of a space that a rule names."""
        if self._tuning["spaces"]:
            by_rule = self._ruling.rivals(lattice.text, word, False)
            if surprisal >= self._tuning["surprisal_for_confusions"]:
                by_rule.setdefault((word.start, word.end), self._ruling.usual_rivals(word.text))
            for (start, end), proposals in by_rule.items():
                if spaces := list(filter(self._is_named_space, proposals)):
                    self._sift(lattice, start, end, spaces)

    def _is_named_space(self, rival: Proposal) -> bool:
        return bool(self._tuning["spaces"] and rival.kind == "spacing" and rival.edits and rival.edits[0].rule_id)

    def _judge_word(self, lattice: Lattice, word: Token, surprisal: float, rivals: Rivals, named: bool) -> None:
        """`named`: a rule wants the word weighed, however well it fits."""
        least, for_slips = self._tuning["surprisal_for_confusions"], self._tuning["surprisal_for_slips"]
        if surprisal < least and not named:
            lattice.note(word.start, word.end, "fits its place", surprisal=surprisal, threshold=least)
            return
        by_rule = self._ruling.rivals(lattice.text, word, surprisal >= least)
        own = by_rule.pop((word.start, word.end), [])
        if surprisal >= least and (usual := self._ruling.usual_rivals(word.text)):
            own = own + [rival for rival in usual if all(rival.text != each.text for each in own)] if own else usual
        found = rivals.confusable(word.text, lattice.text, own)
        for (start, end), proposals in by_rule.items():
            self._sift(lattice, start, end, proposals)
        if name := surprisal > for_slips and has_a_names_capital(word.text, lattice.text[: word.start]):
            lattice.note(word.start, word.end, "known name")
        elif surprisal > for_slips:
            texts = {rival.text for rival in found}
            found = found + [rival for rival in self._slips(word.text) if rival.text not in texts]
        if found:
            self._sift(lattice, word.start, word.end, found)
        elif not (by_rule or name):
            reason = "no rival" if surprisal > for_slips else "not confusable"
            lattice.note(word.start, word.end, reason, surprisal=surprisal, threshold=for_slips)

    def _abbreviations(self, lattice: Lattice, words: Sequence[Token]) -> list[int]:
        """The dictionary words that may be abbreviations, in a sentence of shorthand."""
        tuning, looks_abbreviated = self._tuning, self._neighbours.looks_abbreviated
        if not (tuning["neighbours"] and lattice.shorthand or self._in_shorthand(words)):
            return []
        return [
            at
            for at, word in enumerate(words)
            if word.known and not word.role
            if self._vocabularies.profile(word.text).cost > tuning["fragment"] or looks_abbreviated(word.text)
        ]

    def _in_shorthand(self, words: Sequence[Token]) -> bool:
        if not self._tuning["neighbours"]:
            return False
        short = [word.text for word in words if not word.role and (len(word.text) <= 2 or not word.known)]
        least = max(2, self._tuning["shorthand_share"] * len(words))
        return bool(sum(map(self._neighbours.looks_abbreviated, short)) >= least)

    def _slip_rivals(self, word: str) -> list[Proposal]:
        vocabularies, tuning = self._vocabularies, self._tuning
        if vocabularies.personal(word) or len(word) > 1 and word.isupper():
            return []
        ceiling, slips = vocabularies.profile(word).cost + tuning["rival_margin"], tuning["rival_slip_limit"]
        found = self._weighing.search(word, tuning["rivals"], max_edits=1, ceiling=ceiling, slips=slips, common=True)
        return rival_words(vocabularies, word, found)

    def _sift(self, lattice: Lattice, start: int, end: int, rivals: Sequence[Proposal]) -> None:
        text, least = lattice.text, self._tuning["least_rival_gain"]
        own, *costs = self._models.costs(text[:start], [text[start:end], *(r.text for r in rivals)], text[end:])
        gains = [own - cost - rival.slip for rival, cost in zip(rivals, costs, strict=True)]
        kept = [rival for rival, gain in zip(rivals, gains, strict=True) if gain > least or "cues" in rival.signals]
        if not kept:
            lattice.note(start, end, "rivals fit worse", gain=max(gains), threshold=least)
            return
        barred = self._ruling.rules_out(text, start, end)
        if kept := [rival for rival in kept if rival.text not in barred]:
            self._offer(lattice, self._neighbours.resolved(lattice.query(start, end, known=True)), kept)
        else:
            lattice.note(start, end, "ruled out")

    def _offer(self, lattice: Lattice, query: Query, rivals: Sequence[Proposal], joins: Sequence[Choice] = ()) -> None:
        choices = self._weighing.weighed(query, rivals, joins)
        choices, least = [_as_real_word(choice) for choice in choices], self._tuning["least_rival_probability"]
        if choices and self._is_named_space(choices[0].proposal):
            least *= NAMED_SPACE
        if choices and not self._neighbours.in_shorthand(query) and self._weighing.far_off(choices, least):
            lattice.withhold(choices, self._threshold, least)
        else:
            lattice.offer(choices, self._threshold, "dictionary word")


def in_a_sentence(lattice: Lattice, words: Sequence[Token], tuning: Mapping[str, Any]) -> bool:
    """Only a sentence can show that a word stands for another: a heading or a lone word cannot."""
    if len(words) >= (fewest := tuning["fewest_words_in_a_sentence"]):
        return True
    for word in words:
        if word.known and not word.role:
            lattice.note(word.start, word.end, "no sentence", words=len(words), threshold=fewest)
    return False


def _as_real_word(choice: Choice) -> Choice:
    """Hosts underline the kind "spelling" as an unknown word, which this is not."""
    if choice.proposal.kind == "spelling":
        choice.proposal = replace(choice.proposal, kind=KIND)
    return choice
