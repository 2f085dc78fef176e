import pytest

from therapist import Therapist

UNKNOWN_KOREAN = ["ㅋㅋㅋ", "ㅠㅠ", "ㅇㅋ", "ㄱㅅ", "역활", "깨끗히"]
UNKNOWN_ENGLISH = ["mRNA", "iOS", "gRPC", "DHCP", "Skrzypek", "sudo", "xdotool", "teh"]


@pytest.mark.parametrize("code", ["ko", "en"])
def test_the_examples_of_the_table(therapist, code):
    rows = therapist.language(code).tables.rows("input_mode", ("slip",))
    examples = [example.split(">") for row in rows for example in row["example"].split()]
    assert examples
    assert [[typed, therapist.suggest(typed)[0].text] for typed, _ in examples] == examples


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("dlTtmqslek.", "있습니다."), ("ㅣㅐㅜ애ㅜ", "London"), ("쏘ㅑㄴ is it", "This is it"), ("tHE end", "The end")],
)
def test_fix(therapist, typed, meant):
    assert therapist.fix(typed) == meant


def test_a_typo_inside_is_explained_too(therapist):
    [finding] = therapist.check("dkssudgktpyd")
    assert finding.kind == "input-mode"
    assert [edit.therapy for edit in finding.candidates[0].edits] == ["input-mode", "transmigration"]


@pytest.mark.parametrize("word", [*UNKNOWN_KOREAN, *UNKNOWN_ENGLISH])
def test_other_unknown_words_are_no_wrong_mode(therapist, word):
    assert "input-mode" not in [finding.kind for finding in therapist.check(word)]


def test_one_language_has_no_other_mode():
    english = Therapist("en", light=True)
    assert all(candidate.text.isascii() for candidate in english.suggest("dkssudgktpdy"))
    assert english.fix("hELLO") == "Hello"
