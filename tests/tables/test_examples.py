"""Every hand-written rule has an example and a note, and the example is corrected by that rule."""


import pytest
from therapist_plugins.recovery.confusions import confusions_of

from therapist import Therapist
from therapist.evaluation.examples import example_faults

THERAPIES = ("orthography", "figure", "pronunciation", "keyboard", "fill_in", "culling", "transmigration")
RULES = [(code, table) for code in ("ko", "en") for table in THERAPIES] + [("en", "norms")]
CONFUSIONS = [("ko", "confusions"), ("en", "confusions")]


@pytest.fixture(scope="module")
def light(no_user_files):
    return Therapist(light=True)


def rows_of(language, table):
    rows = language.tables.rows(table, ("example", "note"))
    assert rows
    return rows


def assert_corrected(language, rows):
    faults = [f"{row.where}: {fault.message}" for row in rows for fault in example_faults(language, row)]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(("code", "table"), RULES + CONFUSIONS)
def test_every_row_has_an_example_and_its_notes(light, code, table):
    columns = ("example", "note", "note_en") if code == "ko" else ("example", "note")
    assert [row.where for row in rows_of(light.language(code), table) if not all(row[c] for c in columns)] == []


@pytest.mark.parametrize(("code", "table"), RULES)
def test_every_example_is_corrected_by_its_row(light, code, table):
    language = light.language(code)
    assert_corrected(language, rows_of(language, table))


@pytest.mark.parametrize(("code", "table"), CONFUSIONS)
def test_every_confused_word_has_its_rival(light, code, table):
    # Which of the two is meant only a sentence can tell, so their order is not tested.
    language = light.language(code)
    missed = []
    for row in rows_of(language, table):
        wrong, right = row["example"].replace("_", " ").split(">")
        if right.lower() not in (rival.text.lower() for rival in confusions_of(language).rivals(wrong, "")):
            missed.append(f"{row.where}: {row['example']}")
    assert not missed, "\n".join(missed)
