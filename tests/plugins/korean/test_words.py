"""Words that the Hunspell dictionary lacks: headwords, slang and loans pass, and slips among them do not."""

import pytest
from therapist_plugins.korean.attestation import attestation_of
from therapist_plugins.korean.company import VECTORS, Company
from therapist_plugins.korean.headwords import NOUNS, VERB, headwords_of

from therapist import Therapist, TherapistError, corrected


def about_letters(therapist, text):
    findings = therapist.check(text)
    return [
        f.text for f in findings if not f.candidates or "".join(f.candidates[0].text.split()) != "".join(f.text.split())
    ]


@pytest.mark.parametrize(
    ("word", "headword", "kind"),
    [
        ("지온을", "지온", NOUNS),
        ("가연물에서", "가연물", NOUNS),
        ("연삭했습니다", "연삭", NOUNS),
        ("뒤엉켜", "뒤엉키다", VERB),
    ],
)
def test_a_headword_is_known_with_its_particles_and_endings(therapist, word, headword, kind):
    found = headwords_of(therapist.language("ko")).of(word)
    assert found.text == headword and found.kinds & kind


@pytest.mark.parametrize(
    "text",
    [
        "소방서는 가연물을 치우고 방제 작업을 마쳤다.",
        "농가에 취수 시설과 저감 장치를 보급한다.",
        "이 영화 완전 노잼이고 병맛이다",
        "ㅇ 접수는 다음 주까지 받는다.",
        "ㅇ접수는 다음 주까지 받는다.",
    ],
)
def test_terms_slang_and_bullets_are_no_slips(therapist, text):
    assert about_letters(therapist, text) == []


def test_a_rule_outranks_a_headword(therapist):
    assert headwords_of(therapist.language("ko")).of("설겆이를")
    assert therapist.fix("저녁에 설겆이를 했다.") == "저녁에 설거지를 했다."


def test_the_errors_of_the_reviews_are_not_attested(therapist):
    count = attestation_of(therapist.language("ko")).count
    assert count("망작") > 3 and count("재밌게") > 3
    assert [word for word in ("봣는데", "재밋게", "됬다", "좋앗다") if count(word)] == []


def test_the_nouns_around_speak_for_a_candidate(therapist):
    fits = Company(therapist.language("ko")).fits
    (cookie, _), (nosebleed, _) = fits("브라우저가 서버에 ", ["쿠키를", "코피를"], " 보낸다")
    assert cookie > nosebleed
    (cookie, _), (nosebleed, _) = fits("두통과 구토, ", ["쿠키를", "코피를"], " 호소하는 환자")
    assert nosebleed > cookie


def test_a_damaged_file_of_vectors_is_named(tmp_path):
    (tmp_path / "ko").mkdir()
    (tmp_path / "ko" / VECTORS).write_bytes(b"# format: 1\n# note\nabc")
    with pytest.raises(TherapistError, match=f"{VECTORS}: damaged"):
        Therapist("ko", tables=[tmp_path]).suggest("쿠피를", "브라우저가 ")


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("와 어의없네", "와 어이없네"),
        ("이 fucntion을 부른다.", "이 function을 부른다."),
        ("꼭 지켜주십시요.", "꼭 지켜주십시오."),
    ],
)
def test_a_correction_keeps_its_neighbours(therapist, text, mended):
    assert corrected(text, therapist.check(text)) == mended


@pytest.mark.parametrize(
    "text", ["usb를 꽂고 sns에 올렸다.", "pc방에서 tv를 보고 cd를 샀다.", "새 kakao 계정과 ott 요금제"]
)
def test_small_latin_in_korean_gets_its_capitals_or_nothing(therapist, text):
    latin = [found for found in therapist.check(text) if found.text.isascii()]
    assert all(candidate.text.lower() == found.text for found in latin for candidate in found.candidates)


@pytest.mark.parametrize(
    "text",
    ["그 말이 영 마뜩잖았다.", "나뭇가지에 몽우리가 맺혔다.", "입력란을 채우세요.", "염치 불고하고 부탁드립니다."],
)
def test_what_a_rule_writes_is_not_doubted_again(therapist, text):
    assert about_letters(therapist, text) == []


def test_a_word_that_a_rule_writes_in_one_phrase_is_doubted_outside_it(therapist):
    assert therapist.fix("그럼에도 불고하고 왔다.") == "그럼에도 불구하고 왔다."


def test_a_likely_space_beats_a_doubtful_letter(therapist):
    text = "가능한한 스크린샷과 GIF를 넣으세요."
    assert corrected(text, therapist.check(text)) == "가능한 한 스크린샷과 GIF를 넣으세요."
