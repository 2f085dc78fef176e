"""Every name that a release took for --off is still taken. off_names.json.xz lists them, as the releases gave them."""

import json
import lzma
import warnings
from pathlib import Path

import pytest

from therapist import Therapist

NAMES = json.loads(lzma.decompress(Path(__file__).with_name("off_names.json.xz").read_bytes()))
THERAPIES = ["substitution", "fill-in", "culling", "transmigration"]


@pytest.mark.parametrize(("lang", "names"), [("ko+en", "plain"), ("de", "hunspell")])
def test_every_plugin_table_and_method(lang, names):
    assert [name for name in NAMES[names] if name not in Therapist(lang, off=name).settings.off] == []


@pytest.mark.filterwarnings("error::therapist.TherapistWarning")
def test_tables_that_others_refer_to_may_be_off():
    off = ["classes", "notes", "constants", "noun_sources", "shorthand"]
    findings = Therapist(off=off).check("우리모두 결과을 보았다. It is better then that.")
    assert [found.candidates[0].text for found in findings] == ["우리 모두", "결과를", "than"]


def test_a_copy_that_lacks_the_packs_classes_and_notes_still_loads(tmp_path, therapist):
    (tmp_path / "classes.tsv").write_text("# overlay: replace\nclass\tletters\nvowel\ta e i o u\n")
    (tmp_path / "notes.tsv").write_text("# overlay: replace\nid\tnote\n")
    (own,), (packs,) = (each.check("It is better then that.") for each in (Therapist("en", tables=tmp_path), therapist))
    assert (own.rule, own.message) == (packs.rule, packs.message)


@pytest.mark.parametrize("code", ["ko", "en"])
def test_every_rule(code):
    """The id of a row that is deleted or renamed belongs in the pack's retired.tsv."""
    assert sorted(set(NAMES[code]) - set(Therapist(code, light=True).language(code).rules.ids)) == []
    assert Therapist(code, light=True, off=NAMES[code]).language(code).rules.rules.keys().isdisjoint(NAMES[code])


@pytest.mark.parametrize("code", ["ko", "en"])
def test_a_retired_id_leads_to_rules_that_exist(code):
    language = Therapist(code, light=True).language(code)
    assert {now for row in language.tables.rows("retired") for now in row["now"].split()} <= {*language.rules.ids}


def test_without_cues_no_rule_is_weighed_by_them(therapist):
    def cued(checker):
        rules = checker.language("en").rules.rules.values()
        return [rule for rule in rules if rule.level == "weigh" and "↔" in rule.left + rule.right]

    assert cued(therapist) and not cued(Therapist("en", off="cues"))


def test_without_confusions_no_other_table_flags_their_words(therapist):
    text = "It is better then that."
    assert therapist.check(text) and not Therapist("en", off="confusions").check(text)


def test_spelling_works_without_the_therapies():
    with warnings.catch_warnings(action="error"):
        assert [found.text for found in Therapist("en", off=THERAPIES).check("I saw two boxs.")] == ["boxs"]
