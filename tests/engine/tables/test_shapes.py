import pytest

from therapist import TableError


def test_a_table_with_former_names_overlays_one_with_todays(write, english):
    write("en/abbreviations.tsv", "word|forms|cost\nacct|account|1\nabbr|abbreviation|2\n")
    write("mine/abbreviations.tsv", "Short|Long|cost\nacct|account|5\nabbr|abbreviation|off\n")
    for required in (("short", "long"), ("word", "forms")):
        (row,) = english.rows("abbreviations", required)
        assert (row["short"], row["word"], row["long"], row.number("cost")) == ("acct", "acct", "account", 5)


def test_a_header_with_both_names_keeps_its_meaning(write, english):
    write("mine/titles.tsv", "word|title\nremark|Sir\n")
    assert [row["title"] for row in english.rows("titles", ("title",))] == ["Sir"]


def test_a_missing_column_is_asked_for_by_todays_name(write, english):
    write("mine/terms.tsv", "wrod|field\nkernel|systems\n")
    with pytest.raises(TableError, match="terms.tsv:1: no column is named word;"):
        english.rows("terms", ("term",))
