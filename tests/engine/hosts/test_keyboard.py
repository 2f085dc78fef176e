import pytest

from therapist.hosts.ibus.engine import WAITS_FOR_KEYS, Engine
from therapist.hosts.ime import Keyboard, Session, Update, keys

R, K, COMMA, ONE = 19, 37, 51, 2  # the kernel's codes for these keys of QWERTY
DEAD_CIRCUMFLEX, CYRILLIC_KA = 0xFE52, 0x6CB


@pytest.fixture
def session(therapist):
    with Session(therapist) as session:
        yield session


def offering(keyboard, typed):
    for key in typed:
        keyboard.key(ord(key))
    keyboard.session.wait(120)
    keyboard.offer()
    assert keyboard.window
    return keyboard


@pytest.mark.parametrize(
    ("keysym", "code", "state", "shown"),
    [
        (ord("p"), R, 0, "ㄱ"),
        (CYRILLIC_KA, R, 0, "ㄱ"),
        (DEAD_CIRCUMFLEX, R, 0, "ㄱ"),
        (ord("P"), R, keys.SHIFT, "ㄲ"),
        (ord("P"), R, keys.CAPS_LOCK, "ㄱ"),
        (ord("R"), 0, 0, "ㄲ"),  # an on-screen keyboard
        (keys.LEFT, R, 0, ""),  # a layer of arrows
        (ord("p"), R, keys.CONTROL, ""),
    ],
)
def test_hangul_is_typed_by_the_keys_place(session, keysym, code, state, shown):
    assert (Keyboard(session).key(keysym, code, state).handled, session.preedit) == (bool(shown), shown)


def test_signs_follow_the_mode(session):
    keyboard = Keyboard(session)
    assert keyboard.key(ord("w"), COMMA) == Update(commit=",")
    assert keyboard.key(ord(","), COMMA) == Update(handled=False)
    keyboard.key(keys.HANGUL)
    assert (keyboard.key(ord("w"), COMMA), session.word) == (Update(handled=False), "w")


def test_retyping_on_dvorak(session):
    keyboard = Keyboard(session)
    keyboard.key(ord("p"), R)
    keyboard.key(ord("t"), K)
    assert keyboard.key(keys.HANGUL, 0, keys.SHIFT) == Update(commit="pt")
    assert (keyboard.key(keys.HANGUL, 0, keys.SHIFT), session.preedit) == (Update(erase=2), "가")


def test_a_row_is_picked_without_shift_on_azerty(session):
    keyboard = offering(Keyboard(session), "durghkfdmf")
    keyboard.key(keys.DOWN)
    keyboard.key(ord("&"), ONE)
    assert session.preedit == "역할을"


@pytest.mark.parametrize("vi", [False, True])
def test_escape_under_an_offer(session, vi):
    keyboard = offering(Keyboard(session, vi), "durghkfdmf")
    assert keyboard.key(keys.ESCAPE) == (Update(commit="역활을", handled=False) if vi else Update())
    keyboard.offer()
    assert (keyboard.window, session.korean) == (None, not vi)


def test_nothing_is_erased_if_the_field_changes_under_the_window(session):
    keyboard = offering(Keyboard(session), "gkrry dptj")
    session.surrounding = "다른 글"
    assert (keyboard.pick(0), session.preedit) == (Update(), "에서")


@pytest.mark.parametrize(
    ("old_ibus", "capabilities", "forwarded"), [(True, 0, True), (False, WAITS_FOR_KEYS, True), (False, 0, False)]
)
def test_ibus_forwards_enter_to_an_application_that_may_wait(session, old_ibus, capabilities, forwarded):
    signals = []
    engine = Engine(session, lambda name, *_: signals.append(name), "en", any_may_wait=old_ibus)
    engine.SetCapabilities(capabilities)
    engine.ProcessKeyEvent(ord("r"), R, 0)
    assert engine.ProcessKeyEvent(keys.RETURN, 28, 0) is forwarded
    assert signals[signals.index("CommitText") + 1 :] == ["ForwardKeyEvent"] * forwarded
    assert not engine.ProcessKeyEvent(keys.RETURN, 28, 0)
