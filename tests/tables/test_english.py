"""The English rules, on sentences that are not their own examples."""

import pytest

from therapist import Therapist

MENDED = [
    ("You must of been tired.", "You must have been tired."),
    ("The the meeting starts at noon.", "The meeting starts at noon."),
    ("The key is in in the drawer.", "The key is in the drawer."),
    ("The cat cleaned it’s fur.", "The cat cleaned its fur."),
    ("Their might be a delay.", "There might be a delay."),
    ("We need a MRI scan and an European plug.", "We need an MRI scan and a European plug."),
    ("That was a peace of cake.", "That was a piece of cake."),
    ("We picked strawberrys in three countrys.", "We picked strawberries in three countries."),
    ("She has writed what he writed.", "She has written what he wrote."),
    ("I exercise everyday, and I like it alot.", "I exercise every day, and I like it a lot."),
    ("I dont know weather he came.", "I don't know whether he came."),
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


@pytest.fixture(scope="module")
def english(no_user_files):
    return Therapist("en")


@pytest.mark.parametrize(("text", "expected"), MENDED)
def test_fix_mends_what_every_writer_knows(english, text, expected):
    assert english.fix(text) == expected


@pytest.mark.parametrize("text", RIGHT)
def test_no_error_rule_flags_what_a_standard_permits(english, text):
    matches = english.language("en").rules.matches(text)
    assert [match.rule.id for match in matches if match.rule.level != "weigh"] == []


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
