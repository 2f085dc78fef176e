"""A slip and a wrong space in the same word (할수잇어요), each of which hides the other.

The winning correction is put into its sentence and read again: corrected letters for their spaces, respaced words for
their letters. What is then found joins the finding if it is likely, and the two are as probable as both together.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from therapist.contracts.proposals import Choice, Proposal
from therapist.contracts.protocols import Language, Spaces, Token
from therapist.contracts.readings import Edge
from therapist.contracts.results import Candidate, Edit
from therapist.contracts.script import same_letters
from therapist.decision.changes import MOST_ODDS
from therapist.decision.dictionary_words import DictionaryWords
from therapist.decision.overlaps import lay_rules_over
from therapist.decision.ruling import Ruling
from therapist.lattice.graph import Lattice

CONTEXT = 30  # characters on each side that are read again, so that the time stays linear
MOST_RESPELT = 200  # characters of a stretch whose new words are searched, so that no line takes a second
MOST_ROUNDS = 3  # 할수잇어요, 할 수잇어요, 할 수있어요, 할 수 있어요


class NamedRivals:
    """Of a dictionary word's rivals, only those that rules name; the search adds those one slip away."""

    def confusable(self, word: str, sentence: str, named: list[Proposal]) -> list[Proposal]:
        return named

    def joined(self, first: str, second: str) -> Proposal | None:
        return None


class Rereading:
    def __init__(self, language: Language, ruling: Ruling, words: DictionaryWords, spaces: Spaces) -> None:
        self._language, self._ruling, self._dictionary_words, self._spaces = language, ruling, words, spaces
        self._winners: list[Edge] = []
        self._respelt_so_far = 0

    def judge(self, lattice: Lattice) -> None:
        self._winners = lattice.best_path()
        for at, edge in enumerate(lattice.ruled):
            if self._own(lattice, edge) and (both := self._beyond_the_rule(lattice, edge)):
                lattice.ruled[at] = replace(both, candidates=(both.candidates or ())[:1])
        for edge in self._winners:
            ruled = any(other.start < edge.end and edge.start < other.end for other in lattice.ruled)
            if edge.candidates and not ruled and self._own(lattice, edge):
                self._mend(lattice, edge)

    def _own(self, lattice: Lattice, edge: Edge) -> bool:
        return any(edge.start < word.end and word.start < edge.end for word in lattice.words(self._language))

    def _beyond_the_rule(self, lattice: Lattice, edge: Edge) -> Edge | None:
        if not _only_spaces(lattice, edge):
            return self._respaced(lattice, edge)
        return self._respelt(lattice, edge) if _letters_in_doubt(lattice, edge) else None

    def _mend(self, lattice: Lattice, first: Edge) -> None:
        edge = first
        for turn in range(_only_spaces(lattice, first), MOST_ROUNDS):
            further = self._respelt(lattice, edge) if turn % 2 else self._respaced(lattice, edge)
            if not further:
                break
            edge = further
        if edge is not first and edge.candidates:
            query, most = lattice.query(edge.start, edge.end), edge.candidates[0].probability
            lattice.offer(
                Choice(
                    query,
                    Proposal(each.text, each.edits, edge.role),
                    odds=edge.score + math.log(max(each.probability, math.ulp(0)) / most),
                    probability=each.probability,
                    parts=dict(each.parts),
                )
                for each in edge.candidates
            )

    def _respelt(self, lattice: Lattice, edge: Edge) -> Edge | None:
        self._respelt_so_far += edge.end - edge.start
        if self._respelt_so_far > MOST_RESPELT:
            return None
        respell = partial(self._respell, doubted=_letters_in_doubt(lattice, edge))
        return self._further(lattice, edge, respell, self._language.tuning["second_error_probability"])

    def _respaced(self, lattice: Lattice, edge: Edge) -> Edge | None:
        """A stray space may also lie before the corrected word (확인 햇습니다), if nothing else claims that word."""
        # A doubtful space must not keep `fix` from a sure slip. A likely slip does keep it from a space.
        least = self._language.tuning["fix_probability"]
        word = next((each for each in lattice.words(self._language) if each.end == edge.start - 1), None)
        if word and lattice.text[word.end] == " " and not _claimed(word, (*lattice.ruled, *self._winners)):
            head = f"{word.text} "
            shift = len(self._language.script.units(head))
            candidates = [_after(head, shift, each) for each in edge.candidates or ()]
            wider = replace(edge, start=word.start, text=head + edge.text, candidates=candidates)
            both = self._further(lattice, wider, self._respace, least)
            # The word before is taken in only if the two are one word: 헐 어의없네 is not 헐어이없네.
            if not both or not both.text.startswith(head) and self._language.known(both.text.split()[0]):
                return both
        return self._further(lattice, edge, self._respace, least)

    def _further(self, lattice: Lattice, edge: Edge, step: Callable[[Lattice], None], least: float) -> Edge | None:
        """The edge with what a step finds in its text, if that has at least this probability."""
        language, text = self._language, lattice.text
        before, after = text[max(0, edge.start - CONTEXT) : edge.start], text[edge.end : edge.end + CONTEXT]
        start, end, corrected = len(before), len(before + edge.text), before + edge.text + after
        words = language.script.word.finditer(corrected, start, end)
        tokens = [Token(*word.span(), word[0], language, language.known(word[0])) for word in words]
        if not tokens or not edge.candidates:
            return None
        again = Lattice(corrected, tokens, uses=lattice.uses)
        step(again)
        found = [
            (replace(each, start=each.start - start, end=each.end - start), each.candidates[0])
            for each in again.best_path()
            if each.candidates and start <= each.start and each.end <= end
            # Advice must not join an `error` rule's correction, which `fix` applies whole.
            if each.candidates[0].probability >= least and not (edge.level and each.level == "style")
        ]
        if not found:
            return None
        (own, *others), mended, done = edge.candidates, "", 0
        for each, _ in found:
            mended, done = mended + edge.text[done : each.start] + each.text, each.end
        if (mended := mended + edge.text[done:]) == text[edge.start : edge.end]:
            return None
        sure = math.prod(best.probability for _, best in found)
        edits = (*own.edits, *self._edits(text[edge.start : edge.end], edge.text, found))
        both = Candidate(mended, own.probability * sure, edits, own.parts)
        words_apart = (c for c in others if c.text != mended and all(map(language.known, c.text.split())))
        rest = [replace(own, probability=own.probability * (1 - sure)), *words_apart]
        role = found[0][0].role if _only_spaces(lattice, edge) else edge.role
        score = edge.score + min(sum(each.score for each, _ in found), MOST_ODDS)
        rest = [each for each in rest if each.probability < both.probability]
        rest.sort(key=lambda each: -each.probability)
        return replace(edge, text=mended, role=role, score=score, candidates=[both, *rest])

    def _respace(self, again: Lattice) -> None:
        """A correction that is a dictionary word stays whole."""
        words = [each for each in again.tokens if each.known]
        found = self._spaces(again, again.tokens[0].start, again.tokens[-1].end)
        changes = (change for change in found if not any(word.start < change.start < word.end for word in words))
        self._ruling.rule(again, (again.tokens[0].start, again.tokens[-1].end))
        self._language.decision.judge_changes(again, changes)
        lay_rules_over(again)

    def _respell(self, again: Lattice, doubted: bool) -> None:
        """Dictionary words are weighed only if the letters were `doubted` before: 그럴수도잇지 leaves 잇지, a word."""
        self._ruling.rule(again, (again.tokens[0].start, again.tokens[-1].end))
        self._language.decision.judge_unknown_words(again, again.tokens)
        if doubted:
            self._dictionary_words.against_rivals(again, again.tokens, NamedRivals())
        lay_rules_over(again)

    def _edits(self, typed: str, corrected: str, found: Sequence[tuple[Edge, Candidate]]) -> Iterator[Edit]:
        """The further edits, with their places counted in the typed word."""
        letters = [at for at, letter in enumerate(typed) if letter != " "]
        for each, best in found:
            start = letters[min(len(corrected[: each.start].replace(" ", "")), len(letters) - 1)]
            offset = len(self._language.script.units(typed[:start]))
            yield from (replace(edit, position=offset + edit.position) for edit in best.edits)


def _claimed(word: Token, edges: Sequence[Edge]) -> bool:
    return any(edge.start < word.end and word.start < edge.end for edge in edges)


def _after(head: str, units: int, candidate: Candidate) -> Candidate:
    edits = tuple(replace(edit, position=edit.position + units) for edit in candidate.edits)
    return replace(candidate, text=head + candidate.text, edits=edits)


def _only_spaces(lattice: Lattice, edge: Edge) -> bool:
    return same_letters(edge.text, lattice.text[edge.start : edge.end])


def _letters_in_doubt(lattice: Lattice, edge: Edge) -> bool:
    weighed = (note for note in lattice.notes if note.weighed and edge.start <= note.start and note.end <= edge.end)
    return any(
        note.figures["odds"] > note.figures["threshold"]
        and not same_letters(note.correction, lattice.text[note.start : note.end])
        for note in weighed
    )
