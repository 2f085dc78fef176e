"""What a user writes either takes effect or is reported."""

import pytest

from therapist import Therapist, TherapistWarning
from therapist.evaluation.checking import check_tables

RULE = "typed|intended|level\ncat|dog|error\n"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("mine/pack.toml", "[tuning]\n", "mine/pack.toml: the file is in no language's folder"),
        ("mine/rules.tsv", RULE, "mine/rules.tsv: the file is in no language's folder"),
        ("mine/Test/rules.tsv", RULE, "did you mean xx"),
        ("mine/xx/pack.toml", '\nname = "Other"\n', "pack.toml:2: only a pack of your own"),
        ("mine/xx/pack.toml", "[tuning]\nnothing = 1\n", "pack.toml:2: nothing is not a constant"),
        ("mine/xx/pack.toml", "\nletters = \n", "pack.toml:2: .* not used until"),
        ("mine/xx/packs.toml", "", "did you mean pack.toml"),
        ("mine/xx/rule.tsv", RULE, "did you mean rules"),
        ("mine/xx/rules.ods", "", "save it as .tsv"),
        ("mine/xx/rules.tsv.txt", RULE, "save it as .tsv"),
        ("mine/xx/new/rules.tsv", RULE, "tables in this folder are not read"),
        ("mine/xx/figure.tsv", "typed|intended|cost|level\na|o|1|error\n", ":1: column level: .*rules.tsv"),
        ("mine/xx/figure.tsv", "typed|intended|cost\nø|o|1\n", ':2: column typed: "ø" .* add it to `letters`'),
        ("mine/xx/figure.tsv", "typed|intended|cost\nu|o|off\n", ":2: the row switches nothing off"),
        ("mine/xx/rules.tsv", "typed|intended|level|off\ncat|dog|error|yes\n", ":2: .* switches nothing off"),
        ("mine/xx/titles.tsv", "word|kin\nSir|old\n", ":1: column kin: nothing reads this column; did you mean kind"),
        ("pack/words.txt", "cat\ncafé\n", 'words.txt:2: "é" .* add it to `letters`'),
    ],
)
def test_what_has_no_effect_is_a_warning_and_a_fault(write, small, tmp_path, name, content, message):
    write("mine/xx/culling.tsv", "typed|intended|cost\n")
    write(name, content)
    with pytest.warns(TherapistWarning, match=message.replace("/", r"[/\\]")) as warned:
        Therapist(settings=small, tables=tmp_path / "mine")
    faults = check_tables(small, tmp_path / name.partition("/")[0]).faults
    assert list(map(str, faults)) == [str(each.message) for each in warned]


@pytest.mark.filterwarnings("error")
def test_a_manifest_beside_the_tables_is_laid_over_the_packs(write, small, tmp_path):
    write("mine/xx/pack.toml", 'letters = "é"\n[dictionaries]\nxx = "more.txt"\n')
    write("mine/xx/more.txt", "café\n")
    assert Therapist(settings=small, tables=tmp_path / "mine").suggest("cafés")[0].text == "café"
