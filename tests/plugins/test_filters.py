import ctypes.util
import runpy
from pathlib import Path

import pytest
from therapist_plugins.english import grammar

from therapist import SettingsError, Therapist, corrected

needs_parser = pytest.mark.skipif(not ctypes.util.find_library("link-grammar"), reason="link-grammar is not installed")


@needs_parser
def test_link_grammar_judges_each_sentence(capfd):
    assert grammar.accepts("These men have worked. She left.")
    assert not grammar.accepts("She left. These man has worked.")
    assert grammar.accepts("") and grammar.accepts("the " * 1000) and grammar.accepts("She\0left\ud800.")
    assert capfd.readouterr() == ("", "")


@needs_parser
def test_link_grammar_chooses_among_candidates():
    plain, parsing = Therapist("en", light=True), Therapist("en", light=True, filters=["link-grammar"])
    assert plain.suggest("mqn", "These ", " have worked.")[0].text == "man"
    assert parsing.suggest("mqn", "These ", " have worked.")[0].text == "men"


def test_a_missing_library_is_named(monkeypatch):
    monkeypatch.setattr(ctypes.util, "find_library", lambda name: None)
    grammar._parser.cache_clear()
    with pytest.raises(SettingsError, match="apt install link-grammar"):
        Therapist("en", filters=["link-grammar"])


def test_the_garages_rules_choose_by_meaning():
    garage = runpy.run_path(str(Path(__file__).parents[2] / "examples/semantics/garage.py"))["Garage"]
    therapist = Therapist("en", plugins=[garage()], filters=["garage"])
    for job, thing in (("Torque", "bolt"), ("Tension", "belt")):
        order = f"{job} the bilt first."
        assert corrected(order, therapist.check(order)) == f"{job} the {thing} first."
