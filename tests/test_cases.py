"""Small texts with their right result: the papers' examples, and faults that users of other checkers have reported."""

from functools import cache

import pytest

from therapist import Therapist, corrected

# language, text, and the text after each finding's first candidate (None: there must be no finding)
CASES = [
    # One slip, and text that must survive.
    ("ko", "그림을 삽ㅇ입한다.", "그림을 삽입한다."),
    ("ko", "새로 온 직우너입니다.", "새로 온 직원입니다."),
    ("ko", "맡은 역활을 다했다.", "맡은 역할을 다했다."),
    ("ko", "준비가 다 됬다.", "준비가 다 됐다."),
    ("ko", "밥을 먹을 떄 조용히 해라.", "밥을 먹을 때 조용히 해라."),
    ("ko", "누구에게나 이렇게까지 가르쳐주는 사람은 드물다.", None),
    ("ko", "ㅋㅋㅋㅋ 가격은 5,000원 & 배송은 무료 ※ 참고 😀", None),
    ("ko", '어디 가요?"\n\n설명이 필요하다.', None),
    ("en", "The inseertion and the sutstitution failed.", "The insertion and the substitution failed."),
    ("en", "Send it to my adress, please.", "Send it to my address, please."),
    ("en", "My FAMILLY came, too: 3 of them.", "My FAMILY came, too: 3 of them."),
    ("ko+en", "teh 사과를 먹었다.", "the 사과를 먹었다."),
    # Ranking, detection and norms.
    ("ko", "자세한 설명은 새략한다.", "자세한 설명은 생략한다."),
    ("ko", "벽에 베인트를 칠했다.", "벽에 페인트를 칠했다."),
    ("ko", "태양광 판넬을 설치했다.", "태양광 패널을 설치했다."),
    ("ko", "사람가 대구으로 돌아갔다.", "사람이 대구로 돌아갔다."),
    ("ko", "집에 있믄 책을 읽었다.", "집에 있는 책을 읽었다."),
    ("ko", "김서준 씨는 쿠버네티스로 API를 배포했다.", None),
    ("ko+en", "dkssudgktpdy 여러분", "안녕하세요 여러분"),
    ("ko+en", "say ㅗ디ㅣㅐ to them", "say hello to them"),
    ("en", "Thats what she said.", "That's what she said."),
    ("en", "He has an enabcyclopedic memory.", "He has an encyclopedic memory."),
    ("en", "Prices fluxuate every day.", "Prices fluctuate every day."),
    ("en", "It was desigend well, and deisgned fast.", "It was designed well, and designed fast."),
    ("en", "Ms. Okonkwo flew from Gwangju to Tromsø.", None),
    # Word boundaries, spacing and real words.
    ("en", "It takes upto ten days.", "It takes up to ten days."),
    ("en", "Read the specifi cation first.", "Read the specification first."),
    ("en", "Read the specific ation first.", "Read the specification first."),
    ("en", "He has nev er been there.", "He has never been there."),
    ("en", "She came witha friend.", "She came with a friend."),
    ("en", "It is quite a sop[h isticated one.", "It is quite a sophisticated one."),
    ("en", "This is a deter miniic statement.", "This is a deterministic statement."),
    ("en", "Thanks for keep ng us a ert.", "Thanks for keeping us alert."),
    ("en", "thequickbrownfox jumped.", "the quick brown fox jumped."),
    ("en", "And so my mind game round to the business.", "And so my mind came round to the business."),
    ("en", "This chocolate cake is a famous desert.", "This chocolate cake is a famous dessert."),
    ("en", "I got a letter form my sister.", "I got a letter from my sister."),
    ("en", "Write to kim@example.org or call +1 555 010 0199 about vendors to deal with/avoid.", None),
    ("ko", "나도 할수있다.", "나도 할 수 있다."),
    ("ko", "비가 왔기 때문일겁니다.", "비가 왔기 때문일 겁니다."),
    ("ko", "어릴 때 부터 좋아했다.", "어릴 때부터 좋아했다."),
    ("ko", "이런 수염을구레나룻이라고한다.", "이런 수염을 구레나룻이라고 한다."),
    ("ko", "사진을 보여주는 사람과 보여 주는 사람", None),
    # Inflection and abbreviations.
    ("en", "He pluged it in and is comming back.", "He plugged it in and is coming back."),
    ("en", "She tryd to stop lieing.", "She tried to stop lying."),
    ("en", "They are seperating the parts.", "They are separating the parts."),
    ("en", "cn yur cmputr raed ths?", "can your computer read this?"),
]


@cache
def therapist_for(language):
    return Therapist(language)


@pytest.mark.parametrize(("language", "text", "expected"), CASES, ids=[case[1] for case in CASES])
def test_case(language, text, expected, therapist):
    for checker in (therapist_for(language), therapist):
        findings = checker.check(text)
        if expected is None:
            assert findings == []
        else:
            assert corrected(text, findings) == expected
