import pytest
from therapist_plugins.hunspell.installed import variants

from therapist import Therapist, TherapistError

AFF = "SET UTF-8\nKEY pqr\nREP 1\nREP ^f ph\nMAP 1\nMAP ß(ss)\nSFX S Y 1\nSFX S 0 s .\n"


@pytest.fixture
def installed(tmp_path, monkeypatch):
    monkeypatch.setenv("DICPATH", str(tmp_path))
    monkeypatch.setenv("THERAPIST_CACHE", str(tmp_path / "cache"))
    for name in ("xx_AA", "xx_XX"):
        (tmp_path / f"{name}.aff").write_text(AFF, "utf-8")
        (tmp_path / f"{name}.dic").write_text("5\ncafé/S\nphoto/S\nstraße\nparrot\nquilt\n", "utf-8")
    return tmp_path


@pytest.mark.parametrize(
    ("typed", "intended", "therapy", "rule"),
    [
        ("cafes", "cafés", "substitution", "slips.tsv"),
        ("parot", "parrot", "fill-in", "slips.tsv"),
        ("quillt", "quilt", "culling", "slips.tsv"),
        ("qiult", "quilt", "transmigration", "slips.tsv"),
        ("fotos", "photos", "substitution", "xx_XX.aff:4"),
        ("strasse", "straße", "substitution", "xx_XX.aff:6"),
        ("parqot", "parrot", "substitution", "xx_XX.aff:2"),
    ],
)
def test_any_installed_dictionary_is_a_language(installed, typed, intended, therapy, rule):
    best = Therapist("xx").suggest(typed)[0]
    assert (best.text, best.edits[0].therapy) == (intended, therapy)
    assert rule in best.edits[0].rule


def test_a_code_names_a_variant(installed):
    assert list(variants("xx-aa", {})) == ["xx_AA", "xx_XX"]
    assert list(variants("xx", {})) == ["xx_XX", "xx_AA"]
    assert variants("xx_BB", {}) == {}


def test_a_lacking_feature_is_told(installed):
    (installed / "xx_XX.aff").write_text("COMPLEXPREFIXES\n")
    with pytest.raises(TherapistError, match="uses COMPLEXPREFIXES"):
        Therapist("xx").check("photo")


def test_built_in_packs_take_no_hints_from_their_own_dictionaries(therapist):
    assert not [rewrite for rewrite in therapist.language("en").written_rewrites if ".aff" in rewrite.rule]


def test_a_data_only_pack_takes_them(installed):
    (installed / "pack.toml").write_text('code = "yy"\nletters = "fhopst"\n[dictionaries]\nyy = "xx_AA.dic"\n')
    assert Therapist("yy", pack=installed).suggest("foto")[0].edits[0].rule == "xx_AA.aff:4"


def test_a_joiner_does_not_cut_a_word(installed):
    (installed / "xx_XX.aff").write_text("SET UTF-8\n", "utf-8")
    (installed / "xx_XX.dic").write_text("2\nगर्\u200dयो\nघर\n", "utf-8")
    findings = Therapist("xx").check("घर गर्\u200dयो गर्\u200dयोो")
    assert [(each.text, each.candidates[0].text) for each in findings] == [("गर्\u200dयोो", "गर्\u200dयो")]
