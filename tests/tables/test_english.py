"""The English rules, on sentences that are not their own examples."""

import pytest

from therapist import Therapist
from therapist.rules.rulebook import examples

MENDED = [
    ("You must of been tired.", "You must have been tired."),
    ("We need a MRI scan and an European plug.", "We need an MRI scan and a European plug."),
    ("That was a peace of cake.", "That was a piece of cake."),
    ("We picked strawberrys in three countrys.", "We picked strawberries in three countries."),
    ("She has writed what he writed.", "She has written what he wrote."),
    ("They should of asked.", "They should have asked."),
    ("The the meeting is at noon.", "The meeting is at noon."),
    ("Its going to rain.", "It's going to rain."),
    ("My car is faster then yours.", "My car is faster than yours."),
    ("The the meeting starts at noon.", "The meeting starts at noon."),
    ("Its going to rain, and we could loose our way.", "It's going to rain, and we could lose our way."),
    ("He studies at an university.", "He studies at a university."),
    ("Don't loose your keys.", "Don't lose your keys."),
    ("It rained, but we should have went.", "It rained, but we should have gone."),
    ("That peaked my interest.", "That piqued my interest."),
    ("We wait with baited breath.", "We wait with bated breath."),
]
# The same words have a right reading elsewhere, so the writer is asked.
OFFERED = [
    ("The cat cleaned it’s fur.", "The cat cleaned its fur."),
    ("I exercise everyday, and I like it alot.", "I exercise every day, and I like it a lot."),
    ("The key is in in the drawer.", "The key is in the drawer."),
    ("Their might be a delay.", "There might be a delay."),
    ("I hope your coming tonight.", "I hope you're coming tonight."),
    ("He went to to the bank.", "He went to the bank."),
    ("There car is faster then mine.", "Their car is faster than mine."),
    ("I don't know weather he came.", "I don't know whether he came."),
    ("I will except this offer.", "I will accept this offer."),
    ("She listened to to the radio.", "She listened to the radio."),
    ("They came with there parents.", "They came with their parents."),
]
RIGHT = [
    "He had had enough, and she gave her her book.",
    "The might of Rome could of course fade.",
    "It was an historic day for a herb garden, and a historic one for an herb shop.",
    "A one-time fee, an SQL query and a SQL query apply.",
    "They effected a change in everyday life.",
    "He learnt to spell in his home town.",
    "The Kennedys lived there in their youth.",
]
OTHER_READINGS = {
    "a modal opens a question": "Can backup generators run all night?",
    "a relative clause ends in its verb": "The two cars they have have new tyres.",
    "a preposition is stranded": "He is the uncle I was writing to often.",
    "a possessive leads a gerund": "Their leaving the party annoyed him.",
    "a gerund is a whole answer": "What upset me? Your coming late.",
    "it's follows a stranded of": "Half of it's water.",
    "needs is a noun": "The kit covers everything from basic needs to backup power.",
    "a word opens a compound": "It was a quite time-hungry task in a quite life-affirming week.",
    "an infinitive is left out": "We have to to some extent.",
    "a verb is left out": "Hers was a loud voice and theirs a whisper.",
    "a bare verb follows its subject": "We stood and watched the sun shine.",
    "a list goes on": "The road leads to far and lonely farms.",
    "a trade has the word": "The judge will effect the sale of the estate.",
    "there is a place": "Farmers there own tractors.",
    "a noun follows afford to": "The protection we afford to life in the womb is disputed.",
    "a modal stands for its verb": "You may speak of rivals, but you shouldn't of lost friends.",
    "a clause ends in a preposition": "In the town you come from you're royalty.",
    "then is a time": "He was happier then I thought.",
    "a is a letter": "The sum shrinks with a approaching infinity.",
}
PERMITTED = [
    "Log in to your account.",
    "She handed the form in to the clerk.",
    "Hold on to the rope.",
    "We wrote an FAQ page, and they wrote a FAQ page.",
    "They signed an SLA.",
    "It is a fear that he never got the better of.",
    "We like wise, gentle leaders.",
]


@pytest.fixture(scope="module")
def english(no_user_files):
    return Therapist("en")


@pytest.mark.parametrize(("text", "expected"), MENDED)
def test_fix_mends_what_every_writer_knows(english, text, expected):
    assert english.fix(text) == expected


@pytest.mark.parametrize(("text", "expected"), OFFERED)
def test_check_offers_what_fix_cannot_be_sure_of(english, text, expected):
    for found in reversed(list(english.check(text))):
        text = text[: found.start] + found.candidates[0].text + text[found.end :]
    assert text == expected


@pytest.mark.parametrize("text", RIGHT)
def test_no_error_rule_flags_what_a_standard_permits(english, text):
    matches = english.language("en").rules.matches(text)
    assert [match.rule.id for match in matches if match.rule.level != "weigh"] == []


@pytest.mark.parametrize("text", OTHER_READINGS.values(), ids=OTHER_READINGS)
def test_fix_leaves_a_right_reading_of_the_words_that_a_rule_names(english, text):
    assert english.fix(text) == text


@pytest.mark.parametrize("text", PERMITTED)
def test_no_rule_doubts_a_particle_or_the_article_before_initials(english, text):
    assert [found.rule for found in english.check(text) if found.rule] == []


def test_no_error_rule_of_small_words_matches_what_another_keeps(english):
    book, tables = english.language("en").rules, ("rules_grammar", "rules_homophones", "rules_spacing")
    kept = {text for rule in book.rules.values() if rule.table in tables for text, _ in examples(rule.keeps)}
    errors = book.index(lambda rule: rule.level == "error" and rule.table in tables)
    assert kept and [(text, match.rule.id) for text in kept for match in book.matches(text, errors)] == []


def test_the_parts_of_a_row_go_with_it(english, tmp_path):
    def named(checker):
        return {match.rule.id for match in checker.language("en").rules.matches("I think its a pity.")}

    row = "its:it's:before-article"
    (tmp_path / "en").mkdir()
    (tmp_path / "en" / "rules.tsv").write_text(f"id\ttyped\tintended\tlevel\n{row}\ttis\t'tis\tstyle\n", "utf-8")
    assert {row, f"{row}/2", f"{row}/weighed"} <= named(english)
    for checker in (Therapist("en", off=row, light=True), Therapist("en", tables=tmp_path, light=True)):
        assert [name for name in named(checker) if name.startswith(row)] == []


@pytest.mark.parametrize("text", ["He past the ball to me.", "He blue out the candles.", "I new you would come."])
def test_an_error_does_not_make_its_neighbours_look_wrong(english, text):
    assert [found.text for found in english.check(text)] == [text.split()[1]]


def test_every_rule_gives_its_reason_and_every_firm_one_an_example(english):
    rules = english.language("en").rules.rules.values()
    assert [rule.id for rule in rules if not rule.note or rule.note_ko in ("", rule.note)] == []
    assert [rule.id for rule in rules if rule.level != "weigh" and not rule.flags] == []


@pytest.mark.parametrize(("table", "text"), [("norms", "She buyed it."), ("confusions", "It is a letter form me.")])
def test_the_name_of_an_older_table_switches_its_rules_off(english, table, text):
    def named(checker):
        return [each for each in checker.language("en").rules.matches(text) if each.rule.table == f"rules_{table}"]

    assert named(english) and not named(Therapist("en", off=table, light=True))
