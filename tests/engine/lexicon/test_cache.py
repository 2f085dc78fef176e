import os
import random
import subprocess
import sys
from array import array

import pytest

from therapist.lexicon.cache import MOST_OF_A_NAME, cached

pytestmark = pytest.mark.usefixtures("own_cache")
ARRAYS = {"odd": b"abc", "numbers": array("i", range(50)), "none": b""}
EXPECTED = {name: bytes(data) for name, data in ARRAYS.items()}


def test_it_builds_once_and_again_when_a_source_changes(tmp_path, own_cache):
    source = tmp_path / "source"
    source.write_text("one")
    assert cached("x", [source], lambda: {"text": source.read_bytes()})["text"] == b"one"
    assert cached("x", [source], lambda: {"text": b"built twice"})["text"] == b"one"
    source.write_text("three")
    assert cached("x", [source], lambda: {"text": source.read_bytes()})["text"] == b"three"
    assert len(list(own_cache.iterdir())) == 1


def test_any_damage_is_repaired(own_cache):
    chance = random.Random(0)
    cached("x", [], lambda: ARRAYS)
    (path,) = own_cache.iterdir()
    whole = path.read_bytes()
    for at in [*range(0, 24, 3), *chance.sample(range(len(whole)), 20)]:
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 1 << chance.randrange(8)]) + whole[at + 1 :]):
            path.write_bytes(damaged)
            assert {name: bytes(data) for name, data in cached("x", [], lambda: ARRAYS).items()} == EXPECTED
            assert path.read_bytes() == whole


def test_an_unwritable_cache_is_no_error(own_cache):
    own_cache.write_text("a file where the folder should be")
    assert cached("x", [], lambda: ARRAYS)["numbers"].cast("i")[49] == 49


def test_old_files_do_not_pile_up_and_strangers_stay(own_cache):
    own_cache.mkdir()
    for name in ("notes.cache", ".therapist-0123456789ab.tmp"):
        (own_cache / name).touch()
        os.utime(own_cache / name, (0, 0))
    for number in range(MOST_OF_A_NAME + 5):
        cached("x", [str(number)], lambda: ARRAYS)
    assert len(list(own_cache.iterdir())) == MOST_OF_A_NAME + 1
    assert (own_cache / "notes.cache").exists()


def test_processes_that_start_at_once_build_once():
    program = (
        "import os, time; from therapist.lexicon.cache import cached\n"
        "print(bytes(cached('x', [], lambda: time.sleep(0.5) or {'by': b'%d' % os.getpid()})['by']))"
    )
    runs = [subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) for _ in range(3)]
    assert len({run.communicate()[0] for run in runs}) == 1
    assert [run.returncode for run in runs] == [0, 0, 0]
