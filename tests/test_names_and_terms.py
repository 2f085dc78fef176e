"""Names and jargon pass, slips beside them do not, and every candidate could be a word."""

import pytest

from therapist import Therapist


@pytest.mark.parametrize(
    "text",
    [
        "성룡은 홍콩에서 태어난 배우이다.",
        "캐버노 대법관은 청문회에 나왔다.",
        "이 교회는 뷔르츠부르크(Würzburg)의 주교가 세웠다.",
        "구민 여러분은 일찍부터 줄을 섰다.",
        "지난 5년간 인구가 줄었다.",
        "The kubelet retries unschedulable pods, and the APIs stay backportable.",
        "Wolff et al. interviewed Said al-Sahaf in Tromsø.",
        "Use cURL or wget to reach al-Jazeera and van Gogh.",
        "The shader rasterizes each subpixel of the framebuffer.",
    ],
)
def test_names_and_terms_pass(therapist, text):
    assert [found.text for found in therapist.check(text)] == []


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("주말에는 도관서에서 책을 읽었다.", "주말에는 도서관에서 책을 읽었다."),
        ("도와주셔서 정말 감합사니다.", "도와주셔서 정말 감사합니다."),
        ("새 컴터퓨를 한 대 샀다.", "새 컴퓨터를 한 대 샀다."),
    ],
)
def test_syllables_that_changed_places(therapist, text, mended):
    (found,) = therapist.check(text)
    assert text[: found.start] + found.candidates[0].text + text[found.end :] == mended
    assert [edit.therapy for edit in found.candidates[0].edits] == ["transmigration"]


@pytest.mark.parametrize(
    ("word", "junk"),
    [("직우너이", "직우너가"), ("가르키신다", "가름키신다"), ("마음데로", "마음뎨로"), ("목저이", "목저가")],
)
def test_no_junk_among_the_candidates(therapist, word, junk):
    offered = [candidate.text for candidate in therapist.suggest(word, limit=10)]
    assert offered
    assert junk not in offered


def test_words_that_are_run_together_are_no_junk(therapist):
    assert "진짜맛있어요" in [candidate.text for candidate in therapist.suggest("진짜맛잇어요")]


@pytest.mark.parametrize("text", ["end", "The end", "form", "낳다"])
def test_no_real_word_finding_without_a_sentence(therapist, text):
    assert therapist.check(text) == []
    assert {reason.name for verdict in therapist.explain(text) for reason in verdict.reasons} >= {"no sentence"}


def test_technical_text_prefers_a_technical_word(therapist):
    assert therapist.suggest("겂을", "함수는 변수의 ", " 반환합니다.")[0].text == "값을"
    assert therapist.suggest("겂을", "아이가 천둥소리에 ", " 먹었다.")[0].text == "겁을"


@pytest.mark.parametrize(
    "text",
    ["그는 올여름 밀란에 합류했다.", "무리하게 빚을 내지 마라.", "설정 디렉토리를 연다.", "The AST has three nodes."],
)
def test_fix_leaves_what_a_row_fits_only_by_chance_or_in_doubt(therapist, text):
    assert therapist.fix(text) == text


def test_a_rule_of_spacing_changes_no_letter(therapist):
    assert therapist.fix("학교를 그만 두었다.") == "학교를 그만두었다."


def test_strict_still_flags_a_name():
    assert [found.text for found in Therapist("en", strict=True).check("We met Zorblatt there.")] == ["Zorblatt"]
