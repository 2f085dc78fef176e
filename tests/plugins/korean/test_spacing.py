import random
import subprocess
import sys
import unicodedata

import pytest

from therapist import Therapist, TherapistError
from therapist.contracts.results import corrected


def spacing(therapist, text):
    return [finding for finding in therapist.check(text) if finding.kind == "spacing"]


def test_examples(therapist):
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


def test_a_users_row_permits_a_spacing(tmp_path):
    (tmp_path / "spacing.tsv").write_text("name\tleft\tright\tspacing\nours\tETM\t때/NNG\teither\n", "utf-8")
    assert not spacing(Therapist("ko", tables=tmp_path), "밥을 먹을때 조용히 해라.")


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
