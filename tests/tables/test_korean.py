"""The Korean rules leave right sentences to the writer, and still mend the errors that they are for."""

import pytest

from therapist import Therapist

# For each way in which a rule can fit by chance: a right sentence, and the error that it looks like.
PAIRS = {
    "another verb's form": ("원두를 곱게 갈려고 한다.", "도서관에 갈려고 한다.", "도서관에 가려고 한다."),
    "a bound noun of its own": ("알면서도 모른 체 돌아섰다.", "신을 신은 체로 잤다.", "신을 신은 채로 잤다."),
    "an ending of its own": ("탓하지 않되 잊지도 마라.", "거기 가면 않되.", "거기 가면 안 돼."),
    "a noun like an ending": ("보리를 석 되 주세요.", "이제 먹어도 되?", "이제 먹어도 돼?"),
    "a verb like a loanword": ("영수증을 떼러 왔다.", "가방에 뺏지를 달았다.", "가방에 배지를 달았다."),
    "a noun like a verb": ("올해의 간지를 적었다.", "발바닥을 간지르고 달아났다.", "발바닥을 간질이고 달아났다."),
    "a stem that ends in ㅅ": ("두 섬을 잇는 다리다.", "다리 위에 잇어요.", "다리 위에 있어요."),
    "a brand": ("편의점에서 설레임을 샀다.", "마음에 설레임이 가득하다.", "마음에 설렘이 가득하다."),
}
# The same, where no frame is safe, so that the rule only flags.
WEIGHED = {
    "a verb that modifies a noun": ("신문을 익은 사과 밑에 깔았다.", "아침에 신문을 익었다.", "아침에 신문을 읽었다."),
    "a verb that is quoted": ("담요를 덥다고 치웠다.", "담요를 덥고 누웠다.", "담요를 덮고 누웠다."),
    "a literal sense": ("앓던 이를 들어냈다.", "그가 속내를 들어냈다.", "그가 속내를 드러냈다."),
    "another sense of the neighbour": ("접속 기록을 갱신했다.", "대회 기록을 갱신했다.", "대회 기록을 경신했다."),
    "a noun like an adverb": ("참으로 다행이 아닐 수 없다.", "다행이 기차는 늦게 왔다.", "다행히 기차는 늦게 왔다."),
}
# Each was once spoilt by an `error` rule. `check` may query it, so it cannot stand under `keeps`.
LITERAL = [
    "쉬는 날에 웬 일이야, 좀 쉬어.",
    "이름은 맨 위에요?",
    "그런대 봤자 소용없다.",
    "어제의 소문이 오늘에 뉴스가 되었다.",
    "짧은 감사에 마음을 담았다.",
    "그림에 떡인지 빵인지 모를 것이 있다.",
    "아이는 하늘에 별 따기 위해 사다리를 놓았다.",
    "저건 새 발에 피야, 물감이야?",
    "저것은 우리 가게의 차다.",
    "감정사가 찾은 검은 점은 옥의 티다.",
    "그는 다 알면서 영문도 모른 체 앉아 있었다.",
    "레몬 껍질 채로 케이크를 장식했다.",
    "식에서 ( 다음에는 숫자가 온다.",
    "다음 ( 가 )에 알맞은 말을 쓰시오.",
    "우리 둘은 답안지를 펴 놓고 퀴즈 정답을 맞췄다.",
    "메뉴판에 파전을 붙였다.",
    "정부는 지방 선거를 국민투표에 붙여서 같은 날 치렀다.",
    "녹음한 인사말을 테이프로 부쳤다.",
    "낡은 간판은 더 바랠 나위도 없이 하얬다.",
    "그는 말없이 슬픔만 눈에 띠었다.",
    "작업자는 벗은 안전벨트를 메고 사다리를 내려왔다.",
    "버스에서 가방을 잊어버려 분실물 센터에 전화했다.",
    "닭은 다리를 굽고 가슴을 조렸다.",
    "그 병균이 아버지 속을 다 썩혔다.",
    "농부는 거름으로 쓰려고 가축의 분을 삭혔다.",
    "날짜가 겹치지 않게 두 축제를 멀리 벌렸다.",
    "상인은 좌판에 닭 다리를 벌여 놓았다.",
    "밤새 짖은 것은 옆집 하늘이 개였다.",
    "그 천막은 배우들이 옷을 입을 데였다.",
    "가방을 낯선 남자에게 채였다.",
    "삶은 밤을 새지 않는 통에 담았다.",
    "굶주린 사람들은 가죽 옷을 달여 먹었다.",
    "갈라진 손끝이 소금물에 저렸다.",
    "배가 지나는 동안 다리를 닫히지 않게 고정했다.",
    "이 절차를 걷히지 않은 세금에 적용한다.",
    "삶은 면에 오징어 먹물을 무쳤다.",
    "감독은 편집으로 그 배우의 존재감을 아예 들어냈다.",
    "누렁이는 밤새 도둑의 죄를 짖었다.",
    "무늬를 내려고 빗으로 도자기를 빗었다.",
    "그는 담요를 덥고 지쳐서 벗어 던졌다.",
    "어머니를 여위지 않게 잘 모셨다.",
    "땔감이 없어 대나무 발을 땠다.",
    "매운탕에 향긋한 방아를 찢어 넣었다.",
    "보트는 거센 흐름에 뒤쳐졌다.",
    "이거 갔다 줄게, 지금은 나가야 해.",
    "신문을 익지 않은 감 위에 덮었다.",
    "발바닥의 굳은살이 박힌 유리 조각을 밀어냈다.",
    "주방에서 학비를 데면서 벌었다.",
    "무릎을 끓고 있는 물에 데었다.",
    "코를 곯지 않은 달걀에 대 보았다.",
    "그는 신에게 이 기회를 빌고 다시 빌었다.",
    "그는 약속을 반듯이 지키는 곧은 사람이다.",
    "있다가 연락할게, 여기 좀 더 머물고 싶어.",
    "아이는 좀이 쑤셔도 눈을 지긋이 감고 한 시간을 버텼다.",
    "궁벽한 고장이라 하도 어의가 없어 민간에서 뽑았다.",
    "협회는 해마다 연감에 실린 세계 기록을 갱신한다.",
    "여권을 경신 씨에게 맡겼다.",
    "공정표에서 콘크리트 붓기가 빠졌다.",
    "부작용 목록에서 얼굴 붓기를 뺐다.",
    "전산망이 멈춘 공항 장애에 걸려 비행기가 못 떴다.",
    "이것이 연애인 줄 몰랐다.",
    "이 회사의 가격이랑 가치 보자.",
    "냉면 장사? 그건 안돼, 겨울에는.",
    "이 번에는 그림이 있고 칠 번에는 표가 있다.",
    "올해 은커녕 입상도 못 했다.",
    "그는 제 1장을 스스로 고쳐 썼다.",
    "그는 메뉴에서 나에게 수학을 가리켰다.",
    "목이 메인 부위다.",
    "그 협상에서는 땅이 패였다.",
    "책을 피지 않은 꽃 옆에 두었다.",
    "그 면이 부는 쪽이다.",
    "물을 붇고 있는 콩에 더 부었다.",
    "다행이 무슨 뜻이에요?",
]


@pytest.fixture(scope="module")
def korean(no_user_files):
    return Therapist("ko")


def levels(korean, text):
    return {match.rule.level for match in korean.language("ko").rules.matches(text)}


@pytest.mark.parametrize("right, wrong, mended", PAIRS.values(), ids=PAIRS)
def test_an_error_rule_tells_the_error_from_what_looks_like_it(korean, right, wrong, mended):
    assert "error" not in levels(korean, right)
    assert korean.fix(wrong) == mended


@pytest.mark.parametrize("right, wrong, mended", WEIGHED.values(), ids=WEIGHED)
def test_a_phrase_with_two_readings_is_flagged_but_no_error_rule_matches(korean, right, wrong, mended):
    assert "error" not in levels(korean, right) | levels(korean, wrong)
    (found,) = korean.check(wrong)
    assert wrong[: found.start] + found.candidates[0].text + wrong[found.end :] == mended


def test_fix_leaves_literal_senses_and_homographs(korean):
    assert [korean.fix(text) for text in LITERAL] == LITERAL


@pytest.mark.parametrize("text", ["가재미를 구웠다.", "오래비가 왔다.", "바세린을 발랐다.", "자랑스런 딸이다."])
def test_dialect_and_forms_used_on_purpose_are_advice(korean, text):
    assert [found.kind for found in korean.check(text)] == ["style"]
    assert korean.fix(text) == text


@pytest.mark.parametrize("text", ["만두소를 버무렸다.", "진작 떠날 걸 그랬다.", "짜장면이 맨날 이쁘다."])
def test_no_rule_matches_a_standard_form(korean, text):
    assert not levels(korean, text)


def test_switching_off_a_narrowed_rule_switches_off_its_weighed_part(korean):
    parts = {"갱신-경신", "갱신-경신-weighed"}
    assert parts <= korean.language("ko").rules.rules.keys()
    assert parts.isdisjoint(Therapist("ko", off=["갱신-경신"]).language("ko").rules.rules)


@pytest.mark.parametrize(
    "typed, standard",
    [("날씨도 좋구 바람도 분다.", "좋고"), ("잘 먹었어용.", "먹었어요"), ("갠적으로 반대한다.", "개인적으로")],
)
def test_chat_spellings_are_advice_from_one_table(korean, typed, standard):
    assert [(found.kind, found.candidates[0].text) for found in korean.check(typed)] == [("style", standard)]
    assert korean.fix(typed) == typed
    assert not levels(Therapist("ko", off=["rules_colloquial"]), typed)


@pytest.mark.parametrize("text", ["마을입구 옆의 배수구", "한국어용 글꼴", "그대여, 오라.", "지하 식당"])
def test_a_noun_that_ends_like_a_chat_spelling_is_left(korean, text):
    assert "style" not in levels(korean, text)
