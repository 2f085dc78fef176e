"""Compiles a dictionary to two automata: tagged forms, for looking words up, and plain words, for the search."""

import json
import unicodedata
from array import array
from collections.abc import Callable
from functools import partial, reduce
from operator import itemgetter, or_
from pathlib import Path
from typing import Any

from therapist.contracts.automaton import NOT_FINAL
from therapist.contracts.script import Script
from therapist.errors import DictionaryError
from therapist.files.progress import progress
from therapist.lexicon.affixes import Affixes, Flags
from therapist.lexicon.cache import Arrays
from therapist.lexicon.casing import Casing
from therapist.lexicon.compounds import Step
from therapist.lexicon.forms import Forms
from therapist.lexicon.lookup import LONGEST_WORD, Units
from therapist.lexicon.readings import reading_tables
from therapist.lexicon.states import MOST_STATES, States, TooLarge
from therapist.lexicon.stems import Stem, read_dictionary
from therapist.lexicon.tags import BARRED, BEGIN, BLOCKED, END, HIDDEN, LATER, MIDDLE, OFFERED, WORD, Tagger, forbidden

BREAKS = [["-"], ["^-"], ["-$"]]  # Hunspell's, for a file that gives none
COMPOUND_MIN = "3"  # likewise


def compile_dictionary(files: list[Path], script: Script) -> Arrays:
    try:
        return _compile(*read_dictionary(files), script)
    except (TooLarge, RecursionError, MemoryError) as error:
        raise DictionaryError(f"{files[0]}: is too intricate to compile; the most is {MOST_STATES:,} states") from error


def _compile(affixes: Affixes, stems: list[Stem], script: Script) -> Arrays:
    written = {pair[0]: pair[1] for pair in affixes.listed("OCONV") if len(pair[0]) == 1}
    units = Units(script, written).of
    short = LONGEST_WORD // max(1, *(len(units(letter)) for letter in set("".join(map(itemgetter(0), stems)) + "a")))
    usable = [stem for stem in stems if len(stem[0]) <= short or len(units(stem[0])) <= LONGEST_WORD]
    if len(usable) < len(stems):
        affixes.notes.append(f"{affixes.path.stem}: entries of more than {LONGEST_WORD} letters are skipped")
    every = _with_stand_ins(affixes, usable)
    facts = _facts(affixes, every, units)
    tagger, states = Tagger(affixes.roles, affixes.switches, affixes.rules, facts["mark_bare"]), States()
    facts["steps"] = _steps(affixes, tagger)
    forms = Forms(affixes, tagger, states, units).of(progress(every, description=affixes.path.stem, unit=" stems"))
    facts["initials"] = states.initials(forms, sum({bit for bit, _ in facts["steps"][0].onward}))
    tags, tag_of, first, labels, targets = states.flat(forms)
    return {
        "facts": json.dumps(facts | {"written": written, "tags": [f"{tag:x}" for tag in tags]}).encode(),
        "form_tag": tag_of,
        "form_first": first,
        "form_label": labels,
        "form_target": targets,
        **reading_tables(affixes, every, units),
        **_searchable(states, forms, facts["steps"], facts["shortest"]),
    }


def _with_stand_ins(affixes: Affixes, stems: list[Stem]) -> list[Stem]:
    """Hunspell finds IPOD and NASA'S by way of hidden entries, Ipod and Nasa, unless those are listed."""
    banned, casing = affixes.roles.get("FORBIDDENWORD"), Casing(affixes.dotless, False)
    overriding = {banned, affixes.roles.get("COMPOUNDFORBIDFLAG")}  # these hold for homonyms that come after them
    every, seen, hidden = [], set(), dict[str, Flags]()
    for stem in stems:
        word, flags = stem
        every.append((word, flags | {LATER}) if word in seen and not overriding.isdisjoint(flags) else stem)
        seen.add(word)
        if (
            not word.islower()
            and word[1:] != word[1:].lower()
            and (flags or not casing.shouted(word))
            and banned not in flags
        ):
            hidden.setdefault(casing.capital(casing.lower(word)), flags | {HIDDEN})
    return every + [stem for stem in hidden.items() if stem[0] not in seen]


def _facts(affixes: Affixes, stems: list[Stem], units: Callable[[str], str]) -> dict[str, Any]:
    """What a look-up needs beside the forms."""

    def side(text: str) -> tuple[str, str]:
        letters, _, flag = text.partition("/")
        return units(letters), flag and affixes.flag(flag)

    conversions = {unicodedata.normalize("NFC", pair[0]): pair[1] for pair in affixes.listed("ICONV")}
    replacements = []
    if "CHECKCOMPOUNDREP" in affixes.switches:
        lines = [[text.replace("_", " ") for text in line[:2]] for line in affixes.listed("REP")]
        replacements = [(units(old), units(new)) for old, new in (*lines, *affixes.misspellings)]
    banned, classes = affixes.roles.get("FORBIDDENWORD"), {a.flag for a in (*affixes.prefixes, *affixes.suffixes)}
    return {
        "notes": affixes.notes,
        "roles": affixes.roles,
        "rules": affixes.rules,
        "switches": sorted(affixes.switches),
        "mark_bare": any(banned in flags and (LATER in flags or not classes.isdisjoint(flags)) for _, flags in stems),
        "dotless": affixes.dotless,
        "ignored": affixes.value("IGNORE"),
        # Most of Korean's only take syllables apart, as the script does anyway.
        "conversions": {old: new for old, new in conversions.items() if len(old) > 1 or units(old) != units(new)},
        "breaks": [line[0] for line in (affixes.listed("BREAK") if "BREAK" in affixes.lists else BREAKS)],
        "shortest": min(max(int(affixes.value("COMPOUNDMIN", COMPOUND_MIN)), 1), LONGEST_WORD),
        "most_parts": int(affixes.value("COMPOUNDWORDMAX", "0")),
        "patterns": [(*side(line[0]), *side(line[1])) for line in affixes.listed("CHECKCOMPOUNDPATTERN")],
        "replacements": replacements,
    }


def _steps(affixes: Affixes, tagger: Tagger) -> list[Step]:
    """The grammar of compounds. Step 0 is a word's start and step 1 follows a part that may begin any compound."""
    free = not affixes.roles.keys().isdisjoint(("COMPOUNDFLAG", "COMPOUNDBEGIN"))
    steps = [Step(0, [(BEGIN, 1)] * free), Step(END, [(MIDDLE, 1)])]
    for rule in affixes.rules:
        base = len(steps) - 1  # the step before the rule's part n is base + n
        steps += [Step(0, []) for _ in rule]
        for at in range(len(rule) + 1):
            number = base + at if at else 0
            ending, onward = steps[number]
            repeated = at > 0 and rule[at - 1][1] == "*"
            for place in range(at - repeated, len(rule)):
                flag, repeat = rule[place]
                if place + 1 < len(rule) or repeat == "*":
                    onward.append((tagger.inner[flag], base + place + 1))
                if at and all(later for _, later in rule[place + 1 :]):
                    ending |= tagger.last[flag]
                if not repeat:
                    break
            steps[number] = Step(ending, onward)
    return steps


def _searchable(states: States, forms: int, steps: list[Step], shortest: int) -> Arrays:
    """The words that may be suggested. Here a tag's bit 0 ends a word, and its bit n goes on at step n."""

    def change(ending: int, onward: list[tuple[int, int]], tag: int) -> int:
        if not tag & OFFERED or (forbidden(tag) if ending == WORD else tag & BARRED):
            return 0
        steps = (1 << step for bit, step in onward if tag & bit and not tag & BLOCKED)
        return reduce(or_, steps, int(bool(tag & ending)))

    def part(source: int, ending: int, onward: list[tuple[int, int]]) -> int:
        needed = reduce(or_, (bit for bit, _ in onward), ending)
        return states.retagged(source, partial(change, ending, onward), needed) if needed else 0

    def links(tag: int) -> list[int]:
        return [start for step, start in enumerate(starts) if step and start and tag >> step & 1]

    long_enough = states.beginning(forms, [bool] * shortest)
    starts = [part(long_enough, *step) for step in steps]
    words = part(states.beginning(forms, [bool]), WORD, [])
    tags, tag_of, first, labels, targets = states.flat(states.union((words, starts[0])), links)
    return {
        "first": first,
        "final": array("i", map([0 if tag & 1 else NOT_FINAL for tag in tags].__getitem__, tag_of)),
        "label": labels,
        "target": targets,
        "weight": array("i", [0]) * len(targets),
    }
