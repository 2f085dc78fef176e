import io
import json
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

from therapist.hosts.ime import Keyboard, Session
from therapist.hosts.ime.protocol import CALLS, SETTINGS, serve

PAGE = Path(__file__).parents[3] / "docs/hosts/session.md"
COMMAND = (sys.executable, "-m", "therapist", "session")
DOWN, RETURN = 0xFF54, 0xFF0D


def lines(requests):
    return [each if isinstance(each, bytes) else json.dumps(each).encode() + b"\n" for each in requests]


@pytest.fixture
def talk(therapist):
    def talk(*requests):
        with Session(therapist) as session:
            serve(Keyboard(session), "en", lines(requests), output := io.BytesIO())
        return [json.loads(line) for line in output.getvalue().splitlines()[1:]]

    return talk


def test_the_documented_conversation(home):
    shown = re.findall(r"^([<>]) (\{.*)$", PAGE.read_text("utf-8"), re.MULTILINE)
    asked, wanted = ([json.loads(line) for way, line in shown if way == each] for each in "><")
    done = subprocess.run([*COMMAND, "--lang", "ko"], input=b"".join(lines(asked)), capture_output=True)
    answers = zip(map(json.loads, done.stdout.splitlines()), wanted, strict=True)
    assert [{name: answer[name] for name in fields} for answer, fields in answers] == wanted
    assert (done.returncode, done.stderr) == (0, b"")
    assert json.loads((home / "choices.json").read_bytes())["choices"] == {"되서": ["돼서"]}


def test_every_call_and_field_is_documented(talk):
    [answer] = talk({"call": "look"})
    assert [name for name in (*CALLS, *SETTINGS, *answer) if f"`{name}`" not in PAGE.read_text("utf-8")] == []


def test_a_fault_in_the_users_settings_does_not_stop_hangul(home):
    home.mkdir()
    (home / "therapist.toml").write_text("lang = [")
    asked = b"".join(lines([{"call": "press", "key": "r"}, {"call": "wait"}]))
    done = subprocess.run(COMMAND, input=asked, capture_output=True)
    assert json.loads(done.stdout.splitlines()[-1])["preedit"] == "ㄱ"
    assert b"therapist.toml" in done.stderr and b"Traceback" not in done.stderr


def test_a_client_that_only_draws(talk):
    typed = [{"call": "key", "keysym": ord(key)} for key in "gkrry dptj"]
    offer = {"call": "offer", "set": {"surrounding": "학교 "}}
    *_, offered, entered, picked = talk(
        *typed, {"call": "wait"}, offer, {"call": "key", "keysym": DOWN}, {"call": "pick", "row": 0}
    )
    assert (offered["window"]["rows"][0], offered["window"]["cursor"], entered["window"]["cursor"]) == (
        "학교에서",
        None,
        0,
    )
    assert (picked["erase"], picked["preedit"], picked["window"]) == (3, "학교에서", None)


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        (b"{\n", "not JSON"),
        ('{"call": "press", "key": "가"}\n'.encode("cp949"), "not JSON in UTF-8"),
        (b"[" * 100_000 + b"\n", "not JSON"),
        (["press", "r"], "a request is an object"),
        ({"call": "close"}, '"call" must be one of'),
        ({"call": "press"}, '"key" must be a string'),
        ({"call": "press", "key": "rk", "set": {"private": True}}, "one character"),
        ({"call": "look", "key": "r"}, 'look takes no "key"'),
        ({"call": "choose", "index": -1}, "0 or more"),
        ({"call": "choose", "index": 99}, "no candidate 99"),
        ({"call": "convert", "length": 2, "text": "家"}, '"length"'),
        ({"call": "look", "set": {"korean": False}}, '"set" must be'),
        ({"call": "look", "set": {"private": "yes"}}, "true or false"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_request_is_named_and_changes_nothing(talk, request_, cause):
    _, before, refused, after = talk({"call": "press", "key": "r"}, {"call": "wait"}, request_, {"call": "look"})
    assert refused["error"].startswith("line 3: ") and cause in refused["error"]
    assert before["candidates"] and after == before


def test_lines_as_windows_writes_them(talk):
    answers = talk(b'\xef\xbb\xbf{"call": "press", "key": "r"}\r\n', b"\r\n", b'{"call": "flush"}')
    assert [answer["commit"] for answer in answers] == ["", "ㄱ"]


def test_every_request_gets_one_answer(talk):
    chance = random.Random(8)
    values = {
        str: ["r", "k", "t", " ", "\n", "", "\ud800", "가", None],
        int: [0, 1, 32, 114, 107, DOWN, RETURN, 1 << 70, "1"],
    }
    values[float] = [0, float("nan"), None]
    requests = [
        {"id": number, "call": call} | {name: chance.choice(values[kind]) for name, (kind, _) in CALLS[call].items()}
        for number, call in enumerate(chance.choices([*CALLS, *["press", "key"] * 8], k=1500))
    ]
    assert [answer["id"] for answer in talk(*requests)] == list(range(len(requests)))
