"""What ranking looks at. Each signal is a number with a name; weights.tsv says how much it counts."""

from os.path import commonprefix
from typing import TYPE_CHECKING

from therapist.framework.parts import Proposal, Query
from therapist.ranking.weights import Signals
from therapist.search.vocabularies import Profile

if TYPE_CHECKING:
    from therapist.language import Language

RAREST_FORM = 6.0
SENTENCE_ENDS = frozenset(".!?:\"“‘'([*•-–—>")


def candidate_signals(query: Query, typed: Profile, proposal: Proposal, meant: Profile, context: float) -> Signals:
    """How a proposal compares with what was typed, so that proposals for different stretches of text compare too."""
    text, word = proposal.text, query.word
    signals = {"slip": 0.0, "edits": len(proposal.edits), "frequency": meant.cost - typed.cost}
    for edit in proposal.edits:
        signals["slip"] += edit.cost
        signals[edit.cause] = signals.get(edit.cause, 0) + 1
        signals[edit.therapy] = signals.get(edit.therapy, 0) + 1
        if len(edit.typed) >= 4 and edit.cost <= 3:
            signals["named form"] = 1  # the row is about this very word
    if query.before or query.after:
        signals["context"] = context
    else:
        signals["word alone"], signals["slip, word alone"] = context, signals["slip"]
    signals["letters"] = meant.letters - typed.letters
    if not meant.known:
        signals["outside dictionary"] = 1
        if meant.attested is None and not meant.listed:
            signals["in no list"] = 1
    if meant.attested is None:
        signals["unattested"] = 1
    # How much rarer this very form is than its parts make it seem.
    signals["rare form"] = RAREST_FORM if meant.attested is None else min(meant.attested - meant.cost, RAREST_FORM)
    if spaces := text.count(" ") - word.count(" "):
        signals["split" if spaces > 0 else "joined"] = abs(spaces)
        if spaces > 0 and len(proposal.edits) > spaces:
            signals["split and more"] = 1
    if meant.fragments != typed.fragments:
        signals["fragments"] = meant.fragments - typed.fragments
    if word.islower() and not text.islower():
        signals["capital added"] = 1
        if text.isupper():
            signals["capitals added"] = 1
    if "'" in text and "'" not in word:
        signals["possessive added" if text.endswith("'s") and meant.cost > 10 else "apostrophe added"] = 1
    if text[:1].lower() != word[:1].lower():
        signals["other start"] = 1
    if text[-1:] != word[-1:]:
        signals["other end"] = 1
    if " " not in word:
        signals["other length"] = len(text) != len(word)
        signals["slip, short word"] = signals["slip"] / max(typed.size, 2)
    if (query.before or query.after) and meant.size > 3:
        # The candidate as far as it was changed: a writer who uses a word once tends to use it again.
        changed = text[: max(len(text) - len(commonprefix([text[::-1], word[::-1]])), len(text) - 2, 2)].lower()
        if changed in query.before.lower() or changed in query.after.lower():
            signals["used nearby"] = min(meant.cost, 20.0) / 10
    if query.hurry:
        signals["slip, in a hurry"] = query.hurry * signals["slip"]
        signals["longer, in a hurry"] = query.hurry * (len(text) > len(word))
    return signals | proposal.signals if proposal.signals else signals


def doubt_signals(
    language: "Language", query: Query, typed: Profile, best: Signals, gain: float, lead: float
) -> Signals:
    """What speaks for and against the word as typed, given the best candidate's signals and score."""
    word, before, after = query.word, query.before, query.after
    signals = {f"best {name}": max(-30.0, min(value, 30.0)) for name, value in best.items()}
    signals.pop("best slip, word alone", None)  # errors come without context more often than clean words do
    signals["best context"] = signals.pop("best word alone", 0.0) + signals.get("best context", 0.0)
    signals |= {
        "bias": 1,
        "gain": max(-15.0, min(gain, 15.0)),
        "gain above 0": max(0.0, min(gain, 15.0)),
        "lead": min(lead, 5.0),
        "cost": min(typed.cost, 40.0) / 10,
        "cost of a letter": min(typed.letters / (typed.size + 1), 8.0),
        "best cost": min(typed.cost + best["frequency"], 40.0) / 10,
        "shortness": 4 / max(typed.size, 2),
        "hurry": query.hurry,
    }
    if typed.attested is not None:
        signals["attested"] = 1
        signals["attested cost"] = typed.attested / 10
    for name, cost in typed.listed.items():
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
    if after[:1] == "(":
        signals["glossed"] = 1
    if any(slot == "lone" for _, slot in language.script.slots(language.script.units(word))):
        signals["lone unit"] = 1
    return signals
