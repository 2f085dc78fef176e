import random
from threading import Event

import pytest
from therapist_plugins.korean.composition import HANGUL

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
