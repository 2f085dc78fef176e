import random
import runpy
import unicodedata
import warnings
from itertools import product
from pathlib import Path

import pytest

from therapist.contracts.automaton import EMPTY, NOT_FINAL
from therapist.errors import DictionaryError, TherapistWarning
from therapist.lexicon import dictionary, states, word_list
from therapist.plugin import Lexicon, Script

BENCHMARKS = Path(__file__).parents[3] / "benchmarks"
REFERENCE = runpy.run_path(str(BENCHMARKS / "libhunspell.py"))
needs_hunspell = pytest.mark.skipif(not REFERENCE["LIBRARY"], reason="libhunspell is not installed")
S = "SFX S Y 1;SFX S 0 s ."

# feature: .aff, .dic, words that are known, words that are not
FEATURES = {
    "conditions": ("SFX S Y 2;SFX S y ies [^aeiou]y;SFX S 0 s [aeiou]y", "fly/S;toy/S", "flies toys", "flys toies"),
    "cross product": (f"{S};PFX R Y 1;PFX R 0 re .;PFX U N 1;PFX U 0 un .", "do/SRU", "redos undo", "undos"),
    "prefix strips": ("PFX I Y 2;PFX I e in e;PFX I 0 im p", "eat/I;pure/I;oat/I", "inat impure", "ineat imoat"),
    "two suffixes": ("SFX A Y 1;SFX A e able/B e;SFX B Y 1;SFX B le ility ble", "use/A", "usability", "usility"),
    "prefix by suffix": ("PFX U Y 1;PFX U 0 un .;SFX A Y 1;SFX A 0 able/U .", "drink/A", "undrinkable", "undrink"),
    "aliases": ("FLAG num;AF 1;AF 7,300;SFX 300 Y 1;SFX 300 0 s .", "cat/1", "cats", "catss"),
    "long flags": ("FLAG long;SFX Aa Y 1;SFX Aa 0 s .", "cat/BbAa;dog/aA", "cats", "dogs"),
    "UTF-8 flags": ("FLAG UTF-8;SFX é Y 1;SFX é 0 s .", "cat/é;dog/è", "cats", "dogs"),
    "FULLSTRIP": ("FULLSTRIP;SFX P Y 1;SFX P go went go", "go/P", "went", "gowent"),
    "no FULLSTRIP": ("SFX P Y 1;SFX P go went go", "go/P;forgo/P", "forwent", "went"),
    "ICONV": ("ICONV 1;ICONV ﬁ fi", "fish", "ﬁsh", "ﬁ"),
    "IGNORE": ("IGNORE ь", "koьn", "kon kьon", "kn"),
    "FORBIDDENWORD": (f"FORBIDDENWORD !;{S}", "foot/S;foots/!", "foot", "foots Foots"),
    "NEEDAFFIX": (f"NEEDAFFIX n;{S}", "scissor/nS", "scissors", "scissor"),
    "KEEPCASE": ("KEEPCASE k", "kg/k;Tex/k", "kg Tex", "Kg KG TEX"),
    "case": (S, "Paris;iPod/S;NASA;the", "PARIS IPODS iPods The THE", "paris Ipod Nasa tHe"),
    "CIRCUMFIX": (
        "CIRCUMFIX x;PFX G Y 1;PFX G 0 ge/x .;SFX T Y 1;SFX T en t/Gx en",
        "sagen/T",
        "gesagt",
        "sagt gesagen",
    ),
    "COMPOUNDRULE": (
        f"COMPOUNDMIN 1;ONLYINCOMPOUND c;COMPOUNDRULE 1;COMPOUNDRULE a*b?z;{S}",
        "a/a;b/b;z/zcS",
        "az aabz bzs",
        "z bbz ab za",
    ),
    "places": (
        f"COMPOUNDBEGIN b;COMPOUNDMIDDLE m;COMPOUNDEND e;{S}",
        "sun/bS;lit/m;day/eS;of/b",
        "sunday sunlitlitdays",
        "daysun litday sunsday ofday",
    ),
    "linking letter": (
        "COMPOUNDFLAG c;COMPOUNDPERMITFLAG p;ONLYINCOMPOUND o;SFX L Y 1;SFX L 0 s/po .",
        "amt/cL;rat/c",
        "amtsrat",
        "amts ratamts",
    ),
    "compound checks": (
        "COMPOUNDFLAG c;CHECKCOMPOUNDDUP;CHECKCOMPOUNDCASE;CHECKCOMPOUNDTRIPLE;SIMPLIFIEDTRIPLE;COMPOUNDWORDMAX 2",
        "glass/c;skal/c;bil/c;Oslo/c",
        "glasskal bilskal",
        "glassskal bilbil bilOslo bilskalbil",
    ),
    "patterns": (
        "COMPOUNDFLAG c;CHECKCOMPOUNDPATTERN 1;CHECKCOMPOUNDPATTERN o b;CHECKCOMPOUNDREP;REP 1;REP rf ff",
        "foo/c;bar/c;fly/c;baffly",
        "barfoo flybar",
        "foobar barfly",
    ),
    "FORCEUCASE": ("COMPOUNDFLAG c;FORCEUCASE u", "main/c;street/cu", "Mainstreet", "mainstreet"),
    "CHECKSHARPS": ("CHECKSHARPS", "Straße", "STRASSE", "Strasse"),
    "BREAK": ("", "well;known;etc.", "well-known well- etc. 1,000.5", "well-knwon etc 1..0"),
    "no BREAK": ("BREAK 0", "well;known", "well", "well-known"),
    "dotless i": ("LANG tr_TR", "ılık;iyi", "ILIK İyi", "Iyi"),
    "dotted I": ("", "İzmir;imply", "İzmir İZMİR Imply", "İmply İMPLY izmir"),
    "a forbidden homonym": (f"FORBIDDENWORD !;{S}", "the/S;the/!;tea/!;tea/S", "the The thes teas", "tea Tea"),
    "a homonym with KEEPCASE": ("KEEPCASE k", "kg/k;kg;mm;mm/k", "kg Mm MM", "Kg KG"),
    "joiners": (
        "IGNORE ¤;ICONV 3;ICONV \u200c_ \u200c;ICONV \u200c ¤;ICONV \u200d_ ¤",
        "नम",
        "न\u200cम नम\u200d",
        "नम\u200c",
    ),
    "a digraph": ("ICONV 2;ICONV ij ĳ;ICONV IJ Ĳ;OCONV 2;OCONV ĳ ij;OCONV Ĳ IJ", "ĳs", "ijs IJs IJS", "Ijs"),
    "slips in longer compounds": (
        "COMPOUNDFLAG c;CHECKCOMPOUNDREP;REP 1;REP ee ea",
        "sea/c;see/c;side/c;car/c;seaside;side car;wayside ph:carside",
        "seecar carseecar",
        "seeside seesidesea carseeside sidecar seasidecarsee carside",
    ),
    "COMPOUNDFORBIDFLAG": (
        "COMPOUNDFLAG c;COMPOUNDPERMITFLAG p;COMPOUNDFORBIDFLAG f;SFX S Y 2;SFX S 0 s/cp .;SFX S 0 er/cp .",
        "work/S;worker/f;day/c",
        "worksday dayworker",
        "workerday dayworkerday",
    ),
    "a forbidden word as a part": (
        "COMPOUNDFLAG c;FORBIDDENWORD !",
        "sun/c;day/!;day/c;set/c!",
        "sunday",
        "day sunset",
    ),
    "affixes that name each other": ("PFX P Y 1;PFX P 0 ge/T .;SFX T Y 1;SFX T 0 t/P .", "sag", "gesagt", "sagt gesag"),
    "a mistyped affix line": ("SFX S Y 1;SXF S 0 s .", "cat/S", "cats", "catss"),
    "entries": (S, r"cat/S po:noun;dog	a note;km\/h/S", "cats dog km/hs", "km"),
}

# Where later releases of Hunspell corrected 1.7.1, or Therapist keeps a right word that Hunspell loses.
CORRECTED = {
    "half a circumfix": (
        "CIRCUMFIX x;PFX G Y 1;PFX G 0 ge/x .;SFX T Y 1;SFX T 0 t/x .",
        "sag/GT",
        "gesagt",
        "gesag sagt",
    ),
    "a pattern's flag from an affix": (
        "COMPOUNDFLAG c;CHECKCOMPOUNDPATTERN 1;CHECKCOMPOUNDPATTERN /1 /2;"
        "PFX R Y 1;PFX R 0 re/1 .;SFX S Y 1;SFX S 0 s/2 .",
        "run/cR;way/cS",
        "runway rerunway runways",
        "rerunways",
    ),
    "a bound stem hides no other": (
        f"ONLYINCOMPOUND o;PFX R Y 1;PFX R 0 re .;{S}",
        "ads/Ro;read/S",
        "reads",
        "ads",
    ),
    "a short part with a shared letter": (
        "COMPOUNDFLAG c;COMPOUNDMIN 4;SIMPLIFIEDTRIPLE",
        "glass/c;sked/c",
        "glassked",
        "glassed",
    ),
    "digits": ("", "a", "۱۲۳ ١٢٣", "۱۲a"),
    "a capital sharp s": ("CHECKSHARPS", "Straße", "STRAẞE", "Straẞe"),
    "Turkish capitals": ("LANG tr_TR", "İzmir", "İZMİR", "IZMIR"),
    "capitals with a hyphen": ("", "anti;Paris", "ANTI-PARIS", "anti-paris"),
    "homonyms in a rule": ("COMPOUNDRULE 2;COMPOUNDRULE ab;COMPOUNDRULE cd", "one/a;one/c;two/d", "onetwo", "twoone"),
}


def searched(lexicon, longest):
    """The words, up to a length, that the search would find."""
    (automaton,), found, paths = lexicon.automata, set(), [("", 0)]
    for word, state in paths:
        if automaton.final[state] != NOT_FINAL:
            found.add(word)
        for arc in range(automaton.first[state], automaton.first[state + 1]):
            longer = word + chr(automaton.label[arc]) * (automaton.label[arc] != EMPTY)
            if len(longer) <= longest:
                paths.append((longer, automaton.target[arc]))
    return found


@pytest.mark.parametrize("feature", FEATURES)
def test_feature(compiled, feature):
    aff, dic, good, bad = FEATURES[feature]
    lexicon = compiled(aff, dic)
    judges = [lexicon, REFERENCE["Hunspell"](lexicon.paths[0])] if REFERENCE["LIBRARY"] else [lexicon]
    for judge in judges:
        assert list(filter(judge.known, f"{good} {bad}".split())) == good.split()


@pytest.mark.parametrize("feature", CORRECTED)
def test_corrected_feature(compiled, feature):
    aff, dic, good, bad = CORRECTED[feature]
    assert list(filter(compiled(aff, dic).known, f"{good} {bad}".split())) == good.split()


@needs_hunspell
def test_random_mixtures_of_features_agree_with_hunspell(tmp_path, own_cache, monkeypatch):
    monkeypatch.syspath_prepend(BENCHMARKS)
    differences = runpy.run_path(str(BENCHMARKS / "random_dictionaries.py"))["differences"]
    assert {seed: words for seed in range(80) if (words := differences(seed, tmp_path))} == {}


def test_a_good_entry_is_suggested_in_spite_of_a_later_forbidden_homonym(compiled):
    lexicon = compiled("FORBIDDENWORD !", "the;the/!;tea/!;tea")
    assert searched(lexicon, 5) == {"the"}
    assert [lexicon.spellings(word) for word in ("the", "tea")] == [["the"], []]


@needs_hunspell
@pytest.mark.parametrize("seed", range(20))
def test_random_affixes_agree_with_hunspell_and_with_the_search(compiled, seed):
    chance = random.Random(seed)

    def text(least, most):
        return "".join(chance.choices("ab", k=chance.randint(least, most)))

    aff = ["FULLSTRIP"] * (seed % 2)
    for kind, flag, following in (("SFX", "A", "BP"), ("SFX", "B", ""), ("PFX", "P", "")):
        aff.append(f"{kind} {flag} Y 3")
        for _ in range(3):
            condition = "".join(chance.choices(["a", "b", "[ab]", "[^a]"], k=chance.randint(0, 2))) or "."
            if kind == "PFX":  # Hunspell lets [^a] match past a word's end
                condition = condition[:1] + condition[1:].replace("[^a]", "b")
            more = "".join(each for each in following if chance.random() < 0.6)
            aff.append(f"{kind} {flag} {text(0, 2) or 0} {text(1, 2)}{'/' * bool(more)}{more} {condition}")
    lexicon = compiled(";".join(aff), ";".join(f"{text(1, 4)}/{''.join(chance.sample('ABP', 2))}" for _ in range(5)))
    words = ["".join(letters) for size in range(1, 9) for letters in product("ab", repeat=size)]
    expected = set(filter(REFERENCE["Hunspell"](lexicon.paths[0]).known, words))
    assert set(filter(lexicon.known, words)) == expected == searched(lexicon, 8)


def test_the_search_gets_compounds_but_no_forbidden_or_rude_word(compiled):
    aff = f"NOSUGGEST n;FORBIDDENWORD !;COMPOUNDBEGIN b;COMPOUNDEND e;{S}"
    lexicon = compiled(aff, "sun/bS;suns/!;day/eS;damn/nS;iPod;of/b")
    assert searched(lexicon, 20) == {"sun", "day", "days", "sunday", "sundays", "iPod", "of"}
    assert lexicon.known("damns")
    assert [lexicon.spellings(word) for word in ("ipod", "sunday", "damn", "suns")] == [["iPod"], ["sunday"], [], []]


def test_a_sharp_s_is_found_from_its_folded_form(compiled):
    assert compiled("CHECKSHARPS", "Straße;Masse;Maße").spellings("masse") == ["Masse", "Maße"]


def test_english(therapist):
    lexicon = therapist.language("en").lexicon
    assert list(filter(lexicon.known, ["don’t", "21st", "21th", "paris", "MCDONALD'S", "", "\0", "\ud800"])) == [
        "don’t",
        "21st",
        "MCDONALD'S",
    ]
    assert lexicon.spellings("polish") == ["polish", "Polish"]


def test_korean(therapist):
    lexicon = therapist.language("ko").lexicon
    good = ["역할을", "가셨겠습니다", "먹어보았다", "삼백오십", unicodedata.normalize("NFD", "학교에서")]
    assert list(filter(lexicon.known, [*good, "역활", "됬다", "학교을", "ㄱㅏ", "하ㄱ교", "가" * 5000])) == good


def test_a_compound_rule_asks_only_the_first_reading_as_hunspell_does(compiled):
    aff = f"COMPOUNDRULE 1;COMPOUNDRULE ab;{S}"
    assert compiled(aff, "sun/a;day/bS;day/S").known("sundays")
    assert not compiled(aff, "sun/a;day/S;day/bS").known("sundays")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp949"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_word_lists_as_people_save_them(tmp_path, own_cache, encoding, end):
    (tmp_path / "list.txt").write_bytes(
        end.join(["# mine", " 학교 ", "", "C#", "cat\t12", "dog # pet"]).encode(encoding)
    )
    assert searched(Lexicon.load([tmp_path / "list.txt"], Script("abc")), 9) == {"학교", "C#", "cat", "dog"}


def test_a_legacy_encoding_is_read_as_set_says(tmp_path, own_cache):
    (tmp_path / "x.aff").write_bytes("SET KOI8-R\r\nSFX ж Y 1\r\nSFX ж 0 ы .\r\n".encode("koi8-r"))
    (tmp_path / "x.dic").write_bytes("1\r\nкот/ж\r\n".encode("koi8-r"))
    assert searched(Lexicon.load([tmp_path / "x.aff"], Script("abc")), 9) == {"кот", "коты"}


def test_an_encoding_other_than_set_names_is_told(tmp_path, own_cache):
    (tmp_path / "x.dic").write_bytes("1\ncafé\n".encode())
    (tmp_path / "x.aff").write_bytes(b"")
    with pytest.warns(TherapistWarning, match="put SET UTF-8 in x.aff"):
        Lexicon.load([tmp_path / "x.dic"], Script("abc"))
    (tmp_path / "x.aff").write_bytes("SET UTF-8\nSFX S Y 1\nSFX S 0 és .".encode("cp1252"))
    with pytest.raises(DictionaryError, match="x.aff:3: is not in utf-8"):
        Lexicon.load([tmp_path / "x.dic"], Script("abc"))


@pytest.mark.parametrize(
    ("aff", "dic", "message"),
    [
        ("COMPLEXPREFIXES", "a", "x.aff:2: uses COMPLEXPREFIXES"),
        ("CHECKCOMPOUNDPATTERN 1;CHECKCOMPOUNDPATTERN o b z", "a", "x.aff:3: uses CHECKCOMPOUNDPATTERN with"),
        ("SFX S Y 2;SFX S 0 s .", "a", "x.aff:2: SFX announces 2 lines, but 1 follow"),
        ("SFX S Y 1;SFX S 0 s [ab", "a", "x.aff:3: the condition"),
        ("COMPOUNDMIN x", "a", "x.aff:2: COMPOUNDMIN needs a number"),
        ("AF 1;AF S", "a/2", "x.dic:2: the flags '2'"),
        ("", "", "has no words"),
    ],
)
def test_faults_are_named(compiled, aff, dic, message):
    with pytest.raises(DictionaryError, match=message):
        compiled(aff, dic)


def test_what_is_skipped_is_told(compiled):
    with pytest.warns(TherapistWarning, match="x.aff:2: 'CHECKNOVELTY' .* as are 'ODDITY'"):
        assert compiled("CHECKNOVELTY;ODDITY 1", "cat").known("cat")
    with pytest.warns(TherapistWarning, match="more than 200 letters"):
        assert compiled("", "cat;" + "a" * 5000).known("cat")


def test_missing_files_are_named(tmp_path, own_cache):
    (tmp_path / "alone.dic").write_text("1\ncat/S\n")
    for name, message in {"alone.dic": "alone.aff is not beside it", "none.txt": "cannot be read"}.items():
        with pytest.raises(DictionaryError, match=message):
            Lexicon.load([tmp_path / name], Script("abc"))


def test_limits(compiled, monkeypatch):
    monkeypatch.setattr(states, "MOST_STATES", 5)
    with pytest.raises(DictionaryError, match="too intricate"):
        compiled("", "abcdefghij")
    monkeypatch.setattr(word_list, "LARGEST_FILE", 20)
    with pytest.raises(DictionaryError, match="is larger than"):
        compiled("", "a" * 30)


def test_long_ambiguous_words_end(compiled):
    lexicon = compiled("COMPOUNDFLAG c;COMPOUNDMIN 1", "a/c;aa/c;aaa/c")
    assert lexicon.known("a" * 199)
    assert not lexicon.known("a" * 199 + "b")
    assert not lexicon.known("a-" * 90 + "b")


def test_damaged_dictionaries_load_or_are_refused(tmp_path, monkeypatch):
    def uncached(name, inputs, build):
        return {part: memoryview(bytes(data)) for part, data in build().items()}

    monkeypatch.setattr(dictionary, "cached", uncached)
    chance, outcomes = random.Random(0), set()
    pieces = [
        b"",
        b"/",
        b"0",
        b"[",
        b"(",
        b"*",
        b"\n",
        b" ",
        b"\xff",
        b"\0",
        b"_",
        b"^",
        b"\\",
        b"99999999999",
        b"\x01",
    ]
    for number in range(250):
        aff, dic, good, bad = chance.choice(list(FEATURES.values()))
        files = [bytearray(text.replace(";", "\n").encode()) for text in (f"SET UTF-8;{aff}", f"9;{dic}")]
        for _ in range(chance.randint(1, 3)):
            data = chance.choice(files)
            at = chance.randrange(len(data) + 1)
            data[at : at + chance.randint(0, 2)] = chance.choice(pieces)
        for suffix, data in zip(("aff", "dic"), files, strict=True):
            (tmp_path / f"{number}.{suffix}").write_bytes(data)
        with warnings.catch_warnings(action="ignore", category=TherapistWarning):
            try:
                lexicon = Lexicon.load([tmp_path / f"{number}.dic"], Script("abc"))
            except DictionaryError:
                outcomes.add("refused")
                continue
        outcomes |= {lexicon.known(word) or bool(lexicon.spellings(word)) for word in f"{good} {bad}".split()}
    assert outcomes == {True, False, "refused"}
