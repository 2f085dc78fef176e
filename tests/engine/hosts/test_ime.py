import random
from itertools import pairwise
from threading import Event

import pytest
from therapist_plugins.korean.composition import HANGUL, load_layout

from therapist import Settings, Therapist
from therapist.hosts.ime import Session, Update

PATIENCE = 120


def type_in(session, keys):
    """What the keys add to the application's text."""
    updates = [(key, session.press(key)) for key in keys]
    return "".join(update.commit + ("" if update.handled else key) for key, update in updates)


def texts(session):
    return [candidate.text for candidate in session.wait(PATIENCE)]


class Checker:
    """Notes what it is asked, waits until it may go on, and then fails."""

    def __init__(self):
        self.asked, self.go = [], Event()

    def check(self, text):
        self.asked.append(text)
        self.go.wait(PATIENCE)
        raise RuntimeError("broken")


@pytest.fixture
def session(therapist):
    with Session(therapist) as session:
        yield session


def test_the_word_is_pre_edit_text_until_it_ends(session):
    assert (type_in(session, "gksrmf"), session.preedit) == ("", "한글")
    assert (type_in(session, ". "), session.preedit, session.committed) == ("한글. ", "", "한글. ")


def test_backspace_takes_jamo_and_then_syllables(session):
    type_in(session, "gksrhkfr")
    shown = [session.preedit for _ in range(6) if session.backspace().handled]
    assert shown == ["한괄", "한과", "한고", "한ㄱ", "한", ""]
    assert not session.backspace().handled


def test_a_choice_is_remembered_unless_it_is_undone(home):
    therapist = Therapist("ko", light=True)
    with Session(therapist) as session:
        type_in(session, "wlrdnsj")
        session.choose(texts(session).index("직원"))
        assert session.preedit == "직원"
        session.undo()
        assert type_in(session, " ") == "직우너 "
        type_in(session, "durghkf")
        session.choose(texts(session).index("역할"))
        assert type_in(session, " ") == "역할 "
    assert therapist.memory.chosen_for("역활") == ["역할"]
    assert not therapist.memory.chosen_for("직우너")


def test_automatic_correction_and_its_undoing(session):
    session.autocorrect = True
    type_in(session, "hello")
    assert texts(session)[0] == "hello"
    assert (type_in(session, " "), session.preedit, session.korean) == ("", "hello ", False)
    session.backspace()
    session.wait(PATIENCE)
    assert (type_in(session, " "), session.korean) == ("ㅗ디ㅣㅐ ", True)


def test_korean_in_english_mode_is_erased_and_replaced(session):
    session.toggle()
    assert type_in(session, "dkssud") == "dkssud"
    assert texts(session)[0] == "안녕"
    assert session.choose(0) == Update(erase=6)
    assert type_in(session, " rk ") == "안녕 가 "


def test_nothing_is_offered_that_the_host_cannot_replace(session):
    session.toggle()
    session.can_erase = False
    type_in(session, "dkssud")
    assert texts(session) == []


def test_retype(session):
    type_in(session, "Hello")
    assert session.retype() == Update(commit="Hello")
    assert (session.retype(), session.preedit) == (Update(erase=5), "ㅗ디ㅣㅐ")


def test_a_checker_that_hangs_and_fails_loses_no_key(caplog):
    checker = Checker()
    with Session(checker, autocorrect=True) as session:
        assert type_in(session, "dkssud gktpdy rk") == "안녕 하세요 "
        checker.go.set()
        assert texts(session) == []
        assert checker.asked[-1] == "안녕 하세요 가"
        assert session.flush().commit == "가"
    assert caplog.text.count("broken") == 1


def test_a_private_session_asks_nothing():
    checker = Checker()
    checker.go.set()
    with Session(checker) as session:
        session.private = True
        assert type_in(session, "qlalf qlalf") + session.flush().commit == "비밀 비밀"
        session.private = False
        type_in(session, "r")
        session.wait(PATIENCE)
    assert checker.asked == ["ㄱ"]


def test_switching_modes_at_random_keeps_every_key(session):
    chance = random.Random(3)
    session.private = True
    for _ in range(100):
        keys, screen = "".join(chance.choices("rkstnpf", k=chance.randrange(1, 150))), ""
        for key in keys:
            screen += type_in(session, key)
            if chance.random() < 0.03:
                update = chance.choice([session.toggle, session.retype])()
                screen = screen[: len(screen) - update.erase] + update.commit
        screen += session.flush().commit
        assert HANGUL.units(screen).translate(str.maketrans("ㄱㅏㄴㅅㅜㅔㄹ", "rkstnpf")) == keys


def test_candidates_from_a_child_process():
    with Session(Settings(lang=("ko",), light=True), layout="sebeolsik-390") as session:
        type_in(session, "jexmvfw")
        assert session.preedit == "역활"
        assert "역할" in texts(session)
        assert session.candidates[0].edits[0].therapy


def keys_of(text):
    key_of = {jamo: key for key, (jamo, _) in reversed(load_layout("dubeolsik").letters.items())}
    return "".join(key_of.get(unit, unit) for unit in HANGUL.units(text))


def flagged_on_the_way(session, text):
    """What is flagged after each key, if anything."""
    flagged = []
    for key in keys_of(text):
        session.press(key)
        session.wait(PATIENCE)
        flagged += [session.replaced] * session.flagged
    return flagged


@pytest.mark.parametrize("text", ["사람이 많았습니다. ", "학교 에너지 ", "왠지 갈수록 좋다 ", "높으니까 "])
def test_right_text_is_never_flagged_on_the_way(session, text):
    assert flagged_on_the_way(session, text) == []


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [("그 역활을", "역활을", "역할을"), ("그렇게 되서", "되서", "돼서"), ("나는 학교 에서", "학교 에서", "학교에서")],
)
def test_a_word_that_cannot_come_right_is_flagged_at_once(session, text, wrong, right):
    assert flagged_on_the_way(session, text)[-1] == wrong
    assert (session.flagged, texts(session)[0]) == (True, right)
    type_in(session, " ")
    assert (session.flagged, texts(session)) == (False, [])


def test_what_was_held_back_is_offered_when_the_word_ends(session):
    assert flagged_on_the_way(session, "나도 할수") == []  # 할수록
    assert flagged_on_the_way(session, ". ") == ["할수", "할수"]
    assert (session.choose(0), session.preedit, session.committed) == (Update(erase=4), "할 수. ", "나도 ")
    assert (session.backspace(), session.committed) == (Update(commit="할수. "), "나도 할수. ")
    assert not session.flagged


def test_the_word_before_is_erased_and_put_back(session):
    type_in(session, keys_of("나는 학교 에서"))
    assert texts(session)[0] == "학교에서"
    assert (session.choose(0), session.preedit) == (Update(erase=3), "학교에서")
    assert (session.undo(), session.preedit) == (Update(commit="학교 "), "에서")


@pytest.mark.parametrize(("name", "value"), [("can_erase", False), ("surrounding", "다른 글 ")])
def test_committed_text_is_left_where_it_cannot_be_erased(session, name, value):
    setattr(session, name, value)
    assert "학교 에서" not in flagged_on_the_way(session, "나는 학교 에서")
    assert "학교에서" not in texts(session)
    assert flagged_on_the_way(session, ". 나도 할수 ") == []


def test_the_context_always_matches_the_field():
    """Whatever is chosen, corrected and undone, the session erases only text that it knows."""
    chance, screen, reached_back = random.Random(5), "", 0

    def apply(update, passed=lambda text: text):
        nonlocal screen
        screen = screen[: len(screen) - update.erase] + update.commit
        screen = screen if update.handled else passed(screen)
        assert screen.endswith(session.committed + ("" if session.korean or session.preedit else session.word))

    with Session(Therapist("ko", memory=False)) as session:
        keys = keys_of("".join(chance.choices(["학교 에서 ", "할수 ", "역활을. ", "사람 은 ", "금새, "], k=25)))
        for key, following in pairwise(keys):
            session.autocorrect = chance.random() < 0.3
            apply(session.press(key), lambda text, key=key: text + key)
            at_an_end = not (key + following).isalpha()
            if at_an_end and session.wait(PATIENCE) and session.flagged and chance.random() < 0.5:
                before = screen + session.preedit
                apply(update := session.choose(0))
                reached_back += bool(update.erase)
                if chance.random() < 0.5:
                    apply(session.backspace())
                    assert screen + session.preedit == before
            elif chance.random() < 0.02:
                apply(session.backspace(), lambda text: text[:-1])
    assert reached_back > 3
