"""Rules over plain words: what they match, how tables are laid over each other, and what a bad row is told."""

import random

import openpyxl
import pytest

from therapist.contracts.faults import TableFaults
from therapist.contracts.rules import Analyser, Rule
from therapist.contracts.script import Script
from therapist.rules.reading import read_rules
from therapist.rules.rulebook import examples
from therapist.tables.folder import Tables

SCRIPT = Script("abcdefghijklmnopqrstuvwxyz'")
WORDS = {"babies", "days", "unhappy", "whys"}
CLASSES = "class|letters\nvowel|a e i o u\nconsonant|b d h\nmodal|should could\nphrase|a_lot very"


class FirstChoice(Analyser):
    def agree(self, word, choice):
        return choice[0]


def book(tmp_path, *folders, extra=(), analyser=None, **settings):
    paths = []
    for number, files in enumerate(folders):
        paths.append(tmp_path / f"folder{number}")
        paths[-1].mkdir(exist_ok=True)
        for name, text in files.items():
            (paths[-1] / f"{name}.tsv").write_text(text.replace("|", "\t"), "utf-8")
    return read_rules(Tables(paths, SCRIPT, **settings), lambda word: word.lower() in WORDS, analyser, extra)


@pytest.mark.parametrize(
    ("row", "text", "fixed"),
    [
        ("should of|should have", "Should of, SHOULD OF, should  of", "Should have, SHOULD HAVE, should have"),
        ("<modal> of|<modal> have||!course", "Could of gone. could of course", "Could have gone. could of course"),
        ("alot|a lot", "alot, zealot, alots, alot's, 'alot'", "a lot, zealot, alots, alot's, 'a lot'"),
        ("it's|its||tail", "It’s tail, it's here", "Its tail, it's here"),
        ("its|it's||<phrase>", "Its a lot, isn’t it? its a", "It’s a lot, isn’t it? its a"),
        ("<word> <word>|<word>|||=had", "The the cat had had the theme", "The cat had had the theme"),
        ("<word> <word>|<word>", "정말 정말 so so", "정말 정말 so"),
        ("a|an||<vowel>- hour- !uni-", "A egg, a unit, a hour, a cat", "An egg, a unit, an hour, a cat"),
        ("-<consonant>ys|-<consonant>ies", "Babys, days, whys, Bradys", "Babies, days, whys, Bradys"),
        ("<word> <word>|<word>", "la la la la, so so", "la la la la, so"),
        ("<word> ?#|<word>?", "Why ? Call ?name ?", "Why? Call ?name?"),
        ("in|on", "in make.in, doc[in] (in)", "on make.in, doc[in] (on)"),
        ("plain|plane||#", "plain.txt by plain. Go", "plain.txt by plane. Go"),
        ("a|an||<vowel>-", "a  egg, a   egg, a\tegg", "an  egg, a   egg, a\tegg"),
        ("dont|don't|||=<proper>", "Dont ask Al Dont: Dont, I DONT, dOnt", "Don't ask Al Dont: Don't, I DONT, dOnt"),
        ("dont|don't|||=<proper>", "I DONT", "I DON'T"),
        ("dont|don't|||=<proper>", "Dont Lee wrote “dont”. Dont I?", "Dont Lee wrote “dont”. Don't I?"),
        ("to|too||#", "It is long" + ", and so on" * 4 + " to", "It is long" + ", and so on" * 4 + " to"),
        ("to|too||#", "it is long" + ", and so on" * 4 + " to", "it is long" + ", and so on" * 4 + " too"),
        ("were|we're|#", "were" + ", and so on" * 5 + ". Were in", "were" + ", and so on" * 5 + ". We're in"),
        ("of coarse|of course", "Of Coarse, Of coarse", "Of Course, Of course"),
        ("in-|un-", "inhappy inside", "unhappy inside"),
        ("<word> ,|<word>,", "Yes , no", "Yes, no"),
        ("<number> %|<number>%", "up 3.5 % now", "up 3.5% now"),
        ("english|English", "english English ENGLISH", "English English ENGLISH"),
        ("and I|and me|you", "you and I, you and i", "you and me, you and i"),
        ("Web|web", "Web sites on the Web, a web", "Web sites on the web, a web"),
        ("then|than|… more rather", "More tea then milk. And then", "More tea than milk. And then"),
        ("then|than|more_<word>", "more tea then, more hot tea then", "more tea than, more hot tea then"),
        ("then|than|no_..._more", "no tea is more then. more then", "no tea is more than. more then"),
        ("went|gone|<modal>? has", "has went, has could went, has not went", "has gone, has could gone, has not went"),
        ("went|gone|<modal>? !he", "he could went, we could went", "he could went, we could gone"),
        ("to|too||# ,", 'Me to. "Me to", to go to', 'Me too. "Me to", to go too'),
        ("their|there|#", "Their is. Their is their", "There is. There is their"),
        ("bare|bear|||feet bare_hands", "bare it. bare feet. I bare hands", "bear it. bare feet. I bare hands"),
        ("peace|piece|!<capital>|of_cake", "a peace of cake, Mr peace of cake", "a piece of cake, Mr peace of cake"),
    ],
)
def test_rows(tmp_path, row, text, fixed):
    rules = "level|typed|intended|left|right|unless\nerror|" + row
    for match in reversed(book(tmp_path, {"rules": rules, "classes": CLASSES}).matches(text)):
        assert text[match.start : match.end] == match.typed
        text = text[: match.start] + match.intended + text[match.end :]
    assert text == fixed


def test_a_match_names_its_rule_and_says_why(tmp_path):
    files = {
        "rules_spaces": "typed|intended|level|cost|note\na while|awhile|weigh|2.5|@one",
        "notes": "id|note|note_ko\none|{intended}, not {typed}|‘{intended}’이/가 맞습니다",
    }
    (match,) = book(tmp_path, files).matches("wait a while")
    assert (match.rule.id, match.rule.level, match.rule.cost) == ("a_while", "weigh", 2.5)
    assert (match.rule.where, match.note) == ("folder0/rules_spaces.tsv:2", "awhile, not a while")
    korean = book(tmp_path, files, locale="ko", analyser=FirstChoice())
    assert korean.matches("a while")[0].note == "‘awhile’이 맞습니다"


def test_no_rival_is_weighed_that_an_error_rule_would_change_back(tmp_path):
    rules = "typed|intended|level|right\npeace|piece|error|of_cake\npiece|peace|weigh"
    assert [match.start for match in book(tmp_path, {"rules": rules}).matches("piece of cake, piece of mind")] == [15]


def test_a_users_row_replaces_a_plugins_and_the_packs_in_any_table(tmp_path):
    pack = {"rules_a": "typed|intended|level\nteh|the|error\nadn|and|error\nfo|of|error"}
    user = {"rules": "id|typed|intended|level|off\n|teh|tea|style\nadn||||yes"}
    extra = [Rule("teh", "ten", "error"), Rule("fo", "for", "error", where="mine")]
    found = book(tmp_path, pack, user, extra=extra).matches("teh adn fo")
    assert [(match.intended, match.rule.where) for match in found] == [("tea", "folder1/rules.tsv:2"), ("for", "mine")]


def test_rows_that_share_typed_get_ids_that_do_not_depend_on_their_order(tmp_path):
    rows = ["to|too|error|#", "to|two|error|cats", "to|too|error|much", "<word> ,|<word>,|error"]

    def named(rows, **settings):
        rules = book(tmp_path, {"rules": "\n".join(["typed|intended|level|right", *rows])}, **settings).rules
        return {rule.right: name for name, rule in rules.items()}

    ids = named(rows)
    assert ids == named(rows[::-1]) and len(set(ids.values())) == 4
    assert (ids["cats"], ids[""]) == ("to:two", "<word>_comma")
    assert set(named(rows, off=[ids["much"]])) == {"#", "cats", ""}
    assert set(named(rows, off=["to"])) == {""}


def test_a_workbook_with_korean_headers(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["입력", "교정", "level", "뒤"], ["teh", "the", "error", "cat"]):
        workbook.active.append(row)
    (tmp_path / "folder0").mkdir()
    workbook.save(tmp_path / "folder0" / "rules.xlsx")
    assert [match.start for match in book(tmp_path, {}).matches("teh dog, teh cat")] == [9]


def test_every_fault_is_reported_at_once(tmp_path):
    rows = {
        "|aa|b|eror": ("level", "write error, style or weigh"),
        "|ab|ab|error": ("intended", "same as typed"),
        "|aж|b|error": ("typed", "no letter of this language"),
        "|<vowl>|b|error": ("typed", "did you mean vowel?"),
        "|ac|<vowel>|error": ("intended", "use it in typed too"),
        "|-ad|b|error": ("intended", "same end"),
        "|ae||error": ("intended", "empty"),
        "|af|b|error|the/DT": ("left", "this language has none"),
        "|ag|b|error|<vowel": ("left", "stray bracket"),
        "|ak|b|error|<vowel>?": ("left", "stands alone"),
        "|ah|b|error||much": ("cost", "no number"),
        "|ai|b|error|||@nine": ("note", "no note"),
        "|aj|b|error|||{wrong}": ("note", "write {typed} or {intended}"),
        "x|ak|b|error": ("id", "rules.tsv:2 has the id"),
        "a,b|al|b|error": ("id", "no comma"),
    }
    rules = "\n".join(["id|typed|intended|level|left|cost|note", "x|a|b|error", *rows])
    with pytest.raises(TableFaults) as raised:
        book(tmp_path, {"rules": rules, "rules_b": "typed|intended|level|unles", "classes": CLASSES})
    wanted = [*enumerate(rows.values(), 3), (1, ("unles", "did you mean unless?"))]
    for fault, (line, (column, words)) in zip(raised.value.faults, wanted, strict=True):
        assert (fault.line, fault.column) == (line, column) and words in fault.message


def test_any_cell_is_either_refused_or_matched(tmp_path):
    chance = random.Random(12)
    parts = [*"ab -_!#…,.'(\\<>A1", "<word>", "<vowel>", "<number>", "<phrase>"]
    matched = 0
    for _ in range(600):
        typed, intended, left, text = ("".join(chance.choices(parts, k=chance.randint(1, n))) for n in (3, 3, 2, 9))
        rule = Rule(typed, intended, "error", left=left * chance.randint(0, 1))
        try:
            rules = book(tmp_path, {"classes": CLASSES}, extra=[rule])
        except TableFaults:
            continue
        text = f"{text} {typed} a b"
        for match in rules.matches(text):
            matched += 1
            assert text[match.start : match.end] == match.typed != match.intended
    assert matched > 50


def test_examples():
    assert examples("a b > a c | d → e | f -> g | h") == [("a b", "a c"), ("d", "e"), ("f", "g"), ("h", "")]


def test_the_matches_of_a_word_are_those_of_its_sentence(tmp_path):
    rows = "typed|intended|left|right|level\na|an||<vowel>-|error\n-ys|-ies|||error\nin-|un-|||error\nso so|so|a||error"
    rules, chance = book(tmp_path, {"rules": rows, "classes": CLASSES}), random.Random(1)
    index, seen = rules.index(lambda rule: True), 0
    for _ in range(100):
        text = " ".join(chance.choices(["a", "egg", "babys", "(babys)", "inhappy", "so", "so", "x-babys"], k=6))
        whole = rules.matches(text)
        spans = ((start, end) for start in range(len(text)) for end in range(len(text), start, -1))
        assert [match for span in spans for match in rules.matches_of(text, *span, index)] == whole
        seen += len(whole)
    assert seen > 100


def test_a_name_is_told_only_of_the_match_itself(tmp_path):
    with pytest.raises(TableFaults, match="write =<proper> under unless"):
        book(tmp_path, {"rules": "typed|intended|left|level\ndont|don't|<proper>|error"})


def test_the_index_hides_no_rule_whose_letters_are_there(tmp_path):
    rows = "ab|ba;-ab|-ba;ab-|ba-;a b|ab;a-b|ab;a'b|ab;-'b|-b;<vowel>b|b<vowel>;b <phrase>|<phrase>;-b<vowel>|-<vowel>"
    rows += ";<word> ,|<word>,;<word>,<word2>|<word>, <word2>;<number>b|<number> b;<word> <word>|<word>"
    rules = "typed|intended|level\n" + "".join(f"{row}|error\n" for row in rows.split(";"))
    rulebook = book(tmp_path, {"rules": rules, "classes": CLASSES})
    index, chance, seen = rulebook.index(lambda rule: True), random.Random(0), set()
    for _ in range(3000):
        text = "".join(chance.choices([*"aabb  ,'-(3", "very", "a lot"], k=7))
        passage = rulebook._passage(text)
        placed = {entry for entry in rulebook._entries if entry.pattern.sites(passage)}
        assert placed <= set(index.possible(passage.units)), text
        seen |= placed
    assert len(seen) == len(rulebook.rules)
