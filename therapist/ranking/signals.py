"""What ranking looks at. Each signal is a number with a name; weights.tsv says how much it counts."""

from os.path import commonprefix

from therapist.contracts.proposals import Profile, Proposal, Query, Signals

RAREST_FORM = 6.0


def candidate_signals(query: Query, typed: Profile, proposal: Proposal, meant: Profile, context: float) -> Signals:
    """How a proposal compares with what was typed, so that proposals for different stretches of text compare too."""
    text, word = proposal.text, query.word
    signals = {"slip": 0.0, "edits": len(proposal.edits), "frequency": meant.cost - typed.cost}
    for edit in proposal.edits:
        signals["slip"] += edit.cost
        signals[edit.cause] = signals.get(edit.cause, 0) + 1
        signals[edit.therapy] = signals.get(edit.therapy, 0) + 1
        if len(edit.typed) >= 4 and edit.cost <= 3 and edit.rule:
            signals["named form"] = 1  # the row is about this very word
    if query.before or query.after:
        signals["context"] = context
    else:
        signals["word alone"], signals["slip, word alone"] = context, signals["slip"]
    signals["letters"] = meant.letters - typed.letters
    if not meant.known:
        signals["outside dictionary"] = 1
        if meant.attested is None and not meant.vocabularies:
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
    if query.abbreviated:
        signals["slip, in a hurry"] = query.abbreviated * signals["slip"]
        signals["longer, in a hurry"] = query.abbreviated * (len(text) > len(word))
    return signals | proposal.signals if proposal.signals else signals
