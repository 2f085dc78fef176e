"""`check` skips what is plainly right, and still decides as `explain` does, compiled or not."""

import random
import subprocess
import sys
from pathlib import Path

import pytest

from therapist import Therapist
from therapist.lattice import reader, words
from therapist.plugin import Recovery, hookimpl

SENTENCES = [
    "The committee will publish its report on the new bridge next week.",
    "I got a letter form my bank, and their is no money left in side.",
    "Its a long way to the the station, e.g. 3 miles , see https://example.org/a.",
    "u r welcome to c the new house any time",
    "우리는 어제 학교에서 친구를 만났다.",
    "나도 할수있다고 말했지만 그 역활을 맡을 사람가 없었다.",
    "감기가 다 낳아서 API을 3번 호출 했다 ㅋㅋㅋ",
]
PLAIN = "It is one of the most important parts of the world"
# Prints the findings in its arguments, from the modules' own source.
UNCOMPILED = """
import sys, warnings
from importlib.machinery import PathFinder
from importlib.util import spec_from_file_location
from pathlib import Path

class Uncompiled:
    @staticmethod
    def find_spec(name, path, target=None):
        spec = PathFinder.find_spec(name, path) if name.startswith("therapist") and "." in name else None
        if spec and spec.origin and not spec.origin.endswith(".py"):
            return spec_from_file_location(name, Path(spec.origin).with_name(name.rpartition(".")[2] + ".py"))

sys.meta_path.insert(0, Uncompiled)
warnings.simplefilter("ignore")
from therapist import Therapist
checker = Therapist()
print(ascii([checker.check(text) for text in sys.argv[1:]]))
"""


def shuffled(chance):
    """Runs of the sentences' words, some with a letter or a space lost."""
    some = " ".join(chance.sample(SENTENCES, 2)).split()
    start = chance.randrange(len(some) - 2)
    text = " ".join(some[start : start + chance.randint(2, 9)])
    at = chance.randrange(len(text))
    return text[:at] + text[at + 1 :] if chance.random() < 0.4 else text


@pytest.mark.parametrize("settings", [{}, {"light": True}, {"off": ["rules"]}])
def test_check_and_explain_give_the_same_findings(settings):
    checker, chance, found = Therapist(**settings), random.Random(20), 0
    for text in (*SENTENCES, *(shuffled(chance) for _ in range(250))):
        findings = checker.check(text)
        assert findings == [verdict.finding for verdict in checker.explain(text) if verdict.flagged], text
        found += len(findings)
    assert found > 50


@pytest.mark.parametrize("text", [PLAIN, "우리는 친구를 만났다."])
def test_a_sentence_without_a_suspect_builds_no_lattice(therapist, monkeypatch, text):
    assert therapist.explain(text)
    monkeypatch.setattr(reader, "Lattice", None)
    assert therapist.check(text) == []


def test_a_recovery_that_does_not_say_what_concerns_it_sees_every_sentence():
    seen = []

    class Watcher:
        @hookimpl
        def therapist_recoveries(self, language):
            yield Recovery("watcher", lambda lattice: seen.append([token.text for token in lattice.tokens]))

    Therapist("en", plugins=[Watcher()]).check(PLAIN)
    assert seen == [PLAIN.split()]


@pytest.mark.skipif(Path(words.__file__).suffix == ".py", reason="nothing is compiled here")
def test_a_plainly_right_word_costs_no_call_of_python(therapist):
    def calls(text):
        events = []
        sys.setprofile(lambda frame, event, argument: events.append(event))
        try:
            therapist.check(text)
        finally:
            sys.setprofile(None)
        return events.count("call")

    longer = f"{PLAIN}, and it has been more than ten years since it was first used in the United States"
    therapist.check(f"{longer}.")
    assert calls(longer) < calls(PLAIN) + 8  # for 17 more words, at some of which rules are tried


def test_the_uncompiled_source_finds_the_same(therapist):
    expected = ascii([therapist.check(text) for text in SENTENCES])
    run = subprocess.run([sys.executable, "-c", UNCOMPILED, *SENTENCES], capture_output=True, text=True, check=True)
    assert run.stdout.strip() == expected
