"""Programs and files that were written for the first release keep working."""

import pickle
import shutil
from dataclasses import replace
from importlib import import_module

import pytest

import therapist as package
from therapist import Settings, Therapist, plugin
from therapist.plugin import Lattice, Query, Recovery, hookimpl

EXPORTED_FROM = {
    "corrector": "Therapist",
    "errors": "DictionaryError FileError SettingsError TableError TherapistError TherapistWarning",
    "framework.hookspecs": "hookimpl",
    "framework.pack": "Morphology Pack Source",
    "framework.parts": "Filter LanguageModel Proposal Proposer Query Recovery Stemmer Vocabulary",
    "framework.script": "Script",
    "language": "Language",
    "lattice.graph": "Edge Lattice Reading",
    "lattice.tokens": "Token",
    "learning.corrupt": "most_edits",
    "lexicon.automaton": "Automaton link",
    "lexicon.cache": "cached cached_automaton",
    "lexicon.dictionary": "Lexicon",
    "lexicon.hints": "Hints letter_counts read_hints",
    "ranking.counts": "NumberTable read_counts summed_counts",
    "ranking.ranker": "Choice",
    "results": "Candidate Edit Finding corrected",
    "search.case": "recase",
    "search.searcher": "Searcher Space",
    "search.walk": "Graph",
    "settings": "Settings",
    "tables.folder": "Row Tables",
    "tables.keyboards": "Keyboard",
    "tables.rules": "Rewrite",
}
TUNING = """
unnamed_substitution unnamed_fill_in unnamed_culling unnamed_transmigration first_letter wrong_case limit
limit_per_unit margin width beam side_margin side_width far far_width hits side_hits spaces run_together several_words
longest_word rare_word new_word personal_word letter_order letter_words free_search shortlist modelled commonness
check_shortlist check_width check_margin name_limit join_limit join_margin neighbours fragment lone_letter short_word
hurried chosen_pair chosen_word threshold known_threshold confident norm_cost norm_odds repeat gibberish
shortest_gibberish lattice_beam filtered_readings phrase_odds rival_gain rivals rival_limit rival_margin misfit
confusable_misfit trained_order trained_classes trained_votes trained_share trained_misfit trained_common
trained_threshold trained_caution error_rate trained_fewest trained_class_doubt trained_doubt named_form
most_learned_edits trust_in_written_cost least_learned_change cheapest_learned fewest_words stem discount spare_places
least_gain rank_ridge flag_ridge errors_in_text
"""


@pytest.mark.parametrize(("module", "names"), EXPORTED_FROM.items())
def test_an_exported_name_is_at_its_old_path_too(module, names):
    for name in names.split():
        exported = getattr(plugin, name, None) or getattr(package, name)
        assert getattr(import_module(f"therapist.{module}"), name) is exported


def test_pickled_settings_open():
    stored = pickle.dumps(Settings(light=True), protocol=0).replace(b"contracts.settings", b"settings")
    assert b"therapist.settings" in stored
    assert pickle.loads(stored) == Settings(light=True)


def pack_with(folder, tuning):
    (folder / "words.txt").write_text("abbacab\ncab\n")
    manifest = 'code = "xx"\nletters = "abc"\n[dictionaries]\nxx = "words.txt"\n[tuning]\n'
    (folder / "pack.toml").write_text(manifest + "".join(f"{key} = {value}\n".lower() for key, value in tuning.items()))
    return Therapist("xx", pack=folder)


def test_a_pack_sets_and_a_plugin_reads_constants_by_their_old_names(tmp_path):
    defaults = pack_with(tmp_path, {}).language("xx").tuning
    every = pack_with(tmp_path, {key: defaults[key] for key in TUNING.split()})
    assert every.language("xx").tuning == defaults
    assert [found.confident for found in pack_with(tmp_path, {"confident": 0.0}).check("abbacba")] == [True]
    assert [found.confident for found in pack_with(tmp_path, {"confident": 1.0}).check("abbacba")] == [False]
    assert pack_with(tmp_path, {"threshold": 50.0}).check("abbacba") == []


def test_a_query_has_its_hurry():
    query = Query("th", hurry=0.5)
    assert (query.hurry, replace(query, hurry=0.25).abbreviated, replace(query, word="r").hurry) == (0.5, 0.25, 0.5)


class Released:
    name = "released"

    def costs(self, before, readings, after):
        return [-30.0 * (reading == "boats") for reading in readings]

    def misfits(self, text, spans):
        return [20.0 * (text[start:end] == "boat") for start, end in spans]

    @hookimpl
    def therapist_models(self):
        yield self

    @hookimpl
    def therapist_recoveries(self, language):
        ranker = language.ranker

        def recover(lattice):
            for token in lattice.unread():
                query = ranker.neighbours.resolved(lattice.query(token.start, token.end))
                lattice.offer(ranker.decide(query, ranker.score(query, ranker.propose(query), 3)))

        yield Recovery("own-spelling", recover, local=True)


def test_a_plugin_of_the_first_release_works():
    checker = Therapist("en", plugins=[Released()], off="spelling")
    assert [found.candidates[0].text for found in checker.check("my adress and my boat")] == ["address", "boats"]
    assert isinstance(checker.lattice("my"), Lattice)
    assert checker.language("en").listed.attested.get("boat")


@pytest.mark.parametrize("place", ["en", "en/generated"])
def test_an_overlay_names_a_generated_table(tmp_path, therapist, place):
    (tmp_path / place).mkdir(parents=True)
    (tmp_path / place / "weights.tsv").write_text("# overlay: replace\nmodel\tsignal\tweight\nrank\tslip\t-7\n")
    english = Therapist("en", tables=tmp_path).language("en")
    shutil.copy(therapist.language("ko").file("words.counts.gz"), tmp_path / place)
    assert english.weights["rank"] == {"slip": -7}
    assert english.file("words.counts.gz") == tmp_path / place / "words.counts.gz"


def test_a_generated_table_is_switched_off_by_its_name():
    assert "learned_rules" not in {each.table for each in Therapist("en", off="learned_rules").language("en").rewrites}


def test_an_overlay_sets_a_threshold_of_spacing_in_the_table_of_constants(tmp_path, therapist):
    (tmp_path / "constants.tsv").write_text("kind\tname\tvalue\nspacing\tsecond look\t99\n")
    text = "우리모두 함께 갔다."
    assert [found.kind for found in therapist.check(text)] == ["spacing"]
    assert "spacing" not in [found.kind for found in Therapist("ko", tables=tmp_path).check(text)]


@pytest.mark.parametrize("name", ["spacing_usage.counts.gz", "spacing_odds.counts.gz"])
def test_the_old_counts_of_spacing_are_not_called_unread(tmp_path, name):
    (folder := tmp_path / "ko").mkdir()
    for each in (name, "spacing.counts.gz"):
        (folder / each).touch()
    with pytest.warns(package.TherapistWarning, match="no plugin reads these counts") as warned:
        Therapist("ko", tables=tmp_path)
    assert [str(each.message).partition(": ")[0] for each in warned] == [str(folder / "spacing.counts.gz")]


def test_a_copy_of_a_built_in_pack_has_no_unread_table(tmp_path):
    english = Therapist("en").registry.packs["en"].folder
    for name in ("pack.toml", "clashes.tsv", "classes.tsv", "mute_initials.tsv", "punctuation.tsv"):
        shutil.copy(english / name, tmp_path)
    shutil.copy(english / "clashes.tsv", tmp_path / "strange.tsv")
    with pytest.warns(package.TherapistWarning, match="no plugin reads a table") as warned:
        Therapist("en", pack=tmp_path)
    assert [str(each.message).partition(": ")[0] for each in warned] == [str(tmp_path / "strange.tsv")]


def test_a_korean_pack_without_the_newer_models_uses_the_built_in_ones(tmp_path, therapist):
    korean = therapist.registry.packs["ko"]
    newer = shutil.ignore_patterns("*.packed", "spacing_*.gz")
    folder = shutil.copytree(korean.folder, tmp_path / "ko", ignore=newer)

    class Copied:
        @hookimpl
        def therapist_packs(self):
            yield replace(korean, folder=folder)

    copied = Therapist("ko", plugins=[Copied()])
    assert copied.language("ko").pack.folder == folder
    findings = copied.check("오늘은날씨가좋다. 직우너이 왔다.")
    assert [found.candidates[0].text for found in findings] == ["오늘은 날씨가 좋다", "직원이"]
