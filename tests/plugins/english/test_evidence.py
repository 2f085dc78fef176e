"""What English doubts and what it passes, with the models that ship."""

import pytest
from therapist_plugins.english.listed import Listed, write_listed

from therapist import Therapist, TherapistError


def mended(therapist, text):
    for found in reversed(therapist.check(text)):
        text = text[: found.start] + found.candidates[0].text + text[found.end :]
    return text


@pytest.mark.parametrize(
    "text",
    [
        "Log in to the portal first.",
        "Go tell them about it!",
        "A strong wind gust broke the mast.",
        "They want to effect lasting change.",
        "Copy the structs from src to dst.",
        "Each extern name needs a tmpl.",
        "The lid is closeable.",
        "The county's CEMP covers floods.",
        "It runs on a 64bit system for 5min at 100mph.",
        "Unpack it with 7zip first.",
    ],
)
def test_right_sentences_pass(therapist, text):
    assert therapist.check(text) == []


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("We waited 45minutes for a table.", "We waited 45 minutes for a table."),
        ("About 200people came.", "About 200 people came."),
        ("It must bea mistake.", "It must be a mistake."),
        ("We took afew pictures.", "We took a few pictures."),
        ("Send me both pdfs today.", "Send me both PDFs today."),
        ("The recip needs two eggs.", "The recipe needs two eggs."),
        ("I was very impress with the work.", "I was very impressed with the work."),
    ],
)
def test_errors_are_mended(therapist, text, right):
    assert mended(therapist, text) == right


def test_fix_leaves_what_may_be_a_name_in_a_program(therapist):
    assert therapist.fix(text := "Set it to 3hours on both cpus.") == text


def test_a_rival_that_a_rule_excludes_is_not_offered_by_the_search(therapist, tmp_path):
    (tmp_path / "en").mkdir()
    rule = "typed\tintended\tunless\tlevel\tcost\npert\tpart\tvalley\tweigh\t3\n"
    (tmp_path / "en/rules.tsv").write_text(rule, "utf-8")
    mine, text = Therapist("en", tables=tmp_path), "They moved to another pert of the {}."
    assert mended(mine, text.format("city")) == "They moved to another part of the city."
    assert mended(therapist, text.format("valley")) == "They moved to another part of the valley."
    assert "part" not in [each.text for found in mine.check(text.format("valley")) for each in found.candidates]


def test_a_rules_exception_holds_against_the_joiner_and_is_explained(therapist):
    assert therapist.check("We like wise, kind leaders.") == []
    assert "ruled out" in [reason.name for reason in therapist.explain("Go tell them about it!")[0].reasons]


def test_a_word_is_found_in_each_of_its_lists(tmp_path):
    write_listed(path := tmp_path / "words", [("tung", "rare words"), ("Tung", "names"), ("repr", "terms")], "A test.")
    listed = Listed(path)
    assert listed.lists("Tung’s") == ["rare words", "names"]
    assert listed.lists("repr") == ["terms"]
    assert listed.lists("tongue") == []


@pytest.mark.parametrize(("data", "cause"), [(b"", "format"), (b"# format: 1\n# cut\nabc", "damaged")])
def test_a_bad_list_is_refused_by_name(tmp_path, data, cause):
    (path := tmp_path / "words").write_bytes(data)
    with pytest.raises(TherapistError, match=f"words.*{cause}"):
        Listed(path)


@pytest.mark.parametrize(
    ("variant", "text", "right"),
    [
        ("en_US", "We travelled to the centre of the neighbourhood.", "We traveled to the center of the neighborhood."),
        ("en_GB", "We traveled to the center of the neighborhood.", "We travelled to the centre of the neighbourhood."),
    ],
)
def test_a_chosen_variant_holds_however_common_the_other_is(variant, text, right):
    assert mended(Therapist("en", variant=variant), text) == right
