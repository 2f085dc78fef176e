import random

import pytest

from therapist import TherapistError
from therapist.lexicon.packed import write_packed
from therapist.plugin import PackedTable


def test_every_number_comes_back_under_a_hangul_path(tmp_path):
    chance = random.Random(3)
    numbers = {
        "".join(chance.choices("가나다라 ab😀", k=chance.randint(1, 6))): chance.randrange(1 << 16) for _ in range(3000)
    }
    write_packed(path := tmp_path / "낱말.packed", numbers, "made by a test")
    table = PackedTable(path)
    assert {key: table.get(key) for key in numbers} == numbers
    assert table.get("없는 열쇠") is None


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: data[:-3], "damaged or cut short"),
        (lambda data: b"", "empty"),
        (lambda data: data.replace(b"format: 1", b"format: 2"), "newer"),
        (lambda data: b"word\t3\n", "format mark is missing"),
    ],
)
def test_a_bad_file_is_named(tmp_path, spoil, cause):
    write_packed(path := tmp_path / "a.packed", {"a": 1}, "made by a test")
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(TherapistError, match=f"a.packed.*{cause}"):
        PackedTable(path)
