import pytest

from therapist import Therapist


@pytest.mark.parametrize(
    "text",
    [
        "La diferencia es importante para el profesor.",
        "Votre adresse est dans la lettre, n'est-ce pas ?",
        "Das ist nicht die korrekte adresse.",
        "Il governo ha una responsabilità speciale.",
        "O problema é diferente do que parece.",
        "Het adres is niet correct.",
        "Jag har en ny adress.",
    ],
)
def test_a_sentence_in_another_language_has_no_finding(therapist, text):
    assert therapist.check(text) == []
    assert Therapist("en", off=["other-languages"]).check(text)


def test_the_english_around_a_passage_is_still_mended(therapist):
    text = "We did not recieve it. La diferencia es importante. Send it tomorow."
    assert therapist.fix(text) == "We did not receive it. La diferencia es importante. Send it tomorrow."
    assert "Spanish" in next(each for each in therapist.explain(text) if "diferencia" in each.text).reasons[0].message


def test_a_typo_that_is_a_foreign_word_makes_no_passage(therapist):
    assert (
        therapist.fix("My adress is in a diferent comercial area.") == "My address is in a different commercial area."
    )


def test_fix_leaves_a_language_that_has_no_list(therapist):
    text = "Ajutine tõrge nime lahendamisel"
    assert therapist.fix(text) == text


def test_a_doubled_word_is_no_passage(therapist):
    (verdict, *_) = therapist.explain("puka puka")
    assert "Croatian" not in verdict.reasons[0].message
