"""Turns a typed word into proposals: one walk over each vocabulary, under a limit that tightens as it goes."""

import threading
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from therapist.contracts.automaton import LONGEST, NEVER, SCALE, Automaton
from therapist.contracts.proposals import Proposal
from therapist.contracts.results import Edit
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.script import Script
from therapist.lexicon.graph import Graph
from therapist.search.case import recase
from therapist.search.rewrites import compile_rewrites
from therapist.search.walk import SHARED, Hit, Step, Walk

UNNAMED = SHARED["UNNAMED"]


@dataclass(frozen=True, slots=True)
class Walkable:
    """A vocabulary made ready for the walk."""

    name: str
    graph: Graph
    cost: int
    spaces: bool = False  # a string may be several words
    words_only: bool = False  # it lists the dictionary's or the user's words, of which no near one may be missed
    automaton: Automaton | None = None  # the graph's own, which only compiled code can read there


Space = Walkable  # its name in the first release


class Searcher:
    def __init__(
        self, rewrites: Sequence[Rewrite], script: Script, tuning: Mapping[str, Any], off: Collection[str] = ()
    ) -> None:
        self._script = script
        self._tuning = tuning
        self._reorderings = [rewrite for rewrite in rewrites if rewrite.order]
        self._rules, self._sources = compile_rewrites(
            [each for each in rewrites if not each.order], script, tuning, off
        )
        self._slot_bits = {name: 1 << at for at, name in enumerate(script.slot_names)}
        self._scaled = [int(SCALE * tuning[key]) for key in ("margin", "side_margin", "beam", "far")]
        self._thread = threading.local()

    def search(
        self,
        word: str,
        spaces: Sequence[Walkable],
        count: int,
        max_edits: int | None = None,
        ceiling: float | None = None,
        limit: float | None = None,
    ) -> list[Proposal]:
        """Up to `count` proposals from each vocabulary in `spaces`; never the word itself.

        They come cheapest first, by slips and weight together.
        Their slips cost at most `limit`, and slips and weight less than `ceiling`.
        """
        tuning, main = self._tuning, spaces[0]
        units = self._script.units(word).lower()
        if not 0 < len(units) <= min(LONGEST, tuning["longest_word"]):
            return []
        slips = int(SCALE * (limit or tuning["limit"] + tuning["limit_per_unit"] * len(units)))
        edits = LONGEST if max_edits is None else min(max_edits, LONGEST)
        top = NEVER if ceiling is None else int(SCALE * ceiling)
        margin, side_margin, beam, far = self._scaled
        wide, width = tuning["far_width"], tuning["width" if ceiling is None else "check_width"]
        walk, found, best = self._read(units), dict[str, Hit](), (NEVER, NEVER)

        def run(vocabulary: Walkable, edits: int, width: int) -> None:
            nonlocal best
            side = vocabulary is not main  # the first holds most answers, so the others get less time
            room = min(top, best[0] + (side_margin if side else margin)) - vocabulary.cost
            hits = 1 + (min(count, tuning["side_hits"]) if side and found else count)
            for total, slip, written, steps in walk.run(
                vocabulary.graph, hits, slips, edits, room, margin, width, beam, vocabulary.spaces
            ):
                total += vocabulary.cost
                if written not in found or total < found[written][0]:
                    found[written] = total, slip, written, steps
                if steps:
                    best = min(best, (total, slip))

        for vocabulary in spaces:
            if edits > 1 or not vocabulary.words_only:
                narrow = vocabulary is not main and best[1] <= far
                run(vocabulary, edits, min(tuning["side_width"], width) if narrow else width)
            if vocabulary.words_only:
                # One slip, with nothing pruned: a narrow search loses program, for rogram, among commoner starts.
                run(vocabulary, min(edits, 1), wide)
        # Under a low ceiling or limit there is no room for a candidate that is far off.
        if best[1] > far and top >= far + SCALE * tuning["rare_word"] and not limit:
            run(main, edits, wide)
        proposals, totals = dict[str, Proposal](), dict[str, int]()
        for total, _, written, steps in sorted(found.values(), key=lambda hit: (hit[0], hit[2].swapcase())):
            text = recase(self._script.compose(written), word)
            if text != word.replace("’", "'") and text.lower() not in proposals and total <= best[0] + margin:
                totals[text.lower()] = total
                proposals[text.lower()] = Proposal(
                    text, self._edits(units, written, steps) or self._recased(word, text)
                )
        for text, edit in self._reordered(word) if edits else ():
            written, slip = self._script.units(text), round(SCALE * edit.cost)
            total = slip + min(each.graph.cost(written) + each.cost for each in spaces) if slip <= slips else NEVER
            if total < min(top, best[0] + margin) and (text not in proposals or edit.cost < proposals[text].slip):
                proposals[text], totals[text] = Proposal(text, (edit,)), total
        return [proposals[key] for key in sorted(proposals, key=totals.__getitem__)]

    def _reordered(self, word: str) -> Iterator[tuple[str, Edit]]:
        """The word with some neighbouring syllables in another order (도관서 for 도서관)."""
        units = self._script.units
        for row in self._reorderings:
            for at in range(len(word) - len(row.order) + 1):
                typed = word[at : at + len(row.order)]
                if (moved := "".join(typed[place] for place in row.order)) != typed and " " not in typed:
                    slip = units(typed), units(moved), row.cost, row.rule, row.note, len(units(word[:at]))
                    yield word[:at] + moved + word[at + len(typed) :], Edit(row.therapy, row.cause, *slip)

    def align(self, typed: str, intended: str) -> tuple[Edit, ...]:
        """The cheapest slips that turn `intended` into `typed`; none if either is too long."""
        units, written = self._script.units(typed).lower(), self._script.units(intended).lower()
        if max(len(units), len(written)) > LONGEST:
            return ()
        for text, edit in self._reordered(typed):
            if text == intended:
                return (edit,)
        graph = Graph(Automaton.from_words({written: 0}))
        for *_, steps in self._read(units).run(graph, 1, NEVER, LONGEST, NEVER, 0, 2 * LONGEST, NEVER, False):
            return self._edits(units, written, steps) or self._recased(typed, intended)
        return ()

    def _read(self, units: str) -> Walk:
        walk: Walk | None = getattr(self._thread, "walk", None)
        if walk is None:
            walk = self._thread.walk = Walk(self._rules)
        places = self._script.slots(units)
        walk.read(units, [syllable for syllable, _ in places], [self._slot_bits.get(slot, 0) for _, slot in places])
        return walk

    def _edits(self, units: str, written: str, steps: list[Step]) -> tuple[Edit, ...]:
        edits = []
        for start, end, first, last, entry, cost in steps:
            typed, intended = units[start:end], written[first:last].lower()
            if entry == UNNAMED:
                therapy = unnamed_therapy(typed, intended)
                edits.append(Edit(therapy, "unnamed", typed, intended, cost / SCALE, "", "", start))
            else:
                row = self._sources[entry]
                edits.append(Edit(row.therapy, row.cause, typed, intended, cost / SCALE, row.rule, row.note, start))
        return tuple(edits)

    def _recased(self, typed: str, intended: str) -> tuple[Edit, ...]:
        if typed == intended:
            return ()
        return (Edit("substitution", "case", typed, intended, self._tuning["wrong_case"], ""),)


def unnamed_therapy(typed: str, intended: str) -> str:
    """Which of the four therapies undoes a slip."""
    if len(typed) != len(intended) and not (typed and intended):
        return "culling" if typed else "fill-in"
    return "transmigration" if len(typed) > 1 and sorted(typed) == sorted(intended) else "substitution"
