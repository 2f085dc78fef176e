"""The English phrases, endings and norms, on sentences that are not their own examples."""

import pytest

from therapist import Therapist
from therapist.contracts.results import corrected

LITERAL = [
    "Our steaks are high in iron.",
    "The estate passed to some fresh heir.",
    "It is a miner problem, not an owner problem.",
    "The win brings fourth a step closer.",
    "Please precede with a zero.",
    "Rinse the damp squid and slice it.",
    "Wear thin socks, since there are no small feet in our range.",
]
ACROSS_A_CLAUSE = [
    "After the last peak my interest turned to lunch.",
    "Those who haven't took another route.",
    "The clock we had never rang on time.",
    "The rest assure us of their support.",
    "The bells before our eyes pealed for an hour.",
    "The fifth and sixth cents of the tax go to schools.",
    "Those who have fallen pray to be forgiven.",
    "Can you checkout staff take a break now?",
    "Everything I've went into this house.",
]
DIALECT_AND_TRADE = ["The corn growed tall that year.", "They stoped the ore from below.", "The crew payed the deck."]
FLAGGED = [
    ("The driver should have took the bridge.", "The driver should have taken the bridge."),
    ("I exercise everyday.", "I exercise every day."),
    ("They rested control of the port from the duke.", "They wrested control of the port from the duke."),
    ("I drink coffee everyday.", "I drink coffee every day."),
]
MENDED = [
    ("Please bare in mind that seats are few.", "Please bear in mind that seats are few."),
    ("The trip was a waist of money.", "The trip was a waste of money."),
    ("Please login with your badge.", "Please log in with your badge."),
    ("Has she writed to you?", "Has she written to you?"),
    ("The baby quited down at last.", "The baby quieted down at last."),
]


@pytest.fixture(scope="module")
def english(no_user_files):
    return Therapist("en")


@pytest.mark.parametrize("text", LITERAL + ACROSS_A_CLAUSE + DIALECT_AND_TRADE)
def test_fix_leaves_a_right_sentence_that_holds_the_words_of_a_slip(english, text):
    assert english.fix(text) == text


@pytest.mark.parametrize(("text", "expected"), MENDED)
def test_fix_mends_a_slip_whose_context_settles_it(english, text, expected):
    assert english.fix(text) == expected


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Give me a coupla days.", "coupla"),
        ("He sayed it was so.", "sayed"),
        ("I never heerd of him.", "heerd"),
        ("You shoulda come wiv us.", "wiv"),
    ],
)
def test_dialect_gets_advice_and_stays(english, text, word):
    assert word in [found.text for found in english.check(text) if found.rule]
    assert english.fix(text) == text


def test_a_slip_that_may_be_literal_is_flagged_and_left(english):
    text = "The whole party was a bit of a damp squid."
    assert [found.candidates[0].text for found in english.check(text)] == ["damp squib"]
    assert english.fix(text) == text


@pytest.mark.parametrize(("text", "right"), FLAGGED)
def test_check_mends_a_slip_whose_words_may_be_meant(english, text, right):
    assert corrected(text, english.check(text)) == right


def test_the_name_of_a_rule_switches_off_its_narrow_row_and_its_broad_one(english):
    def named(checker):
        matches = checker.language("en").rules.matches("We gave them free reign.")
        return {match.rule.id for match in matches if match.typed == "free reign"}

    assert len(named(english)) == 3
    assert not named(Therapist("en", off="free_reign", light=True))
