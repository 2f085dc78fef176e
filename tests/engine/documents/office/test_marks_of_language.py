import pytest

from therapist import Therapist
from therapist.api.documents import ProseChecker

TEXT = "recieve 역활"
BOTH, ENGLISH, KOREAN, NEITHER = ["recieve", "역활"], ["recieve"], ["역활"], []


@pytest.fixture(scope="module")
def checker():
    return ProseChecker(Therapist(["en", "ko"], light=True))


@pytest.fixture
def flagged(read, checker):
    def check(data, name):
        document = read(data, name)
        return [found.text for passage in document.passages for found in checker.check(document.prose(passage))]

    return check


def style(name, properties="", base="", kind="paragraph"):
    attributes = f'w:type="{kind}" w:styleId="{name}"' + ' w:default="1"' * (name == "Normal")
    return f'<w:style {attributes}><w:basedOn w:val="{base}"/><w:rPr>{properties}</w:rPr></w:style>'


def defaults(properties):
    return f"<w:docDefaults><w:rPrDefault><w:rPr>{properties}</w:rPr></w:rPrDefault></w:docDefaults>"


FRENCH, NO_PROOF = '<w:lang w:val="fr-FR"/>', "<w:noProof/>"
OWN, SIC = '<w:pStyle w:val="Own"/>', '<w:rStyle w:val="Sic"/>'
# The styles, the paragraph's properties, the run's, and what is then flagged.
IN_WORD = {
    "direct": ("", "", FRENCH, KOREAN),
    "no language": ("", "", '<w:lang w:val="zxx"/>', NEITHER),
    "no Asian language": ("", "", '<w:lang w:eastAsia="zxx"/>', ENGLISH),
    "only an Asian language": ("", "", '<w:lang w:val="zxx" w:eastAsia="ko-KR"/>', KOREAN),
    "the keyboard's": ("", "", '<w:lang w:val="ko-KR" w:eastAsia="zh-CN" w:bidi="ar-SA"/>', BOTH),
    "left by a conversion": ("", "", '<w:lang w:val="x-none" w:eastAsia="x-none"/>', BOTH),
    "the paragraph's mark": ("", f"<w:rPr>{FRENCH}{NO_PROOF}</w:rPr>", "", BOTH),
    "former": ("", "", f"<w:rPrChange><w:rPr>{NO_PROOF}</w:rPr></w:rPrChange>", BOTH),
    "template": (defaults('<w:lang w:val="en-US" w:eastAsia="ja-JP"/>'), "", "", BOTH),
    "template without Asian": (defaults('<w:lang w:val="ru-RU" w:eastAsia="zxx"/>'), "", "", BOTH),
    "default": (defaults(FRENCH), "", "", KOREAN),
    "over the default": (defaults(FRENCH), "", '<w:lang w:val="en-GB"/>', BOTH),
    "beside the default": (defaults(FRENCH), "", '<w:lang w:eastAsia="ko-KR"/>', KOREAN),
    "normal style": (style("Normal", FRENCH), "", "", KOREAN),
    "another style": (style("Normal", FRENCH) + style("Own"), OWN, "", BOTH),
    "chain": (style("Own", base="A") + style("A", base="B") + style("B", NO_PROOF), OWN, "", NEITHER),
    "circle": (style("Own", base="A") + style("A", FRENCH, "Own"), OWN, "", KOREAN),
    "character style": (style("Sic", "", "A", "character") + style("A", NO_PROOF, "", "character"), "", SIC, NEITHER),
    "over the paragraph's": (style("Own", FRENCH) + style("Sic", '<w:lang w:val="en"/>'), OWN, SIC, BOTH),
    "switched off": (style("Own", NO_PROOF), OWN, '<w:noProof w:val="0"/>', BOTH),
}


@pytest.mark.parametrize("case", IN_WORD)
def test_in_word(word, flagged, case):
    styles, paragraph, run, expected = IN_WORD[case]
    body = f"<w:p><w:pPr>{paragraph}</w:pPr><w:r><w:rPr>{run}</w:rPr><w:t>{TEXT}</w:t></w:r></w:p>"
    assert flagged(word(body, styles), "a.docx") == expected


def test_a_template_s_english_keeps_no_other_language_out(word, read):
    body = '<w:p><w:r><w:t>Wort </w:t></w:r><w:r><w:rPr><w:lang w:val="en-US"/></w:rPr><w:t>word</w:t></w:r></w:p>'
    document = read(word(body, defaults('<w:lang w:val="en-US"/>')), "a.docx")
    assert list(document.prose(next(document.passages)).languages) == [(5, 10, "en-US")]


def test_a_mark_ends_with_its_run_and_its_table(word, flagged):
    run = "<w:r><w:rPr>{}</w:rPr><w:t>{}</w:t></w:r>".format
    table = f'<w:tbl><w:tblPr><w:tblStyle w:val="Own"/></w:tblPr><w:p>{run("", "untill")}</w:p></w:tbl>'
    body = f"{table}<w:p>{run(FRENCH, 'adresse ')}{run('', 'recieve')}{run(NO_PROOF, ' untill')}</w:p>"
    assert flagged(word(body, style("Own", NO_PROOF, kind="table")), "a.docx") == ["recieve"]


def odt_style(name, properties="", parent="", family="paragraph"):
    tag = "style:style" if name else "style:default-style"
    attributes = f'style:name="{name}" style:family="{family}" style:parent-style-name="{parent}"'
    return f"<{tag} {attributes}><style:text-properties {properties}/></{tag}>"


GERMAN, NO_ASIAN = 'fo:language="de" fo:country="DE"', 'style:language-asian="zxx" style:country-asian="none"'
# The automatic styles, the named ones, and what is then flagged in a span T of a paragraph P.
IN_WRITER = {
    "span": (odt_style("T", GERMAN, family="text"), "", KOREAN),
    "another family": (odt_style("T", GERMAN), "", BOTH),
    "none": (odt_style("P", 'fo:language="none" fo:country="none"'), "", NEITHER),
    "no Asian language": (odt_style("T", NO_ASIAN, family="text"), "", ENGLISH),
    "parents": (odt_style("P", parent="A"), odt_style("A", parent="B") + odt_style("B", GERMAN), KOREAN),
    "default": ("", odt_style("", GERMAN), KOREAN),
    "over the default": (odt_style("T", 'fo:language="en"', family="text"), odt_style("", GERMAN), BOTH),
    "template": ("", odt_style("", 'fo:language="en" style:language-asian="zh"'), BOTH),
    "template without Asian": (
        odt_style("P", parent="Standard"),
        odt_style("", NO_ASIAN) + odt_style("Standard", NO_ASIAN),
        BOTH,
    ),
    "drawings' default": ("", odt_style("", GERMAN, family="graphic"), BOTH),
}


@pytest.mark.parametrize("case", IN_WRITER)
def test_in_open_document(writer, flagged, case):
    automatic, named, expected = IN_WRITER[case]
    text = f'<text:p text:style-name="P"><text:span text:style-name="T">{TEXT}</text:span></text:p>'
    assert flagged(writer(text, automatic, f"<office:styles>{named}</office:styles>"), "a.odt") == expected


def test_a_header_s_automatic_styles_are_not_the_body_s(writer, flagged):
    paragraph = '<text:p text:style-name="P">{}</text:p>'.format
    styles = f"<office:automatic-styles>{odt_style('P', GERMAN)}</office:automatic-styles>{paragraph('untill')}"
    assert flagged(writer(paragraph("recieve"), styles=styles), "a.odt") == ["recieve"]


@pytest.mark.parametrize(
    ("level", "run", "expected"),
    [
        ("", 'lang="fr-FR"', KOREAN),
        ("", 'lang="en-US" altLang="ko-KR"', BOTH),
        ("", 'lang="ko-KR" altLang="en-US"', BOTH),
        ("", 'lang="ja-JP"', BOTH),
        ('lang="fr-FR"', "", KOREAN),
        ('noProof="1"', 'lang="en-US"', NEITHER),
        ('noProof="1"', 'noProof="0"', BOTH),
    ],
)
def test_on_a_slide(slide, flagged, level, run, expected):
    levels = f"<lstStyle><lvl2pPr><defRPr {level}/></lvl2pPr></lstStyle>"
    paragraphs = f'<p><pPr lvl="1"/><r><rPr {run}/><t>{TEXT}</t></r></p><p><r><t>untill</t></r></p>'
    assert flagged(slide(f"<txBody>{levels}{paragraphs}</txBody>"), "a.pptx") == [*expected, "untill"]


@pytest.mark.parametrize(("language", "expected"), [(1042, BOTH), (1033, BOTH), (1036, KOREAN), (0, BOTH)])
def test_in_hwpx(hangul, flagged, language, expected):
    data = hangul(f'<p styleIDRef="3"><run><t>{TEXT}</t></run></p>', f'<style id="3" langID="{language}"/>')
    assert flagged(data, "a.hwpx") == expected
