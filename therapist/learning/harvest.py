"""Finds the words of a corpus that belong in the lexicon (Means, section 7.2).

`harvest` counts the unknown words block by block, folds their forms into entries, and has the corrector say which of
them look like typos or abbreviations. What is left is for a person to review.
"""

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from therapist.contracts.faults import TableFaults
from therapist.contracts.names import keyword
from therapist.contracts.protocols import Token
from therapist.corrector import Therapist
from therapist.documents.passages import MASK
from therapist.files.parallel import ordered_map
from therapist.files.progress import progress
from therapist.language import Language
from therapist.lattice.graph import Lattice
from therapist.lattice.tokens import stretches
from therapist.tables.saving import write_table
from therapist.tables.table import read_table

WORD, ABBREVIATION, TYPO = KINDS = ("word", "abbreviation", "typo")
COLUMNS = ("add", "word", "kind", "count", "forms", "correction", "example")
MOST_FORMS = 300_000  # past this the rarest are dropped, so that memory is bounded on any corpus
BEFORE_NAMES = 30  # recoveries of a lower order set aside what is no new word: addresses, variant spellings
AROUND = 60  # characters of an example on each side of its word
BATCH = 200  # entries that a worker judges at a time
LAST_WORDS, FIRST_WORDS = re.compile(r"\s.*"), re.compile(r".*\s")


@dataclass(slots=True)
class Use:
    """How often one spelling occurs, and its first sentence."""

    count: int
    before: str
    after: str


@dataclass
class Entry:
    word: str
    count: int
    forms: dict[str, int]  # as they were written, the commonest first
    before: str  # what stood around the first of them
    after: str
    kind: str = WORD
    correction: str = ""
    code: str = field(default="", repr=False)

    @property
    def example(self) -> str:
        return self.before + next(iter(self.forms)) + self.after


Uses = dict[tuple[str, str], Use]  # by language and spelling


def harvest(therapist: Therapist, blocks: Iterable[str], fewest: int = 1, jobs: int = 1) -> list[Entry]:
    """The entries that occur at least `fewest` times: words, then abbreviations, then typos, each by count."""
    uses = _merged(ordered_map(partial(_unknown, therapist), blocks, jobs))
    entries = [e for code in therapist.codes for e in _folded(therapist.language(code), uses) if e.count >= fewest]
    batches = (entries[at : at + BATCH] for at in range(0, len(entries), BATCH))
    judged: list[Entry] = []
    with progress(total=len(entries), description="Sorting", unit="word") as meter:
        for batch in ordered_map(partial(_judged, therapist), batches, jobs if len(entries) > BATCH else 1):
            judged += batch
            meter.update(len(batch))
    return sorted(judged, key=lambda entry: (KINDS.index(entry.kind), -entry.count, entry.word))


def cells(entry: Entry) -> dict[str, str]:
    add, forms = "yes" if entry.kind == WORD else "no", " ".join(entry.forms)
    values = (add, entry.word, entry.kind, str(entry.count), forms, entry.correction, entry.example)
    return dict(zip(COLUMNS, values, strict=True))


def write_list(path: Path, entries: Iterable[Entry]) -> None:
    note = "Write yes or no under add, and mend a word if need be. Then run: therapist harvest --add THIS_FILE"
    write_table(path, COLUMNS, map(cells, entries), [note])


def read_list(path: Path) -> dict[str, list[str]]:
    """The words that a reviewed list accepts, each with its forms."""
    table = read_table(path, ("add", "word"))
    if table.faults:
        raise TableFaults(table.faults)
    accepted: dict[str, list[str]] = {}
    for row in table.rows:
        if row.yes("add"):
            if len(row["word"].split()) != 1:
                raise row.error("word", "must be one word, or else write no under add")
            # The forms of a typo are wrong, even if the reviewer has mended the word.
            forms = row["forms"].split() if keyword(row["kind"]) == WORD else []
            accepted.setdefault(row["word"], []).extend(forms)
    return accepted


def add_words(therapist: Therapist, accepted: dict[str, list[str]], project: bool = False) -> list[str]:
    """Adds the words, and then those of their own forms that a dictionary entry does not bring along (kubelets)."""
    words = [word for word in accepted if not therapist.known(word)]
    added, forms = therapist.words.add(*words, project=project), []
    for word, spellings in accepted.items():
        if language := therapist.language_of(word):
            own = (form for form in spellings if word.lower() in _stems(language, form.lower()))
            forms += [word + form[len(word) :] if form.lower().startswith(word.lower()) else form for form in own]
    forms = [form for form in dict.fromkeys(forms) if not therapist.known(form)]
    return added + therapist.words.add(*forms, project=project)


def _unknown(therapist: Therapist, block: str) -> Uses:
    reader, uses = therapist.reader, Uses()
    for _, text in stretches(unicodedata.normalize("NFC", block)):
        lattice = Lattice(text, reader.tokens(text))
        if not lattice.unread():
            continue
        for language in map(therapist.language, therapist.codes):
            for recovery in sorted(language.recoveries, key=lambda recovery: recovery.order):
                if recovery.order < BEFORE_NAMES:
                    reader.run(recovery, lattice)
        for token in lattice.unread():
            # A scrap beside a digit or another script is a unit or a particle: 3rd, API를.
            scrap = text[token.start - 1 : token.start].isalnum() or text[token.end : token.end + 1].isdigit()
            if not scrap and _could_be_entry(token):
                key = token.language.code, token.text
                if key not in uses:
                    uses[key] = Use(0, *_around(text[: token.start], text[token.end :]))
                uses[key].count += 1
    return uses


def _could_be_entry(token: Token) -> bool:
    language, word = token.language, token.text
    return len(word) > 1 and len(language.script.units(word)) <= language.tuning["longest_word"]


def _around(before: str, after: str) -> tuple[str, str]:
    """Whole words only, so that a cut makes no new error."""
    if len(before) > AROUND:
        before = words[0] if (words := LAST_WORDS.search(before, len(before) - AROUND)) else ""
    if len(after) > AROUND:
        after = words[0] if (words := FIRST_WORDS.match(after, 0, AROUND)) else ""
    before, after = (re.sub(r"\s+", " ", re.sub(f"{MASK}+", "…", side)) for side in (before, after))
    return before.lstrip(), after.rstrip()


def _merged(parts: Iterable[Uses]) -> Uses:
    uses = Uses()
    for part in parts:
        for key, use in part.items():
            if (first := uses.setdefault(key, use)) is not use:
                first.count += use.count
        if len(uses) > MOST_FORMS:
            uses = dict(sorted(uses.items(), key=lambda item: -item[1].count)[: MOST_FORMS // 2])
    return uses


def _stems(language: Language, word: str) -> Sequence[str]:
    stemmers = language.shared("stemmers", lambda: language.collect("therapist_stemmers"))
    return stemmers and language.guarded(stemmers[-1].name, stemmers[-1].stems, word) or [word]


def _folded(language: Language, uses: Uses) -> Iterator[Entry]:
    """Each form goes to that of its possible stems which most forms share."""
    own = {form: use for (code, form), use in uses.items() if code == language.code}
    lower = sorted({form.lower() for form in own})
    stems = {form: _stems(language, form) for form in progress(lower, description="Folding", unit="word")}
    support = Counter(stem for each in stems.values() for stem in each)
    groups: dict[str, list[str]] = defaultdict(list)
    for form in sorted(own, key=lambda form: (-own[form].count, form)):
        groups[max(stems[form.lower()], key=support.__getitem__)].append(form)
    for stem, forms in groups.items():
        # A word that is ever written in lower case owes its capitals to the sentence.
        model = next((form for form in forms if form.islower()), forms[0])
        word = "".join(a if a.lower() == b else b for a, b in zip(model.ljust(len(stem)), stem, strict=False))
        if not language.known(word):
            counts, first = {form: own[form].count for form in forms}, own[forms[0]]
            yield Entry(word, sum(counts.values()), counts, first.before, first.after, code=language.code)


def _judged(therapist: Therapist, entries: list[Entry]) -> list[Entry]:
    return [_judge(therapist, entry) for entry in entries]


def _judge(therapist: Therapist, entry: Entry) -> Entry:
    """An entry is an error if `check` corrects its example, and more surely than its repeated use speaks against."""
    start, end = len(entry.before), len(entry.example) - len(entry.after)
    for found in therapist.check(entry.example):
        if found.start < end and start < found.end:
            chance = (
                min(sum(candidate.probability for candidate in found.candidates), 0.999) if found.candidates else 0.6
            )
            repeats = therapist.language(entry.code).tuning["recurrence"] * math.log2(entry.count)
            if entry.count == 1 or chance > 1 / (1 + math.exp(-repeats)):
                correction = found.candidates[0].text if found.candidates else ""
                return replace(entry, kind=ABBREVIATION if found.kind == ABBREVIATION else TYPO, correction=correction)
    return entry
