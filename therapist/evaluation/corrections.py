"""Whether what a rule writes is right itself. Start at `wrong_corrections`."""

import re
from collections.abc import Iterator
from functools import partial

from therapist.contracts.faults import Fault, quoted
from therapist.contracts.proposals import Query
from therapist.contracts.rows import Row
from therapist.contracts.rules import Rule
from therapist.language import Language
from therapist.rules.notation import VARIABLE, WORD, class_name, without_hyphens
from therapist.rules.rulebook import examples

MISFITS = "misfits"
Misfits = dict[str, list[tuple[re.Pattern[str], str]]]  # by the word on the left: what cannot follow it, and why


def wrong_corrections(language: Language, row: Row, rule: Rule, remarks: list[Fault]) -> Iterator[Fault]:
    """A dictionary lacks many right words, so an unknown word is a fault only if `fix` would change its letters."""
    yield from _misfits(language, row, rule)
    texts = [("flags", wrong, right) for wrong, right in examples(rule.flags) if right]
    if "<" not in rule.intended and without_hyphens(rule.intended)[1] == rule.intended:
        texts.insert(0, ("intended", rule.typed, rule.intended))
    for column, wrong, right in texts:
        if cause := _flagged_again(language, rule, column, right):
            yield row.fault(column, cause)
            return
        for word, offered, sure in _non_words(language, wrong, right):
            cause = f"{quoted(word)} is no word, and may be a slip for {quoted(offered)}"
            fault = row.fault(column, f"{cause}; correct it, or add it to a dictionary")
            if sure:
                yield fault
            else:
                remarks.append(fault)
            return


def _non_words(language: Language, wrong: str, right: str) -> Iterator[tuple[str, str, bool]]:
    """Each with the word that is offered for it, and whether `fix` would write that."""
    written = set(re.findall(WORD, right)) - set(re.findall(WORD, wrong))
    unknown = {word for word in written if language.script.word.fullmatch(word) and not language.known(word)}
    for found in language.therapist.check(right) if unknown else ():
        if found.text in unknown and found.candidates and found.candidates[0].text.lower() != found.text.lower():
            yield found.text, found.candidates[0].text, found.confident and found.kind != "spacing"
    for word in sorted(unknown):
        # `check` takes the rule's word for it, so a larger dictionary and `suggest` are asked.
        if language.rules.writes(word, right) and "headword" not in language.decision.weighing.odds.about(Query(word)):
            before, _, after = right.partition(word)
            for best in language.rank(Query(word, before, after), 1):
                changed = best.text.lower().replace(" ", "") != word.lower()
                if changed and best.probability >= language.tuning["fix_probability"]:
                    yield word, best.text, True


def _flagged_again(language: Language, rule: Rule, column: str, right: str) -> str:
    """`intended` is no sentence, so a rule that looks at a context says nothing of it."""
    for match in language.rules.matches(right):
        other = match.rule
        counts = other.level == "error" and (column == "flags" or not (other.left or other.right or other.unless))
        if counts and any(found.rule == other.id for found in language.therapist.check(right)):
            cause = f"the rule {other.id} flags {quoted(match.typed)} in the correction {quoted(right)}"
            return f"{cause}; write the right form here, or narrow that rule"
    return ""


def _misfits(language: Language, row: Row, rule: Rule) -> Iterator[Fault]:
    """A sentence under `keeps` may show that the two words can stand together after all."""
    misfits = language.shared(MISFITS, partial(_read_misfits, language))
    first = rule.intended.lower().split()[0]
    if not misfits or first == rule.typed.lower().split()[0]:
        return
    for word in _neighbours(language, rule.left):
        for pattern, why in misfits.get(word, ()):
            if pattern.fullmatch(first) and f"{word} {first}" not in rule.keeps.lower():
                cause = f"after {quoted(word)} the rule writes {quoted(f'{word} {rule.intended}')}, but {why}"
                yield row.fault("left", f"{cause}; correct left or intended, or show in keeps that this is right")
                return


def _neighbours(language: Language, left: str) -> Iterator[str]:
    """The words that `left` names directly before the match."""
    classes = language.tables.reader.classes
    names = left.lower().replace("...", "…").split()
    for name in () if {"…", "↔", "<->"} & set(names) else names:
        if name[0] != "!" and (last := re.split(r"_(?![^<>]*>)", name)[-1]):
            members = classes.get(class_name(last), ()) if VARIABLE.fullmatch(last) else [last]
            yield from (member.rpartition("_")[2] for member in members)


def _read_misfits(language: Language) -> Misfits:
    misfits: Misfits = {}
    for row in language.tables.rows(MISFITS, ("word", "pattern")):
        for word in row["word"].lower().split():
            misfits.setdefault(word, []).append((row.pattern("pattern"), row["note"] or "that cannot follow it"))
    return misfits
