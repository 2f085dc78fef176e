import json
import random
from types import SimpleNamespace

import pytest

from therapist import Candidate, Finding
from therapist.hanspell import spell_checker
from therapist.hanspell.constants import CheckResult
from therapist.hanspell.response import Checked


def test_a_result_has_the_shape_that_programs_unpack_print_and_store():
    text = "맡은 역활을 다 할수있다."
    result = spell_checker.check(text)
    assert result[:4] == (True, text, "맡은 역할을 다 할 수 있다.", 2)
    assert list(result.words.items()) == [("맡은", 0), ("역할을", 1), ("다", 0), ("할", 2), ("수", 2), ("있다.", 2)]
    assert json.loads(json.dumps(result.as_dict())) == dict(zip(Checked._fields, result, strict=True))
    assert Checked._fields == ("result", "original", "checked", "errors", "words", "time")
    assert repr(result).startswith("Checked(result=True, original=") and result.time > 0
    assert Checked(result=False).checked == ""


def test_lists_long_texts_line_breaks_and_markup():
    line = " <b>역활을</b> & recieve\t😀\r\n\n"
    empty, long = spell_checker.check(["", line * 40])
    assert empty[:5] == (True, "", "", 0, {})
    assert (long.checked, long.errors) == (line.replace("역활", "역할") * 40, 40)


def test_spacing_alone():
    result = spell_checker.check("맡은 역활을 다 할수있다.", spacing_only=True)
    assert (result.checked, result.errors, result.words["역활을"]) == ("맡은 역활을 다 할 수 있다.", 1, 0)


@pytest.mark.parametrize(
    "guess, words",
    [
        ("none", {"ab": 3, "cd": 3, "ef": 3, "gi": 4}),
        ("spacing", {"a": 2, "b": 2, "cd": 3, "ef": 3, "gi": 4}),
        ("all", {"a": 2, "b": 2, "cde": 4, "ef": 3, "gi": 4}),
    ],
)
def test_what_is_guessed(guess, words):
    findings = [
        Finding(0, 2, "ab", "spacing", "", [Candidate("a b", 0.6)]),
        Finding(3, 5, "cd", "spelling", "", [Candidate("cde", 0.6)]),
        Finding(6, 8, "ef", "spelling", "", []),
        Finding(9, 11, "gh", "real-word", "", [Candidate("gi", 0.9)], confident=True),
    ]
    result = spell_checker.check("ab cd ef gh", guess=guess, therapist=SimpleNamespace(check=lambda _: findings))
    assert (result.checked, result.words, result.errors) == (" ".join(words), words, 4)


def test_words_are_those_of_the_checked_text_and_spacing_changes_no_letter():
    chance = random.Random(5)
    parts = ["역활을", "할수있다", "학교 에서", "되서", "사과", " ", " ", "\n", ".", "😀"]
    for _ in range(30):
        text = "".join(chance.choices(parts, k=8))
        result, spaced = spell_checker.check(text), spell_checker.check(text, spacing_only=True)
        assert list(result.words) == list(dict.fromkeys(result.checked.split()))
        assert bool(result.errors) == any(value != CheckResult.PASSED for value in result.words.values())
        assert "".join(spaced.checked.split()) == "".join(text.split())


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match="not float"):
        spell_checker.check([float("nan")])
    with pytest.raises(ValueError, match="'spacing'"):
        spell_checker.check("", guess=True)
