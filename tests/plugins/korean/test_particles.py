import random

import pytest
from therapist_plugins.korean.endings import Nouns

from therapist import Therapist, TherapistError
from therapist.contracts.results import corrected


def particles(therapist, text):
    return [finding for finding in therapist.check(text) if finding.kind == "particle"]


@pytest.mark.parametrize("table", ["particles", "readings"])
def test_examples(without_rules, table):
    therapist = without_rules
    rows = therapist.language("ko").tables.rows(table, ("example",))
    examples = [example.replace("_", " ").partition(">") for row in rows for example in row["example"].split()]
    assert len(examples) > 10
    for wrong, _, right in examples:
        assert corrected(wrong, particles(therapist, wrong)) == (right or wrong)
        assert not particles(therapist, right)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("쿠버네티스을 배포했다.", "쿠버네티스를 배포했다."),
        ("'사과'을 골랐다.", "'사과'를 골랐다."),
        ("함수(函數)는 사과(과일)와 다르다.", "함수(函數)는 사과(과일)와 다르다."),
        ("함수(메서드)을 부른다.", "함수(메서드)를 부른다."),
        ("😀 결과을 보았다.", "😀 결과를 보았다."),
    ],
)
def test_agreement(therapist, typed, meant):
    assert corrected(typed, particles(therapist, typed)) == meant


@pytest.mark.parametrize(
    "text",
    [
        "데이터 분석가 한 명이 왔다.",
        "화면에 오버레이 효과를 준다.",
        "종로 3가 근처에서 2과 공부를 했다.",
        "\ufffc을 부르고 \ufffc를 지운다.",
        "GIF을 올리고 SOAP를 쓴다.",
        '그는 "좋은 아침"라고 말했다.',
    ],
)
def test_what_may_be_right_passes(therapist, text):
    assert not particles(therapist, text)


def test_a_corrected_stem_changes_its_particle(without_rules):
    best = without_rules.suggest("케익을", before="생일 ", after=" 샀다")[0]
    assert best.text == "케이크를"
    assert best.edits[-1].rule.startswith("ko/particles.tsv:")


def test_suggest_offers_the_agreeing_form(therapist):
    assert therapist.suggest("결과을")[0].text == "결과를"


def test_light_setting_and_korean_message():
    (finding,) = particles(Therapist("ko", light=True, locale="ko"), "결과을 보았다.")
    assert finding.candidates[0].text == "결과를"
    assert "받침" in finding.message


def test_a_personal_noun_takes_the_particles_that_agree(home):
    therapist = Therapist("ko", light=True)
    therapist.words.add("뷁쿵")
    assert all(therapist.known("뷁쿵" + rest) for rest in ("이", "으로부터", "들에게는", "이었습니다", "입니다"))
    assert not any(therapist.known("뷁쿵" + rest) for rest in ("가", "로", "들를", "였다"))
    assert therapist.fix("뷁쿵를 샀다.") == "뷁쿵을 샀다."


def test_every_listed_ending_is_taken(therapist):
    language, nouns, chance = therapist.language("ko"), Nouns(), random.Random(0)
    for stem in [chr(chance.randrange(0xAC00, 0xD7A4)) for _ in range(20)] + ["API", "ㅋ", ""]:
        endings = nouns.endings(stem, language)
        assert "에서" in endings
        assert all(nouns.takes(stem, ending, language) for ending in endings)


@pytest.mark.parametrize(
    ("name", "rows", "cause"),
    [
        ("readings", "pattern\tsounds\nx\tnasal", "sounds"),
        ("readings", "pattern\tsounds\n(?i)x\tvowel", "pattern"),
        ("particles", "consonant\tvowel\trieul\tcost\tvowel_cost\n은들\t는들\t\tmuch\t1", "cost"),
    ],
)
def test_a_bad_row_is_named(tmp_path, name, rows, cause):
    (tmp_path / f"{name}.tsv").write_text(rows + "\n", "utf-8")
    with pytest.raises(TherapistError, match=f"{name}.tsv:2.*{cause}"):
        Therapist("ko", light=True, tables=tmp_path).check("결과을 보았다.")
