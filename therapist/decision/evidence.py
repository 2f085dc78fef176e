"""What the decision's models look at. Each signal is a number with a name; weights.tsv says how much it counts."""

import re

from therapist.contracts.proposals import Profile, Query, Signals
from therapist.contracts.script import Script

SENTENCE_ENDS = frozenset(".!?:\"“‘'([*•-–—>")
LAST_LETTER, NEXT_LETTER = re.compile(r"([^\W\d_])[\W\d_]*\Z"), re.compile(r"[\W\d_]*([^\W\d_])")
NEXT_WORD = 8  # characters in which a neighbour is looked for


def about_best(typed: Profile, best: Signals, gain: float, lead: float) -> Signals:
    """What the best candidate says about the word, given its signals, its score, and its lead over the next."""
    signals = {f"best {name}": max(-30.0, min(value, 30.0)) for name, value in best.items()}
    signals.pop("best slip, word alone", None)  # errors come without context more often than clean words do
    signals["best context"] = signals.pop("best word alone", 0.0) + signals.get("best context", 0.0)
    return signals | {
        "gain": max(-15.0, min(gain, 15.0)),
        "gain above 0": max(0.0, min(gain, 15.0)),
        "lead": min(lead, 5.0),
        "close second": max(0.0, 2.0 - lead),
        "best cost": min(typed.cost + best["frequency"], 40.0) / 10,
    }


def about_word(script: Script, query: Query, typed: Profile) -> Signals:
    """What speaks for and against the word as typed, whatever its candidates."""
    word, before, after = query.word, query.before, query.after
    signals = {
        "bias": 1,
        "cost": min(typed.cost, 40.0) / 10,
        "cost of a letter": min(typed.letters / (typed.size + 1), 8.0),
        "shortness": 4 / max(typed.size, 2),
        "hurry": query.abbreviated,
    }
    if typed.attested is not None:
        signals["attested"] = 1
        signals["attested cost"] = typed.attested / 10
    for name, cost in typed.vocabularies.items():
        signals[f"among {name}"] = 1
        signals[f"cost among {name}"] = min(cost, 40.0) / 10
    if not word.islower() and word != word.lower():
        left = before.rstrip()
        if word.isupper() and len(word) > 1:
            signals["capitals" if len(word) <= 5 else "many capitals"] = 1  # an acronym is short
        elif not word[1:].islower() and len(word) > 1:
            signals["two capitals" if word[:2].isupper() and word[2:].islower() else "mixed case"] = 1
        elif left and left[-1] not in SENTENCE_ENDS:
            signals["capitalised"] = 1
        else:
            signals["capitalised at the start"] = 1
        if left.rpartition(" ")[2][:1].isupper() or after.lstrip()[:1].isupper():
            signals["beside a capital"] = 1
    if before[-1:] == "-" or after[:1] == "-":
        signals["hyphenated"] = 1
    elif before and not before[-1].isspace():
        signals["bracketed" if before[-1] in "(\"'“‘[" else "attached"] = 1
        if before[-1].isdigit():
            signals["after a number"] = 1
    if after[:1] == "(":
        signals["glossed"] = 1
    if any(slot == "lone" for _, slot in script.slots(script.units(word))):
        signals["lone unit"] = 1
    if is_foreign(word, script):
        signals["foreign letter"] = 1
    return signals


def has_a_names_capital(word: str, before: str) -> bool:
    """Whether it begins with a capital inside a sentence, or has one after a small letter (cURL)."""
    return before.rstrip()[-1:] not in ".!?" if word[0].isupper() else word != word.lower()


def is_among_another_script(query: Query, script: Script) -> bool:
    """Whether it touches another script's letter, or has such words on every side: usb를, 새 usb 포트."""
    before, after = LAST_LETTER.search(query.before[-NEXT_WORD:]), NEXT_LETTER.match(query.after[:NEXT_WORD])
    others = [not script.word.match(each[1]) for each in (before, after) if each]
    touching = (each for each in (before, after) if each and each[0] == each[1])
    return bool(others) and (all(others) or any(not script.word.match(each[1]) for each in touching))


def is_foreign(word: str, script: Script) -> bool:
    """Whether it has a letter from outside the alphabet, as café and Tromsø have in English."""
    return any(unit.isalpha() and unit not in script.letters for unit in script.units(word).lower())
