import gzip
import random
import subprocess
import sys
import unicodedata

import pytest

from therapist import Therapist, TherapistError
from therapist.contracts.results import corrected
from therapist.lexicon.counts import write_counts


def spacing(therapist, text):
    return [finding for finding in therapist.check(text) if finding.kind == "spacing"]


def test_examples():
    therapist = Therapist("ko", off="rules")  # which would settle many before the model is asked
    failures = []
    rows = therapist.language("ko").tables.rows("spacing", ("example",))
    for row in rows:
        for example in row["example"].split():
            wrong, _, right = example.replace("_", " ").partition(">")
            findings = spacing(therapist, wrong)
            rules = {edit.note for finding in findings for edit in finding.candidates[0].edits}
            if (
                corrected(wrong, findings) != (right or wrong)
                or right
                and rules != {row.note("en")}
                or spacing(therapist, right)
            ):
                failures.append((row.where, wrong, corrected(wrong, findings), rules))
    assert rows
    assert not failures, "\n".join(map(str, failures))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("수업이 끝날때 까지 기다렸다.", "수업이 끝날 때까지 기다렸다."),
        ("오늘은날씨가좋아서공원에갔다.", "오늘은 날씨가 좋아서 공원에 갔다."),
        ("😀 나도 할수있다.", "😀 나도 할 수 있다."),
        ("그것은 상관 없습니다.", "그것은 상관없습니다."),
        ("Python 에서 실행한다.", "Python에서 실행한다."),
    ],
)
def test_one_finding_repairs_a_stretch(therapist, typed, meant):
    (finding,) = spacing(therapist, typed)
    assert corrected(typed, [finding]) == meant


def test_fix_leaves_what_may_be_a_technical_term(therapist):
    assert therapist.fix("손실함수는 확률변수의 함수다.") == "손실함수는 확률변수의 함수다."


def test_decomposed_text_stays_decomposed(therapist):
    typed, meant = (unicodedata.normalize("NFD", text) for text in ("나도 할수있다.", "나도 할 수 있다."))
    assert therapist.fix(typed) == meant


@pytest.mark.parametrize(("locale", "words"), [("en", "article 41"), ("ko", "제41항")])
def test_the_message_names_the_rule(locale, words):
    (finding,) = Therapist("ko", locale=locale).check("어릴 때 부터 좋아했다.")
    assert words in finding.message


@pytest.mark.parametrize(
    "text", ["새로 온 직우너입니다.", "맡은 역활을 다했다.", "집에 있믄 책을 읽었다.", "사람가 대구으로 갔다."]
)
def test_a_typo_is_not_respaced(therapist, text):
    assert not spacing(therapist, text)


def test_a_personal_word_is_never_split(home):
    therapist = Therapist("ko")
    assert spacing(therapist, "할수있다를 읽었다.")
    therapist.words.add("할수있다")
    assert not spacing(therapist, "할수있다를 읽었다.")
    assert "할수있다" in therapist.fix("나는할수있다를읽었다.")


def test_only_spaces_change(therapist):
    chance = random.Random(0)
    pieces = ["나도", "있다", "부터", "해야", "합니다", "API", *"할수때것을3().ㅋ😀\ud800\0\ufffc\t      "]
    found = 0
    for _ in range(150):
        for finding in spacing(therapist, "".join(chance.choices(pieces, k=chance.randrange(12)))):
            found += 1
            assert {c.text.replace(" ", "") for c in finding.candidates if c.edits[0].cause == "spacing"} == {
                finding.text.replace(" ", "")
            }
    assert found > 20


def test_a_users_row_permits_a_spacing(tmp_path, therapist):
    assert spacing(therapist, "우리가 먹을음식을 샀다.")
    (tmp_path / "spacing.tsv").write_text("name\tleft\tright\tspacing\nours\tETM\t음식/NNG\teither\n", "utf-8")
    assert not spacing(Therapist("ko", tables=tmp_path), "우리가 먹을음식을 샀다.")


@pytest.mark.parametrize(
    ("row", "column"),
    [("NOUN\t*\tjoin", "left"), ("*\tNNG+JX\tjoin", "right"), ("*\t*\tglue", "spacing"), ("\t*\tjoin", "left")],
)
def test_a_bad_row_is_named(tmp_path, row, column):
    (tmp_path / "spacing.tsv").write_text(f"name\tleft\tright\tspacing\nours\t{row}\n", "utf-8")
    with pytest.raises(TherapistError, match=f"spacing.tsv:2.*{column}"):
        Therapist("ko", tables=tmp_path).check("나도 할수있다.")


def test_the_light_setting_never_loads_kiwi():
    script = (
        "import sys, therapist; therapist.Therapist('ko', light=True).check('결과을 볼수있다'); print(*sys.modules)"
    )
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "therapist_plugins.korean.particles" in modules
    assert "kiwipiepy" not in modules


@pytest.mark.parametrize(
    "text",
    [
        "입 법 예 고",
        "회 의 록",
        "제1장 총 칙",
        "1. 목 적",
        "성 명: 홍 길 동",
        "보 도 자 료 (2024. 3. 1.)",
        "감 사 합 니 다.",
        "다음과 같이 입 법 예 고 합니다.",
        "어제 회 의 록을 읽었다.",
    ],
)
def test_a_title_spaced_letter_by_letter_is_left_alone(therapist, text):
    assert not therapist.check(text)


@pytest.mark.parametrize(
    ("typed", "meant"), [("그럴 수 도 있다.", "그럴 수도 있다."), ("갈 수 밖에 없다.", "갈 수밖에 없다.")]
)
def test_short_words_are_no_title(therapist, typed, meant):
    assert corrected(typed, therapist.check(typed)) == meant


@pytest.mark.parametrize(
    "text", ["오즈의마법사와 어린 왕자를 읽었다.", "레오나르도 다 빈치와 루이스 데 카몽이스를 배웠다."]
)
def test_fix_neither_splits_nor_joins_a_name(therapist, text):
    assert not [finding for finding in spacing(therapist, text) if finding.confident]


def test_nouns_that_a_document_keeps_joining_are_its_term(therapist):
    assert spacing(therapist, "그것은 시간낭비를 줄인다.")
    assert not spacing(therapist, "그것은 시간낭비를 줄인다.\n시간낭비가 많다.\n시간낭비는 나쁘다.")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("저도 할수잇어요.", "저도 할 수 있어요."),
        ("밥을 안먹엇어요.", "밥을 안 먹었어요."),
        ("열심히 공부하고잇습니다.", "열심히 공부하고 있습니다."),
        ("친구를 만낫을때 기뻤다.", "친구를 만났을 때 기뻤다."),
    ],
)
def test_a_slip_and_a_wrong_space_make_one_finding(therapist, typed, meant):
    (finding,) = therapist.check(typed)
    assert corrected(typed, [finding]) == meant
    assert len(finding.candidates[0].edits) > 1


def test_a_correction_that_is_a_word_is_not_split(therapist):
    assert therapist.fix("이그러지다") == "일그러지다"


def test_a_stray_space_before_a_slip_is_mended_in_the_same_pass(therapist):
    typed = "내용을 모두 확인 햇습니다."
    assert corrected(typed, therapist.check(typed)) == "내용을 모두 확인했습니다."


def test_a_stray_space_beside_a_rule_is_found_too(therapist):
    typed = "프로그램을 업데이트 해야합니다."
    assert corrected(typed, therapist.check(typed)) == "프로그램을 업데이트해야 합니다."
    assert "해야 합니다" in therapist.fix(typed)


@pytest.fixture
def ours(tmp_path):
    (tmp_path / "ko").mkdir()
    return tmp_path / "ko"


def test_a_users_odds_of_the_first_release_decide(ours):
    odds = {"1 split any": 1, "2 split any": 1e-6, "2 split left 우리": 1e9}
    write_counts(ours / "spacing_odds.counts.gz", odds, "ours")
    found = spacing(Therapist("ko", tables=ours.parent, off="rules"), "우리모두 밥을 먹을때 조용했다.")
    assert [finding.text for finding in found] == ["우리모두"]


def test_a_users_counts_of_the_first_release_are_the_usage(ours):
    write_counts(ours / "spacing_usage.counts.gz", {"우리|모두": 1e-4}, "ours")
    found = spacing(Therapist("ko", tables=ours.parent, off="rules"), "우리모두 밥을 먹을때 조용했다.")
    assert [finding.text for finding in found] == ["먹을때"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"words", "damaged"),
        (gzip.compress(b"# format: 1\n# x\n123"), "damaged"),
        (gzip.compress(b"# format: 2\n"), "newer"),
    ],
    ids=["no gzip", "cut short", "newer"],
)
def test_a_bad_file_of_weights_is_named(ours, content, cause):
    (ours / "spacing_usage.weights.gz").write_bytes(content)
    with pytest.raises(TherapistError, match=f"spacing_usage.weights.gz.*{cause}"):
        Therapist("ko", tables=ours.parent).check("나도 할수있다.")
