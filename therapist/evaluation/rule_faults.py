"""The faults of rules that load: examples that fail, rules that undo or hide each other, notes that nothing uses."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from importlib.resources import files
from pathlib import Path

from therapist.assembly.idle import is_rules
from therapist.contracts.faults import Fault, quoted
from therapist.contracts.results import Finding, corrected
from therapist.contracts.rows import Row
from therapist.contracts.rules import LEVELS, Rule
from therapist.evaluation.corrections import wrong_corrections
from therapist.files.progress import progress
from therapist.files.tables import table_name
from therapist.language import Language
from therapist.rules.notation import VARIABLE, WORD, without_hyphens
from therapist.rules.reading import REQUIRED
from therapist.rules.rulebook import examples
from therapist.tables.table import Table

SHIPPED = Path(str(files("therapist_tables"))).resolve()


def rule_faults(language: Language, table: Table, run_examples: bool, remarks: list[Fault]) -> Iterator[Fault]:
    """Of the rows that are in force. Reading the rules has noted the faults of the others."""
    rules = rules_by_row(language)
    rows = [(row, rules[row.where]) for row in table.rows if row.where in rules]
    shipped = table.path.resolve().is_relative_to(SHIPPED)
    for row, rule in progress(rows, description=table_name(table.path), unit="row"):
        if rule.level == "error" and not rule.keeps and _is_of_real_words(language, rule):
            cause = f"{quoted(rule.typed)} is made of real words, so the rule may spoil a right sentence"
            fault = row.fault("keeps", f"{cause}; write the nearest one here, or make the level weigh")
            if shipped:
                yield fault
            else:
                remarks.append(fault)
        if faults := [*_shadowed(language, row, rule), *_circular(language, row, rule)]:
            yield from faults
        elif run_examples:
            faults = list(rule_example_faults(language, row, rule, remarks))
            if rule.id not in language.rules.precedence.overruled:  # by the user's tables, which is their right
                yield from faults or wrong_corrections(language, row, rule, remarks)


def rules_by_row(language: Language) -> dict[str, Rule]:
    return language.shared("rules by row", lambda: {rule.where: rule for rule in language.rules.rules.values()})


def rule_example_faults(language: Language, row: Row, rule: Rule, remarks: list[Fault]) -> Iterator[Fault]:
    """`flags` and `keeps` go through `check`. Another finding in a sentence of `keeps` is only a remark."""
    if rule.id in language.rules.skipped or rule.level == "weigh" and language.settings.light:
        if rule.flags or rule.keeps:
            remarks.append(row.fault("flags", "the light setting cannot run this rule's examples; leave out --light"))
        return
    for wrong, right in examples(rule.flags):
        findings = language.therapist.check(wrong)
        if not (own := [found for found in findings if found.rule == rule.id]):
            yield row.fault("flags", _why_not(language, rule, wrong, findings))
        elif right and right not in (
            corrected(wrong, some) for some in (own, findings, [f for f in findings if f.rule])
        ):
            given = quoted(corrected(wrong, own))
            yield row.fault("flags", f"the rule gives {given}, not {quoted(right)}; correct the example, or intended")
    for sentence, _ in examples(rule.keeps):
        for found in language.therapist.check(sentence):
            where = f"{quoted(found.text)} in {quoted(sentence)}"
            if found.rule == rule.id:
                yield row.fault("keeps", f"the rule flags {where}; narrow it with left, right or unless")
            else:
                remarks.append(row.fault("keeps", f"the rule keeps it, but {_source(found)} flags {where}"))


def unused_notes(language: Language, table: Table) -> Iterator[Fault]:
    """A user's whole copy of a rules table, or a rule that is off, does not make the pack's notes unused."""
    tables = language.tables
    names = {name for name in map(table_name, tables.paths()) if is_rules(name)}
    layers = [each for name in names for source in (tables, tables.of_pack()) for each in source.layers(name, REQUIRED)]
    cells = {cell for layer in layers for row in layer.rows for cell in row.cells.values() if cell[:1] == "@"}
    cells |= {note for rule in language.collect("therapist_rules") for note in (rule.note, rule.note_ko)}
    for row in () if language.settings.off else table.rows:
        if (key := "@" + row["id"].removeprefix("@")) not in cells:
            yield row.fault("id", f"no rule uses this note; write {key} as a rule's note, or remove the row")


def _is_of_real_words(language: Language, rule: Rule) -> bool:
    """Where `typed` is only part of a word, or has forms, what it matches in the row's examples tells."""

    def real(text: str) -> bool:
        words = (word for word in re.findall(WORD, text) if language.script.word.fullmatch(word))
        return all(map(language.lexicon.known, words))

    glued = any(VARIABLE.search(term) and re.search(WORD, VARIABLE.sub("", term)) for term in rule.typed.split())
    if not glued and without_hyphens(rule.typed)[1] == rule.typed and real(VARIABLE.sub("", rule.typed)):
        return True
    matches = (match for wrong, _ in examples(rule.flags) for match in language.rules.matches(wrong))
    return any(match.rule.id == rule.id and real(match.typed) for match in matches)


def _why_not(language: Language, rule: Rule, sentence: str, findings: Sequence[Finding]) -> str:
    matches = [match for match in language.rules.matches(sentence) if match.rule.id == rule.id]
    if not matches:
        return f"the rule does not match in {quoted(sentence)}; check typed, left, right and unless"
    match = matches[0]
    for found in findings:
        if found.start < match.end and match.start < found.end:
            cause = f"the rule matches, but {_source(found)} flags {quoted(found.text)} instead"
            return f"{cause}; narrow one of them, or choose another sentence"
    if rule.level == "weigh":
        cause = f"the rule matches, but {quoted(sentence)} does not speak for {quoted(match.intended)}"
        return f"{cause}; lower the cost, add a condition, or choose a clearer sentence"
    return f"the rule matches, but {quoted(match.typed)} is one of your own words, or no prose; choose another sentence"


def _source(found: Finding) -> str:
    return f"the rule {found.rule}" if found.rule else f"the {found.kind} check"


def _circular(language: Language, row: Row, rule: Rule) -> Iterator[Fault]:
    """Another rule may mend a correction further, but none may flag it for ever."""
    if rule.level != "error":
        return
    plain = "<" not in rule.intended and "-" not in (rule.intended[0], rule.intended[-1])
    for text in [rule.intended] * plain:
        for match in language.rules.matches(text):
            if match.rule.id == rule.id:
                yield row.fault("intended", f"the rule flags its own correction, {quoted(text)}; narrow it with unless")
            elif match.rule.level == "error" and match.intended == rule.typed and not any(_conditions(rule)):
                yield row.fault("intended", f"the rule {match.rule.id} changes it back; remove one of them")
    for _, right in examples(rule.flags):
        if any(match.rule.id == rule.id for match in language.rules.matches(right)) and right != rule.intended:
            yield row.fault("flags", f"the rule flags its own correction, {quoted(right)}; narrow it with unless")


def _shadowed(language: Language, row: Row, rule: Rule) -> Iterator[Fault]:
    """Of rules with the same `typed`, a user's wins, then the firmer, and then the later."""
    alike = language.shared("rules by typed", partial(_by_typed, language))[rule.typed]
    packs = language.rules.precedence.packs
    for other in (each for each in alike if (each.id in packs) == (rule.id in packs)):
        if other is not rule and (_conditions(other) == _conditions(rule) or not any(_conditions(other))):
            firmer, later = LEVELS.index(rule.level) - LEVELS.index(other.level), alike.index(other) > alike.index(rule)
            if other.level == "weigh":  # rivals are weighed side by side, and the cheaper stands for its like
                same = (other.intended, _conditions(other)) == (rule.intended, _conditions(rule))
                wins = same and not firmer and (other.cost, not later) < (rule.cost, later)
            else:
                wins = firmer > 0 or not firmer and later
            if wins:
                cause = f"the rule can never flag, since the rule {other.id} ({other.where}) takes all its matches"
                yield row.fault("", f"{cause}; narrow that one, or remove one of them")
                return


def _by_typed(language: Language) -> dict[str, list[Rule]]:
    rules: dict[str, list[Rule]] = {}
    for rule in language.rules.rules.values():
        rules.setdefault(rule.typed, []).append(rule)
    return rules


def _conditions(rule: Rule) -> list[set[str]]:
    return [set(cell.split()) for cell in (rule.left, rule.right, rule.unless)]
