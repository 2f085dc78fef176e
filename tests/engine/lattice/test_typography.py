"""What a typesetter or an editor has put into words is read through, and kept."""

import random
import re

import pytest

from therapist import Therapist

SHY, ZWSP = "\xad", "\u200b"


@pytest.mark.parametrize(
    "text",
    [
        f"The govern{SHY}ment pub{SHY}lished its re{SHY}port.",
        f"Open the con{ZWSP}fig{ZWSP}u{ZWSP}ration again.",
        f"학교{ZWSP}에서 친구를 만났다.",
        "The staﬀ found a diﬃcult ﬂaw in the ﬁle.",
        "We asked the govern-\nment for infor-\r\n  mation about a well-\nknown case.",
        "# We asked for infor-\n# mation about it.",
        'She said that "[n]obody ha[s] walk[ed] there."',
        "Take items[i] and make it [b]bold[/b] at once.",
    ],
)
def test_a_right_text_has_no_finding(therapist, text):
    assert therapist.check(text) == []


@pytest.mark.parametrize(
    ("typed", "fixed"),
    [
        (f"Ask the gover{SHY}ment for it.", f"Ask the govern{SHY}ment for it."),
        (f"We did not re{ZWSP}cieve it.", f"We did not re{ZWSP}ceive it."),
        ("It is deﬁnately ours.", "It is deﬁnitely ours."),
        ("Ask the gover-\nment for it.", "Ask the govern-\nment for it."),
        ("He said the [g]overment fell.", "He said the [g]overnment fell."),
        (f"그의 역{SHY}활은 컸다.", f"그의 역{SHY}할은 컸다."),
        (f"A cafe\u0301 did not re{SHY}cieve it.", f"A cafe\u0301 did not re{SHY}ceive it."),
    ],
)
def test_a_correction_keeps_it(therapist, typed, fixed):
    assert therapist.fix(typed) == fixed
    assert all(typed[found.start : found.end] == found.text for found in therapist.check(typed))


def test_single_words_are_read_through_too(therapist):
    assert therapist.known(f"infor{SHY}mation") and therapist.known("oﬃce")
    assert therapist.suggest(f"re{SHY}cieve")[0].text == f"re{SHY}ceive"


def test_unseen_signs_change_no_correction_and_are_never_lost(therapist):
    chance = random.Random(3)
    texts = ["Please send the seperate adress tomorow, I will recieve it.", "나도 할수있다. 그의 역활은 컸다."]
    for text in texts * 20:
        marked = re.sub(r"(?<=\w)(?=\w)", lambda _: chance.choice([SHY, ZWSP, "", "", ""]), text)
        fixed = therapist.fix(marked)
        assert re.sub(f"[{SHY}{ZWSP}]", "", fixed) == therapist.fix(text) != text
        assert re.findall(f"[{SHY}{ZWSP}]", fixed) == re.findall(f"[{SHY}{ZWSP}]", marked)


def test_a_hyphenated_word_of_the_users_is_accepted_whole(home):
    checker, text = Therapist(), "Pre-recieve's log is new, as is the non-pre-seperate one."
    assert checker.check(text)
    checker.words.add("pre-recieve", "pre-seperate")
    assert checker.check(text) == []
    assert checker.fix("We recieve it.") == "We receive it."
