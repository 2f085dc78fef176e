"""What the shipped tables promise beyond `therapist tables check`, which CI runs with their examples."""

import pytest

from therapist import Therapist

THERAPIES = ("orthography", "figure", "pronunciation", "keyboard", "fill_in", "culling", "transmigration")


@pytest.fixture(scope="module")
def light(no_user_files):
    return Therapist(light=True)


@pytest.mark.parametrize("table", THERAPIES)
@pytest.mark.parametrize("code", ["ko", "en"])
def test_every_row_has_an_example_and_its_notes(light, code, table):
    rows = light.language(code).tables.rows(table, ("example", "note"))
    columns = ("example", "note", "note_en") if code == "ko" else ("example", "note")
    assert rows and [row.where for row in rows if not all(row[column] for column in columns)] == []
