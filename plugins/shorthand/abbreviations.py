"""Ad hoc abbreviations (Means; Elmi and Evens): expands them, and leaves the standard ones alone.

Start reading at `Abbreviations.propose`. The index finds the words that hold an abbreviation's letters, the channel
says how likely each is to be shortened so, and ranking weighs that against the spelling corrections.
"""

import math
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from therapist.plugin import Edit, Language, Lattice, Proposal, Proposer, Query, Recovery, Row, cached, hookimpl, recase

from .channel import REMEMBERED, Channel
from .classes import BAD, CLASSES, GOOD_TRUNCATION, classify
from .constants import constants, letter_class
from .index import PLACES, Index, build_index
from .suffixes import suffixes_of

KIND = "abbreviation"
SETTLED = 4.0  # odds
SHORTHAND = 2  # other unknown words, from which a sentence may be shorthand
GRAMMAR_WORD = 7.5  # the highest cost of one
LONGEST = 24  # letters of an abbreviation, and of a word that may be abbreviated
INNER_STOP = re.compile(r"\.(?:[,;:]| +[a-z\d])")  # a full stop that ends no sentence
DOUBLE = re.compile(r"(.)\1")


class Expansion(NamedTuple):
    text: str
    cost: float
    plausibility: str  # one of the five classes
    row: Row
    own: bool = False  # a word of the user's domain


@hookimpl
def therapist_proposers(language: Language) -> Iterable[Proposer]:
    if language.tables.rows("abbreviation_classes", ("class",)):
        yield abbreviations_of(language)


@hookimpl
def therapist_recoveries(language: Language) -> Iterable[Recovery]:
    rows = language.tables.rows("abbreviations", ("short", "long"))
    standard = {row["short"]: row for row in rows if row["standard"]}

    def accept(lattice: Lattice) -> None:
        for token in [token for token in lattice.words(language) if token.text.lower() in standard]:
            row = standard[token.text.lower()]
            if row["standard"] == "with a stop" and not lattice.text.startswith(".", token.end):
                continue
            if not (lattice.shorthand and row["long"]):
                lattice.accept(token.start, token.end, KIND)

    def take_stops(lattice: Lattice) -> None:
        """The stop of "approx. ten" goes with the abbreviation. That of "wnt hm. thn" may end a sentence."""
        for edge in lattice.alternatives:
            if edge.role == KIND and edge.candidates and INNER_STOP.match(lattice.text, edge.end):
                cut = any(edit.cause == GOOD_TRUNCATION for edit in edge.candidates[0].edits)
                edge.end += cut or lattice.text[edge.start : edge.end].lower() in standard

    clipped = {word for row in language.tables.rows("clippings", ("word",)) for word in row["word"].split()}

    def accept_clipped(lattice: Lattice) -> None:
        """Programmers' words (tmpl, strs, extern), where no finger would slip so and the text is no shorthand."""
        short = [word for word in lattice.unread() if word.language is language and word.text.islower()]
        own = [word for word in short if word.text in clipped or word.text.removesuffix("s") in clipped]
        if own and not lattice.shorthand and len(short) - len(own) < SHORTHAND:
            for word in own:
                if not _may_be_a_slip(language, word.text):
                    lattice.accept(word.start, word.end, KIND)

    if clipped and not language.settings.strict:
        yield Recovery("clippings", accept_clipped, order=21, local=True)
    if standard:
        yield Recovery("standard-abbreviations", accept, order=20, concerns=lambda text, words: False)
        yield Recovery("abbreviation-stops", take_stops, order=90, concerns=lambda text, words: False)


def _may_be_a_slip(language: Language, word: str) -> bool:
    """Whether a word may have lost its last letter (recip), or two grammar words their space (goto)."""
    if any(max(map(language.word_cost, (word[:cut], word[cut:]))) < GRAMMAR_WORD for cut in range(1, len(word))):
        return True
    longer = (word + letter for letter in language.script.letters)
    return any(language.attested(each) and language.known(each) for each in longer)


def abbreviations_of(language: Language) -> "Abbreviations":
    return language.shared("abbreviations", lambda: Abbreviations(language))


class Abbreviations:
    name = "abbreviations"

    def __init__(self, language: Language) -> None:
        self._language, self._constants, rows = language, constants(language), language.tables.rows
        self._vowels = letter_class(language, "vowel")
        self._classes = {row["class"]: row for row in rows("abbreviation_classes", ("class",))}
        self._mute = "".join(row["letter"] for row in rows("mute_initials", ("letter",)))
        # No vowel at all (mktg), or an apostrophe before a suffix (repl'ed).
        marks = [f"'{re.escape(suffix)}$" for suffix in suffixes_of(language).inflections if len(suffix) > 1]
        self._shape = re.compile("|".join([f"^[^{re.escape(self._vowels)}']{{3,}}$", *marks]))
        self._listed: dict[str, list[Row]] = {}
        for row in rows("abbreviations", ("short", "long")):
            self._listed.setdefault(row["short"], []).extend([row] if row["long"] else [])
        weights = {row["place"]: row.number("weight") for row in rows("dropped_letters", ("place", "weight"))}
        self._channel = Channel(weights, self._vowels)
        self._expansions = lru_cache(REMEMBERED)(self._expand)
        self._domain = lru_cache(1)(self._domain_index)

    def propose(self, query: Query) -> Iterator[Proposal]:
        word, constants = query.word.lower().replace("’", "'"), self._constants
        stop = word.endswith(".") or INNER_STOP.match(query.after) is not None
        if not 0 < len(word := word.removesuffix(".")) <= LONGEST or not word.replace("'", "").isalpha():
            return
        final_vowel = word[-1] in self._vowels
        acronym = query.word.isupper() and not query.asked  # it has no vowels either, and stands for no one word
        cued = not (query.known or acronym) and (stop or self._shape.search(word) is not None)
        thorough = cued or self._language.decision.in_shorthand(query)
        if query.known and not (thorough or query.asked):
            return
        slip = min([found.slip for found in query.found[:3] if " " not in found.text], default=math.inf)
        general = thorough or slip > constants["plain slip, final vowel" if final_vowel else "plain slip"]
        if not (thorough or query.asked or query.word.islower()):
            general = False  # a name
        expansions = self._expansions(word, thorough, general, self._language.revision)
        if not expansions:
            return
        calm = max(0.0, 1 - query.abbreviated / constants["shorthand"])  # how far the text is ordinary prose
        domain = len(word) > 2 and any(each.own and each.plausibility not in BAD for each in expansions)
        cues = {
            "abbreviation, in a hurry": query.abbreviated,
            "abbreviation, final vowel": final_vowel,
            "abbreviation, full stop": stop,
            "abbreviation, only bad classes": all(expansion.plausibility in BAD for expansion in expansions),
            "abbreviation of a word": query.known,
        }
        for text, cost, plausibility, row, own in expansions:
            listed = row is not self._classes[plausibility]
            if domain and own and plausibility not in BAD:
                cost *= constants["domain share"]
            elif not thorough and not listed and len(text) - len(word) == 1:
                continue  # one missing letter is a slip
            else:
                unlikely = final_vowel or plausibility in BAD
                cost += calm * constants["calm, cued" if cued or listed else "calm, unlikely" if unlikely else "calm"]
                cost += domain * constants["outside domain"]
            note = self._classes[plausibility].note(self._language.locale)
            edit = Edit(KIND, plausibility, word, text.lower(), cost, row.where, note)
            signals = {name: float(value) for name, value in (*cues.items(), ("listed abbreviation", listed)) if value}
            # Its own stop settles a listed one, and the language models would take that stop for the sentence's end.
            odds = SETTLED if query.shorthand and listed and stop else None
            yield Proposal(recase(text, query.word), (edit,), KIND, signals, odds)

    def _expand(self, word: str, thorough: bool, general: bool, revision: object) -> list[Expansion]:
        found, suffixes = [*self._from_table(word)], suffixes_of(self._language)
        for stem, suffix in suffixes.inflected(word):
            for each in self._from_table(stem):
                found += [each._replace(text=form.text) for form in suffixes.forms(each.text, suffix)]
        if domain := self._domain(revision):
            found += [each._replace(own=True) for each in self._from_index(word, domain, True, inflected=True)]
        if general:
            found += self._from_index(word, self._language.shared("abbreviation index", self._index), thorough)
        best: dict[str, Expansion] = {}
        for expansion in sorted(found, key=lambda each: (not each.own, each.cost)):
            best.setdefault(expansion.text, expansion)
        return list(best.values())

    def _from_table(self, word: str) -> Iterator[Expansion]:
        for row in self._listed.get(word, ()):
            cost = row.number("cost") if row["cost"] else self._constants["listed"]
            yield Expansion(row["long"], cost, classify(word, row["long"].lower(), self._vowels), row)

    def _from_index(self, word: str, index: Index, thorough: bool, inflected: bool = False) -> list[Expansion]:
        suffixes, constants = suffixes_of(self._language), self._constants
        found = self._plain(word, index, thorough)
        for stem, suffix in suffixes.inflected(word):
            # The index has inflected words, so repld needs no help; but assemblies lacks the y of assys.
            if inflected or "'" in word or stem[-1] == "y":
                for each in self._plain(stem, index, thorough):
                    forms = (
                        suffixes.forms(each.text, suffix) or inflected and [*suffixes.joined(each.text, suffix)][-1:]
                    )
                    found += [each._replace(text=form.text) for form in forms or ()]
        if (double := DOUBLE.search(word, len(word) - 2)) or not found and (double := DOUBLE.search(word)):
            single = word[: double.start()] + word[double.start() + 1 :]  # accell
            found += [e._replace(cost=e.cost + constants["doubled letter"]) for e in self._plain(single, index, False)]
        return found

    def _plain(self, short: str, index: Index, thorough: bool) -> list[Expansion]:
        constants = self._constants
        most = int(constants["expansions in a hurry" if thorough else "expansions"])
        words = index.expansions(short, most * 2, self._mute if thorough else "")

        def rough(entry: tuple[str, float, int]) -> float:
            word, cost, lost = entry
            stray = word[0].lower() != short[0] or lost > 1  # then its cost is seldom as low as its count says
            return cost + constants["lost consonant"] * (lost + stray)

        expansions, ranked = [], sorted((rough(entry), entry[0]) for entry in words)
        for estimate, word in ranked[:most]:
            if estimate > ranked[0][0] + constants["expansion margin"]:
                break
            plausibility = self._plausibility(short, word.lower())
            cost = self._channel.cost(short, word.lower())
            expansions.append(Expansion(word, cost, plausibility, self._classes[plausibility]))
        return expansions

    def _plausibility(self, short: str, word: str) -> str:
        """An inflected abbreviation is as plausible as its stem: outs is a good truncation of outlets."""
        classes = [classify(short, word, self._vowels)]
        if classes[0] in BAD:
            for suffix in suffixes_of(self._language).inflections:
                if short.endswith(suffix) and word.endswith(suffix) and len(short) > len(suffix) + 1:
                    classes.append(classify(short[: -len(suffix)], word[: -len(suffix)], self._vowels))
        return min(classes, key=CLASSES.index)

    def _index(self) -> Index:
        language, size = self._language, int(self._constants["words"])

        def build() -> dict[str, bytes]:
            costs, words = language.frequencies(), dict[str, float]()
            for word in sorted(costs, key=costs.__getitem__):
                if 1 < len(word) <= LONGEST and not word.endswith("'s") and (forms := language.lexicon.spellings(word)):
                    if not (form := max(forms)).isupper():  # the form in lower case, if it has one
                        words[form] = costs[word]
                    if len(words) >= size:
                        break
            return build_index(words, self._vowels)

        inputs = [*language.frequency_files, *language.lexicon.paths, f"{size} {self._vowels} {PLACES}"]
        return Index(cached(f"{language.code}-abbreviations", inputs, build), self._vowels)

    def _domain_index(self, revision: object) -> Index | None:
        language = self._language
        own = {word for entry in (*language.words, *language.phrases) for word in language.script.word.findall(entry)}
        costs = {word: language.word_cost(word) for word in own if len(word) <= LONGEST}
        return Index(build_index(costs, self._vowels), self._vowels) if costs else None
