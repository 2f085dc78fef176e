"""One row covers every form of a Korean word, and no other word."""

import random
import subprocess
import sys
from pathlib import Path

import pytest
from therapist_plugins.korean.inflection import inflection_of
from therapist_plugins.korean.verbs import compose, units

from therapist import Therapist
from therapist.rules.reading import read_rules
from therapist.tables.folder import Tables

CLASSES = """class\tletters
vowel\tㅏ ㅐ ㅓ ㅔ ㅕ ㅗ ㅜ ㅡ ㅣ
unit\t명 개 개월
surname\t김 이 박
title\t부장 과장
be\t있다 없다
"""
# The same endings on a verb of every class.
PARADIGMS = """
먹다 먹고 먹는 먹은 먹을 먹음 먹으면 먹으니까 먹어서 먹었다 먹습니다 먹는다 먹으세요 먹네 먹읍시다 먹으려고
잡다 잡고 잡는 잡은 잡을 잡음 잡으면 잡으니까 잡아서 잡았다 잡습니다 잡는다 잡으세요 잡네 잡읍시다 잡으려고
돕다 돕고 돕는 도운 도울 도움 도우면 도우니까 도와서 도왔다 돕습니다 돕는다 도우세요 돕네 도웁시다 도우려고
눕다 눕고 눕는 누운 누울 누움 누우면 누우니까 누워서 누웠다 눕습니다 눕는다 누우세요 눕네 누웁시다 누우려고
듣다 듣고 듣는 들은 들을 들음 들으면 들으니까 들어서 들었다 듣습니다 듣는다 들으세요 듣네 들읍시다 들으려고
짓다 짓고 짓는 지은 지을 지음 지으면 지으니까 지어서 지었다 짓습니다 짓는다 지으세요 짓네 지읍시다 지으려고
만들다 만들고 만드는 만든 만들 만듦 만들면 만드니까 만들어서 만들었다 만듭니다 만든다 만드세요 만드네 만듭시다 만들려고
고르다 고르고 고르는 고른 고를 고름 고르면 고르니까 골라서 골랐다 고릅니다 고른다 고르세요 고르네 고릅시다 고르려고
들르다 들르고 들르는 들른 들를 들름 들르면 들르니까 들러서 들렀다 들릅니다 들른다 들르세요 들르네 들릅시다 들르려고
잠그다 잠그고 잠그는 잠근 잠글 잠금 잠그면 잠그니까 잠가서 잠갔다 잠급니다 잠근다 잠그세요 잠그네 잠급시다 잠그려고
푸다 푸고 푸는 푼 풀 품 푸면 푸니까 퍼서 펐다 풉니다 푼다 푸세요 푸네 풉시다 푸려고
일하다 일하고 일하는 일한 일할 일함 일하면 일하니까 일해서 일했다 일합니다 일한다 일하세요 일하네 일합시다 일하려고
되다 되고 되는 된 될 됨 되면 되니까 돼서 됐다 됩니다 된다 되세요 되네 됩시다 되려고
들리다 들리고 들리는 들린 들릴 들림 들리면 들리니까 들려서 들렸다 들립니다 들린다 들리세요 들리네 들립시다 들리려고
가다 가고 가는 간 갈 감 가면 가니까 가서 갔다 갑니다 간다 가세요 가네 갑시다 가려고
배우다 배우고 배우는 배운 배울 배움 배우면 배우니까 배워서 배웠다 배웁니다 배운다 배우세요 배우네 배웁시다 배우려고
쉬다 쉬고 쉬는 쉰 쉴 쉼 쉬면 쉬니까 쉬어서 쉬었다 쉽니다 쉰다 쉬세요 쉬네 쉽시다 쉬려고
"""


@pytest.fixture(scope="module")
def korean(therapist):
    return therapist.language("ko")


@pytest.fixture
def fix(korean, tmp_path):
    def fix(row, text, language=korean):
        (tmp_path / "classes.tsv").write_text(CLASSES, "utf-8")
        header = "level\ttyped\tintended\tleft\tright\tunless\n"
        (tmp_path / "rules.tsv").write_text(header + "error\t" + row.replace("|", "\t"), "utf-8")
        book = read_rules(Tables([tmp_path], language.script), language.known, inflection_of(language))
        for match in reversed(book.matches(text)):
            text = text[: match.start] + match.intended + text[match.end :]
        return text

    return fix


def test_every_class_turns_into_every_other(korean):
    inflect, paradigms = inflection_of(korean).inflect, [line.split() for line in PARADIGMS.strip().splitlines()]
    wrong = [
        (form, other[0], made)
        for one in paradigms
        for other in paradigms
        for form, wanted in zip(one, other, strict=True)
        if (made := inflect(form, one[0], other[0], "")) != wanted
    ]
    assert wrong == []


def test_forms_of_made_up_verbs_begin_alike_and_come_back(korean):
    chance, inflect = random.Random(12), inflection_of(korean).inflect
    for _ in range(300):
        verb = "뷁" + chr(chance.randrange(0xAC00, 0xD7A4)) + "다"
        form = chance.choice(["먹고", "먹었다", "먹으면", "먹습니다", "먹어서", "먹으니까"])
        made = inflect(form, "먹다", verb, "")
        beginnings = tuple(map(units, inflection_of(korean).beginnings(verb)))
        assert units(made).startswith(beginnings) and compose(units(made)) == made
        assert all(each.startswith(units(inflection_of(korean).stem(verb))) for each in beginnings)
        assert inflect(made, verb, "먹다", "") == form


@pytest.mark.parametrize(
    ("row", "text", "fixed"),
    [
        (
            "홈페이지|누리집",
            "홈페이지로 홈페이지가 홈페이지였다 홈페이지들을",
            "누리집으로 누리집이 누리집이었다 누리집들을",
        ),
        (
            "홈페이지|누리집",
            "홈페이지예요 홈페이지라서 홈페이지와는 홈페이지겠지",
            "누리집이에요 누리집이라서 누리집과는 누리집이겠지",
        ),
        ("케잌|케이크", "케잌을 케잌이었는데 케잌으로도 케잌입니다", "케이크를 케이크였는데 케이크로도 케이크입니다"),
        ("노견|갓길||||", "노견으로 노견주가", "갓길로 노견주가"),
        ("노견|갓길|||사료", "노견에게 사료를 준다. 노견에 섰다.", "노견에게 사료를 준다. 갓길에 섰다."),
        ("익일|다음 날||배송", "익일 배송됩니다, 익일 오전", "다음 날 배송됩니다, 익일 오전"),
        ("체크|점검", "체크했다 체크되는 체크무늬", "점검했다 점검되는 체크무늬"),
        (
            "체크하다|점검하다",
            "체크했습니다 체크하여 체크해줬다 체크토록",
            "점검했습니다 점검하여 점검해줬다 점검하도록",
        ),
        ("들리다|들르다|-에", "가게에 들렸다. 소리가 들렸다.", "가게에 들렀다. 소리가 들렸다."),
        ("설레이다|설레다", "설레임을 설레이는 설레였다", "설렘을 설레는 설렜다"),
        ("까무라치다|까무러치다", "까무라쳤잖아요", "까무러쳤잖아요"),
        ("치루다|치르다", "시험을 치뤘다. 값을 치루고 왔다.", "시험을 치렀다. 값을 치르고 왔다."),
        ("틀리다|다르다", "너와 틀린다. 색이 틀려요.", "너와 다르다. 색이 달라요."),
        ("퍼렇다|파랗다", "하늘이 퍼레서 퍼런 물이 퍼렇습니다", "하늘이 파래서 파란 물이 파랗습니다"),
        ("역활|역할", "역활를 역활으로", "역할을 역할로"),
        ("이후|다음", "이후론 이후엔", "다음으론 다음엔"),
        ("내다|치르다", "내가 값을 냈다", "내가 값을 치렀다"),
        ("PC방|피시방", "PC방에서 pc방에서", "피시방에서 pc방에서"),
        ("-을|-에게|NNG SL", "API을 (동생)을 먹을 것", "API에게 (동생)을 먹을 것"),
        ("다르다|틀리다", "답이 다른데 다르다고 다르구나", "답이 틀리는데 틀린다고 틀리는구나"),
        ("체류하다|머물다", "체류했다 체류하면 체류하는", "머물렀다 머물면 머무는"),
        ("카나다|캐나다", "카나다를 카나", "캐나다를 카나"),
        ("파랗다|푸르다", "하늘이 파랬다", "하늘이 푸르렀다"),
        ("가다|걷다", "어디 가니? 길을 가니 좋다.", "어디 걷니? 길을 걸으니 좋다."),
        ("걷다|뛰다", "길을 걸었다. 전화를 걸었다.", "길을 뛰었다. 전화를 걸었다."),
        ("사이다|탄산수", "사이다를 마신 사이고", "탄산수를 마신 사이고"),
        ("소다|바다", "소다가 소고 소는", "바다가 소고 소는"),
        ("고양|앙양", "사기 고양을 위해 고양이를 길렀다", "사기 앙양을 위해 고양이를 길렀다"),
        ("구지|굳이", "구지 구지가를 불렀다", "굳이 구지가를 불렀다"),
        ("됬다|됐다", "됬다 됬어요 됬습니다", "됐다 됐어요 됐습니다"),
        ("되서|돼서", "되서 되서는", "돼서 돼서는"),
        ("안 되|안 돼", "안 되. 안 되는 안 되고 안 된다", "안 돼. 안 되는 안 되고 안 된다"),
        ("되|돼||#", "가도 되? 쌀 한 되 주세요", "가도 돼? 쌀 한 되 주세요"),
        ("않|안", "않 먹고 않는다 않은", "안 먹고 않는다 않은"),
        ("왠|웬", "왠 떡이 왠지", "웬 떡이 왠지"),
        ("-ㄹ께|-ㄹ게", "할께 먹을께요 아들께 여러분들께", "할게 먹을게요 아들께 여러분들께"),
        ("-읍니다|-습니다", "먹었읍니다 읍니다", "먹었습니다 읍니다"),
        ("-로써|-로서|학생 교사", "학생으로써 교사로써는 칼로써", "학생으로서 교사로서는 칼로써"),
        ("-에요|-예요|-<vowel> !-이 !아니", "거에요 책이에요 아니에요", "거예요 책이에요 아니에요"),
        ("-예요|-이에요|!-<vowel>", "학생예요 의자예요", "학생이에요 의자예요"),
        ("-률|-율|-<vowel> -ㄴ", "비률이 할인률을 확률은", "비율이 할인율을 확률은"),
        ("-율|-률|!-<vowel> !-ㄴ", "클릭율이 비율", "클릭률이 비율"),
        ("-던지|-든지||… -던지 -든지", "가던지 오든지 해라. 어찌나 춥던지.", "가든지 오든지 해라. 어찌나 춥던지."),
        ("체|채|ㄴ/ETM 은/ETM|!하다", "앉은 체로 잤다. 모르는 체 했다.", "앉은 채로 잤다. 모르는 체 했다."),
        ("-에|-의|NP|NNG_JX", "나에 꿈은 크다. 학교에 간다.", "나의 꿈은 크다. 학교에 간다."),
        ("-ㄹ수|-ㄹ 수||<be>|=<known>", "먹을수가 없다. 실수 없이", "먹을 수가 없다. 실수 없이"),
        ("-ㄹ수<be>|-ㄹ 수 <be>", "할수있어요 갈수없는", "할 수 있어요 갈 수 없는"),
        ("랩핑|래핑", "랩핑기는 랩핑를", "랩핑기는 래핑을"),
        ("치뤄지다|치러지다", "치뤄진 치뤄지는 치뤄졌다", "치러진 치러지는 치러졌다"),
        ("-ㄹ려는데|-려는데", "할려는데 먹을려는데", "하려는데 먹으려는데"),
        ("-ㄹ찌|-ㄹ지|||=<known>", "할찌 '꼴찌'라는", "할지 '꼴찌'라는"),
        ("-는 지|-는지|||=!<word>_지#", "사는 지 안다. 매화는 지고", "사는지 안다. 매화는 지고"),
        ("체#|채", "앉은 체 잤다. 체로 걸렀다.", "앉은 채 잤다. 체로 걸렀다."),
        ("들어나다|드러나다", "진실이 들어났다", "진실이 드러났다"),
        ("빌다|빌리다|자리", "자리를 빌어, 자리를 빌려", "자리를 빌려, 자리를 빌려"),
        ("재밋다|재밌다", "재밋는데 재밋어요", "재밌는데 재밌어요"),
        ("-든#|-던", "살든 먹든", "살던 먹던"),
        ("잊혀지다|잊히다", "곧 잊혀졌다", "곧 잊혔다"),
        ("-되어지다|-되다", "사용되어진다", "사용된다"),
        ("<number>여<unit>|<number>여 <unit>", "1,000여명이 10여개월 3여명작", "1,000여 명이 10여 개월 3여명작"),
        ("<surname><title>|<surname> <title>", "김부장님께 김부장품", "김 부장님께 김부장품"),
        ("<word> ,|<word>,", "사과 , 배", "사과, 배"),
        ("<word>,<word2>|<word>, <word2>", "사과,배를 1,000", "사과, 배를 1,000"),
    ],
)
def test_rows(fix, row, text, fixed):
    assert fix(row, text) == fixed


def test_a_stem_and_its_ending_may_both_be_misspelt(therapist):
    (found,) = therapist.check("값을 치룰께요.")
    assert (found.candidates[0].text, found.confident) == ("치를게요", True)


def test_without_kiwi_a_longer_noun_is_left_and_tags_are_skipped(fix):
    light = Therapist(light=True).language("ko")
    assert fix("고양|앙양", "고양을 고양이를", light) == "앙양을 고양이를"
    assert fix("들리다|들르다", "들렸다", light) == "들렀다"
    assert fix("체|채|ETM", "앉은 체로", light) == "앉은 체로"


def test_light_never_loads_kiwi(tmp_path):
    (tmp_path / "rules.tsv").write_text(
        "typed\tintended\tlevel\tleft\n들리다\t들르다\terror\n체\t채\terror\tETM", "utf-8"
    )
    program = f"""
import sys, pathlib
from therapist import Therapist
from therapist.rules.reading import read_rules
from therapist.tables.folder import Tables
from therapist_plugins.korean.inflection import inflection_of
ko = Therapist(light=True).language("ko")
book = read_rules(Tables([pathlib.Path({str(tmp_path)!r})], ko.script), ko.known, inflection_of(ko))
assert len(book.matches("선 체 들렸다")) == 1 and book.skipped == {{"체"}} and "kiwipiepy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], check=True, cwd=Path(__file__).parents[3])


@pytest.mark.parametrize(
    ("word", "choice", "form"),
    [
        ("누리집", "이/가", "이"),
        ("바다", "은/는", "는"),
        ("갓길", "으로/로는", "로는"),
        ("집", "와/과", "과"),
        ("have", "이/가", "가"),
    ],
)
def test_a_particle_in_a_note_agrees(korean, word, choice, form):
    assert inflection_of(korean).agree(word, choice) == form
