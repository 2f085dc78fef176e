"""Runs the examples that the rows of confusion tables carry."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from therapist.contracts.faults import Fault, quoted
from therapist.contracts.proposals import Query
from therapist.contracts.rewrites import Rewrite
from therapist.contracts.rows import Row
from therapist.files.tables import table_name
from therapist.language import Language
from therapist.search.searcher import Searcher
from therapist.tables.keyboards import TABLE, Keyboard
from therapist.tables.rules import REQUIRED

SUGGESTIONS = 10
LONG_WORD = 6  # units; a shorter word may be meant as some letters: "are" for "air"
WEIGHED = "confusions"  # the older table of words that only a sentence can tell apart
ARROW = re.compile(r"\s*(?:[-=]?>|→)\s*")


def example_faults(language: Language, row: Row, rewrites: Sequence[Rewrite] | None = None) -> list[Fault]:
    """Why a row's examples fail; nothing if they pass. `rewrites` are the row's own, by default the therapies'.

    An example passes if the row fires on the wrong word on the way to the right one, and that is among the suggestions.
    A word under `keeps` passes if `check` reports nothing that the row explains.
    """
    if rewrites is None:
        rewrites = language.shared("rewrites by row", lambda: _by_row(language)).get(row.where)
    if rewrites is None and set(REQUIRED) <= row.cells.keys():  # of a table that no therapy reads
        rewrites = language.tables.reader.rewrites(row, "", "", "")
    rewrites = rewrites or []
    failures = [row.fault("example", message) for message in _failures(language, row, rewrites)]
    if not failures:
        failures += _silent(language, row, rewrites)
    for word in row["keeps"].replace(",", " ").split():
        for finding in language.therapist.check(word.replace("_", " ")):
            if finding.candidates and fires(language, rewrites, finding.text, finding.candidates[0].text):
                changed = f"{quoted(word)} is changed to {quoted(finding.candidates[0].text)}"
                failures.append(row.fault("keeps", f"{changed}; add a condition, or raise the cost"))
    return failures


def fires(language: Language, rewrites: Sequence[Rewrite], wrong: str, right: str) -> bool:
    """Whether one of the rewrites shortens the way between two words, whatever it costs and other rows offer."""
    free = [replace(rewrite, cost=0.0) for rewrite in rewrites]
    return any(edit.rule for edit in Searcher(free, language.script, language.tuning).align(wrong, right))


def _silent(language: Language, row: Row, rewrites: Sequence[Rewrite]) -> Iterator[Fault]:
    """A row about a whole word, or a very cheap one, says that the word is wrong. Then `check` must flag it."""
    if table_name(row.path) == WEIGHED:
        return
    cheap = any(each.cost <= language.tuning["norm_cost"] for each in rewrites)
    pairs = [(wrong, right) for wrong, right in _examples(row) if cheap or wrong.lower() in row["typed"].split()]
    words = row["typed"].replace("_", " "), row["intended"].replace("_", " ")
    if not row["example"] and all(map(language.known, words)) and len(language.script.units(words[0])) >= LONG_WORD:
        pairs = [words]
    for wrong, _ in pairs:
        if not language.therapist.check(wrong):
            cause = f"the row changes the ranking, but `check` does not flag {quoted(wrong)}"
            yield row.fault("example" if row["example"] else "typed", f"{cause}; to flag it, write a rule in rules.tsv")


def _examples(row: Row) -> Iterator[tuple[str, str]]:
    for example in ARROW.sub(">", row["example"]).split():
        wrong, _, right = example.rstrip(",;").replace("_", " ").partition(">")
        yield wrong, right


def _failures(language: Language, row: Row, rewrites: Sequence[Rewrite]) -> Iterator[str]:
    for wrong, right in _examples(row):
        if not wrong or not right or ">" in right:
            example = ">".join(filter(None, (wrong, right)))
            yield f"{quoted(example)} is no example; write wrong>right, with _ for a space"
        elif not fires(language, rewrites, wrong, right):
            typed, meant = (quoted(language.script.units(word)) for word in (wrong, right))
            yield f"the row does not lead from {typed} towards {meant}; check its letters, direction and conditions"
        elif table_name(row.path) != WEIGHED and not _suggested(language, wrong, right):
            known = all(map(language.known, right.split()))
            remedy = f"`therapist why {wrong} {right}` says why" if known else "the dictionary lacks it"
            yield f"{quoted(right)} is not among the {SUGGESTIONS} suggestions for {quoted(wrong)}; {remedy}"


def _suggested(language: Language, wrong: str, right: str) -> bool:
    candidates = language.rank(Query(wrong, known=language.known(wrong)), SUGGESTIONS)
    return right.lower() in (candidate.text.lower() for candidate in candidates)


def _by_row(language: Language) -> dict[str, list[Rewrite]]:
    """A keyboard's slip counts with every layout of the pack, since only a keypad has taps."""
    rewrites = [rewrite for rewrite in language.written_rewrites if rewrite.table != TABLE]
    for source in language.pack.sources.values():
        keyboard = Keyboard(language.tables, source.layout)
        rewrites += keyboard.substitutions() + keyboard.extra_neighbours()
    by_row: dict[str, list[Rewrite]] = {}
    for rewrite in rewrites:
        by_row.setdefault(rewrite.rule, []).append(rewrite)
    return by_row
