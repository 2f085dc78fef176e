import pickle

import pytest

from therapist import Therapist
from therapist.api.documents import MASK, Prose, ProseChecker


def flagged(therapist, text, tag):
    return [found.text for found in ProseChecker(therapist).check(Prose(text, [(0, len(text), tag)]))]


@pytest.mark.parametrize(
    ("tag", "expected"),
    [
        *((tag, ["recieve", "됬다"]) for tag in ("en", "EN-us", "en_NZ", "eng", "ko-KR", "und", "{{ site.lang }}")),
        *((tag, ["됬다"]) for tag in ("es", "fr-CA", "ja", "ko-Latn", "de-de-de")),
        ("zxx", []),
    ],
)
def test_a_mark_speaks_only_of_its_own_script(therapist, tag, expected):
    assert flagged(therapist, "We recieve the letter.\n일이 잘 됬다.", tag) == expected


def test_english_on_a_korean_page_is_checked_without_korean():
    assert flagged(Therapist("en", light=True), "We recieve the 편지.", "ko") == ["recieve"]


def test_of_two_languages_of_one_script_the_marked_one_reads(rivals):
    text = "de problemn zijn, los problemaz son de"
    checker = pickle.loads(pickle.dumps(ProseChecker(rivals)))
    found = checker.check(Prose(text, [(18, 35, "es-MX")]))
    assert [(each.text, each.candidates[0].text) for each in found] == [
        ("problemn", "problemen"),
        ("problemaz", "problemas"),
    ]
    assert flagged(rivals, "los problemen son", "es") == ["problemen"]
    assert flagged(rivals, "los problemaz son", "fr") == []


def test_masking_keeps_offsets_and_lines(therapist):
    prose = Prose("Say hola, amigo.\nAdiós 친구 now", [(4, 25, "es")])
    assert ProseChecker(therapist).masked(prose) == f"Say {MASK * 12}\n{MASK * 5} 친구 now"


def test_marks_follow_a_passage_past_its_markup(read):
    document = read(b"<b>One</b> &amp; <i>dos</i> three", "a.html")
    document.mark_languages([(17, 20, "es"), (20, 27, "es")])
    assert document.prose(next(document.passages)) == ("One & dos three", [(6, 9, "es")])


def test_do_not_check_holds_for_a_program_that_checks_by_itself(fixed):
    assert fixed(b'teh <i spellcheck="false">teh</i>', "a.html") == b'the <i spellcheck="false">teh</i>'
