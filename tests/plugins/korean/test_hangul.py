"""The script, and composition key by key. libhangul is the oracle for both."""

import ctypes
import random
import subprocess
import sys
import unicodedata

import pytest
from therapist_plugins.korean import hangul
from therapist_plugins.korean.composition import HANGUL, load_layout
from therapist_plugins.korean.hangul import COMPOUNDS, FINAL_LETTERS

from therapist import SettingsError
from therapist.hosts.ime import Session

SYLLABLES = [chr(code) for code in range(ord("가"), ord("힣") + 1)]
LIBHANGUL_NAMES = {"dubeolsik": b"2", "sebeolsik-390": b"39", "sebeolsik-final": b"3f"}


@pytest.fixture(scope="module")
def libhangul():
    try:
        library = ctypes.CDLL("libhangul.so.1")
    except OSError:
        pytest.skip("libhangul is not installed")
    library.hangul_ic_new.restype = ctypes.c_void_p
    library.hangul_ic_process.restype = library.hangul_ic_backspace.restype = ctypes.c_bool
    library.hangul_ic_get_commit_string.restype = library.hangul_ic_flush.restype = ctypes.c_wchar_p

    def typed(layout, keys):
        context, screen = ctypes.c_void_p(library.hangul_ic_new(LIBHANGUL_NAMES[layout])), ""
        for key in keys:
            if key == "\b":
                screen = screen if library.hangul_ic_backspace(context) else screen[:-1]
            else:
                taken = library.hangul_ic_process(context, ord(key))
                screen += plain(library.hangul_ic_get_commit_string(context)) + ("" if taken else key)
        screen += plain(library.hangul_ic_flush(context))
        library.hangul_ic_delete(context)
        return screen

    return typed


def plain(text):
    """libhangul writes half a syllable as conjoining jamo with fillers, which few fonts draw."""
    return hangul.jamo.j2hcj(text.replace("\u115f", "").replace("\u1160", ""))


def test_every_syllable_goes_to_keys_and_back():
    for syllable in SYLLABLES:
        units = HANGUL.units(syllable)
        assert set(units) <= set(HANGUL.letters)
        assert HANGUL.compose(units) == syllable
        assert HANGUL.units(unicodedata.normalize("NFD", syllable)) == units


@pytest.mark.parametrize(
    ("text", "units"),
    [("괆", "ㄱㅗㅏㄹㅁ"), ("깎", "ㄲㅏㄲ"), ("ㅘㄳ", "ㅗㅏㄱㅅ"), ("a漢😀\n\ud800ㆍ", "a漢😀\n\ud800ㆍ")],
)
def test_units(text, units):
    assert HANGUL.units(text) == units
    assert HANGUL.compose(units) == text


def test_slots():
    assert HANGUL.slots(HANGUL.units("왔ㅇ가")) == [
        *[(1, "initial"), (1, "vowel"), (1, "vowel"), (1, "final")],
        *[(2, "lone"), (3, "initial"), (3, "vowel")],
    ]


def test_words_hold_lone_jamo():
    assert HANGUL.word.findall("삽ㅇ입, API를") == ["삽ㅇ입", "를"]


def test_compose_agrees_with_libhangul(libhangul):
    chance, letters = random.Random(1), load_layout("dubeolsik").letters
    for _ in range(3000):
        keys = chance.choices(list(letters), k=8)
        units = "".join(letters[key][0] for key in keys)
        assert HANGUL.compose(units) == libhangul("dubeolsik", keys)
        assert len(HANGUL.slots(units)) == len(units)


@pytest.mark.parametrize("layout", LIBHANGUL_NAMES)
def test_a_session_agrees_with_libhangul(libhangul, therapist, layout):
    chance = random.Random(2)
    pool = [*map(chr, range(32, 127)), *"abcdefghijklmnopqrstuvwxyz" * 4, *"\b" * 25]
    with Session(therapist, layout=layout) as session:
        session.private = True
        for _ in range(600):
            keys, screen = [], ""
            for key in chance.choices(pool, k=chance.choice([6, 12, 12, 90])):
                jamo, slot = load_layout(layout).letters.get(key, ("", ""))
                if slot == "initial" and session.word[-1:] + jamo in COMPOUNDS.values():
                    continue  # libhangul turns the initials ㄴ ㅎ into ㄴㄶ, a key more than was typed
                keys.append(key)
                update = session.backspace() if key == "\b" else session.press(key)
                screen += update.commit
                if not update.handled:
                    screen = screen[:-1] if key == "\b" else screen + key
            assert screen + session.flush().commit == libhangul(layout, keys), "".join(keys)


def test_an_unknown_layout_is_named():
    with pytest.raises(SettingsError, match="there are: dubeolsik"):
        load_layout("dvorak")


def test_each_syllable_has_the_final_that_unicode_gives_it():
    finals = {each: unicodedata.normalize("NFD", each)[2:].translate(FINAL_LETTERS) for each in SYLLABLES}
    assert finals == hangul.SYLLABLES and finals["닭"] == "ㄺ"


def test_the_libraries_are_silent_when_they_are_first_compiled(tmp_path):
    """Python compiles them anew, since it looks for their bytecode in an empty folder."""
    program = "from therapist_plugins.korean.hangul import Hangul; Hangul().units('\\u1140\\u119e\\ud7b0 x')"
    command = [sys.executable, "-W", "error", "-X", "dev", "-X", f"pycache_prefix={tmp_path}", "-c", program]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
