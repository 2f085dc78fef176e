import io
import random

import pytest
from lxml import etree

from therapist import Candidate, Finding

docx = pytest.importorskip("docx")
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
# A word over two styles, a note, a text box, a table and a header.
FLAT_ODT = """<?xml version="1.0" encoding="UTF-8"?>
<office:document {namespaces} xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0"
 xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"
 xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"
 office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text">
<office:automatic-styles><style:page-layout style:name="P"/>
<style:style style:name="B" style:family="text"><style:text-properties fo:font-weight="bold"/></style:style>
</office:automatic-styles>
<office:master-styles><style:master-page style:name="Standard" style:page-layout-name="P">
<style:header><text:p>teh header</text:p></style:header></style:master-page></office:master-styles>
<office:body><office:text>
<text:p>We <text:span text:style-name="B">reci</text:span>eve<text:note text:note-class="footnote"><text:note-citation
>1</text:note-citation><text:note-body><text:p>teh note</text:p></text:note-body></text:note> 직우너</text:p>
<text:p><draw:frame text:anchor-type="paragraph" svg:width="3cm"><draw:text-box><text:p>teh box</text:p></draw:text-box
></draw:frame>teh<text:tab/>end</text:p>
<table:table><table:table-column/><table:table-row><table:table-cell><text:p>teh cell</text:p></table:table-cell>
</table:table-row></table:table>
</office:text></office:body></office:document>""".format(
    namespaces=" ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "style", "text", "table")
    )
)


@pytest.fixture(scope="module")
def with_body(saved, parts, packed):
    members = parts(saved(docx.Document()))
    body = f'<w:document xmlns:w="{W[1:-1]}"><w:body><w:p>%s</w:p></w:body></w:document>'
    return lambda xml: packed(members | {"word/document.xml": body % xml})


@pytest.fixture(scope="module")
def letter(saved):
    document = docx.Document()
    paragraph = document.add_paragraph("We ")
    paragraph.add_run("rec").bold = True
    paragraph.add_run("ieve teh\tteh 직우").italic = True
    paragraph.add_run("너")
    document.add_table(1, 1).cell(0, 0).text = "할수 있다"
    document.sections[0].footer.paragraphs[0].text = "teh footer"
    return saved(document)


def test_docx_keeps_its_formatting_and_other_parts(letter, fixed, parts):
    new = fixed(letter, "a.docx")
    document = docx.Document(io.BytesIO(new))
    runs = [(run.text, run.bold, run.italic) for run in document.paragraphs[0].runs if run.text]
    assert runs == [("We ", None, None), ("rec", True, None), ("eive the\tthe 직원", None, True)]
    assert document.tables[0].cell(0, 0).text == "할 수 있다"
    assert document.sections[0].footer.paragraphs[0].text == "the footer"
    assert list(parts(new)) == list(parts(letter))
    assert dict(parts(new).items() - parts(letter).items()).keys() == {"word/document.xml", "word/footer1.xml"}


def test_tracked_changes_can_be_accepted_or_rejected(letter, fixed, lines, parts):
    new = fixed(letter, "a.docx", track=True)
    assert lines(new, "a.docx") == lines(fixed(letter, "a.docx"), "a.docx")
    body = etree.fromstring(parts(new)["word/document.xml"])
    ids = [revision.get(f"{W}id") for revision in body.iter(f"{W}ins", f"{W}del")]
    assert len(set(ids)) == len(ids) > 6
    assert all(revision.find(f"{W}r/{W}rPr/{W}i") is not None for revision in list(body.iter(f"{W}ins"))[1:3])
    etree.strip_elements(body, f"{W}ins")
    assert "".join(body.itertext()) == "We recieve tehteh 직우너할수 있다"


def test_another_s_tracked_changes_stay(fixed, parts, with_body):
    theirs = '<w:del w:id="1"><w:r><w:delText>teh</w:delText></w:r></w:del>'
    theirs += '<w:ins w:id="2" w:author="Editor"><w:r><w:t>a teh b</w:t></w:r></w:ins>'
    body = etree.fromstring(parts(fixed(with_body(theirs), "a.docx", track=True))["word/document.xml"])
    insertions = [(one.get(f"{W}author"), "".join(t.text for t in one.iter(f"{W}t"))) for one in body.iter(f"{W}ins")]
    assert insertions == [("Editor", "a "), ("Therapist", "the"), ("Editor", " b")]


def test_fields_and_unproofed_runs_are_not_prose(lines, with_body):
    runs = "<w:r><w:instrText>teh</w:instrText></w:r><w:r><w:rPr><w:noProof/></w:rPr><w:t>teh</w:t></w:r>"
    assert lines(with_body(runs + "<!-- teh --><w:r><w:t>를</w:t></w:r>"), "a.docx") == ["\ufffc를"]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_hwpx(fixed, lines, parts, places):
    hwpx = pytest.importorskip("hwpx")
    document = hwpx.HwpxDocument.new()
    paragraph = document.add_paragraph("새 직우")
    paragraph.add_run("너 teh", bold=True)
    paragraph.add_footnote("할수 있다")
    document.add_table(1, 1).cell(0, 0).text = "그 때 부터"
    document.set_header_text("teh header")
    old = document.to_bytes()
    new = fixed(old, "a.hwpx")
    assert {"새 직원 the", "그 때부터", "the header"} <= set(lines(new, "a.hwpx"))
    assert any(line.endswith("할 수 있다") for line in lines(new, "a.hwpx"))
    reopened = hwpx.HwpxDocument.open(io.BytesIO(new))
    runs = [(run.text, run.bold) for run in reopened.paragraphs[1].runs if run.text]
    assert runs == [("새 직원", False), (" the", True)]
    assert not reopened.validate().issues
    assert dict(parts(new).items() - parts(old).items()).keys() == {"Contents/section0.xml"}
    where = {text.strip("\ufffc "): place for text, place in places(old, "a.hwpx").items()}
    assert [where[text] for text in ("할수 있다", "그 때 부터", "teh header")] == ["footnote", "table row 1", "header"]


def test_libreoffice_s_files_open_in_it_again(convert, fixed, lines, parts, places):
    (odt,), (word,) = (convert({"made.fodt": FLAT_ODT.encode()}, suffix) for suffix in ("odt", "docx"))
    assert lines(word, "a.docx").count("teh box") == 1
    assert b"teh" not in parts(fixed(word, "a.docx"))["word/document.xml"]
    expected = {"teh note": "footnote", "teh box": "text box", "teh cell": "table row 1", "teh header": "header"}
    for data, name in ((odt, "a.odt"), (word, "a.docx")):
        assert expected.items() <= {text.strip(): place for text, place in places(data, name).items()}.items()
    files = {"a.odt": fixed(odt, "a.odt"), "b.docx": fixed(word, "b.docx"), "c.docx": fixed(word, "c.docx", track=True)}
    expected = {"We receive 직원", "the note", "the box", "the\tend", "the cell", "the header"}
    reopened = convert(files, "odt")
    for data in reopened:
        assert {line.strip() for line in lines(data, "a.odt")} - {""} == expected
    assert b">Therapist<" in parts(reopened[2])["content.xml"]


def test_a_paragraph_is_under_the_nearest_heading(saved, places):
    document = docx.Document()
    document.add_paragraph("before")
    document.add_heading("Aims", 2)
    document.add_table(2, 1).cell(1, 0).text = "cell"
    document.styles.add_style("Mine", 1).base_style = document.styles["Heading 1"]
    document.add_paragraph("long " * 20, "Mine")
    for text in ("body", "제2장 총칙", "제3조(목적) 이 규정은", "제2장 총칙을 따른다."):
        document.add_paragraph(text)
    document.sections[0].footer.paragraphs[0].text = "foot"
    long = "long " * 7 + "long…"
    assert list(places(saved(document), "a.docx").values()) == [
        *("", "heading Aims", "under Aims, table row 2", f"heading {long}", f"under {long}"),
        *("heading 제2장 총칙", "under 제3조(목적)", "under 제3조(목적)", "footer"),
    ]


def test_headings_in_hwpx_and_odt(packed, places):
    shapes = (
        '<head><paraPr id="1"><heading type="OUTLINE"/></paraPr><paraPr id="2"><heading type="NONE"/></paraPr></head>'
    )
    section = '<s><p paraPrIDRef="1"><t>개요</t></p><p paraPrIDRef="2"><t>본문</t></p></s>'
    hwpx = packed({"Contents/header.xml": shapes, "Contents/section0.xml": section})
    odt = packed(
        {"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": "<d><h>개요</h><p>본문</p></d>"}
    )
    assert places(hwpx, "a.hwpx") == places(odt, "a.odt") == {"개요": "heading 개요", "본문": "under 개요"}


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "euc-kr"])
def test_only_the_corrected_letters_change_in_the_xml(fixed, parts, packed, codec):
    declaration = f"<?xml version='1.0' encoding='{codec.removesuffix('-sig').removesuffix('-be')}' ?>\r\n"
    xml = declaration + "<s  a='&#38;>'><!-- teh --><p><t>%s &apos;%s&#x21;\r\n<![CDATA[<&%s]]></t ><e></e></p>\r\n</s>"
    old = packed({"Contents/section0.xml": (xml % ("직우너", "t&#101;h", "wrd")).encode(codec)})
    new = xml % ("직원", "the", "]]>word<![CDATA[")
    assert parts(fixed(old, "a.hwpx")) == {"Contents/section0.xml": new.encode(codec)}


def test_a_corrected_hwpx_section_loses_all_its_layout(fixed, parts, packed):
    section = (
        "<s><p><t>a</t>@</p><p><t>%s</t><tbl><p><t>fine</t>@</p></tbl><hiddenComment><p>@</p></hiddenComment>@</p></s>"
    )
    laid_out = section.replace("@", "<linesegarray a='/>'/>", 1).replace("@", "<linesegarray><lineseg/></linesegarray>")
    old = packed({"Contents/section0.xml": laid_out % "fine", "Contents/section1.xml": laid_out % "teh"})
    assert parts(fixed(old, "a.hwpx")) == parts(old) | {
        "Contents/section1.xml": (section.replace("@", "") % "the").encode()
    }


def test_a_space_at_the_end_of_a_run_is_marked_to_be_kept(fixed, parts, with_body):
    new = fixed(with_body("<w:r><w:t>할</w:t></w:r><w:r><w:t>수 teh</w:t></w:r>"), "a.docx")
    assert '<w:t xml:space="preserve">할 </w:t></w:r><w:r><w:t>수 the<' in parts(new)["word/document.xml"].decode()


@pytest.mark.parametrize(
    ("typed", "intended", "why"),
    [("a\tb", "ab", "runs over a tab"), ("b\nc", "bc", "runs over"), ("a", "\x0b", "control character")],
)
def test_what_cannot_be_written_is_left_alone(read, parts, with_body, typed, intended, why):
    old = with_body("<w:r><w:t>a</w:t><w:tab/><w:t>b</w:t></w:r></w:p><w:p><w:r><w:t>c</w:t></w:r>")
    document, output = read(old, "a.docx"), io.BytesIO()
    (passage,) = document.passages
    start = passage.text.index(typed)
    found = Finding(start, start + len(typed), typed, "spelling", "", [Candidate(intended, 1)])
    document.save([(passage, [found])], output)
    assert document.left_alone == [found] and why in document.why_left_alone(found)
    assert parts(output.getvalue()) == parts(old)


@pytest.mark.parametrize("track", [False, True])
def test_any_corrections_over_any_runs_give_the_corrected_text(read, lines, parts, packed, random_findings, track):
    rng = random.Random(2)
    for _ in range(150):
        texts = ["".join(rng.choices(["a", "b", "가", " ", "&amp;", "😀"], k=rng.randint(1, 5))) for _ in range(6)]
        runs = [f'<w:r><w:rPr><w:b/><w:rPrChange w:id="{n}"/></w:rPr><w:t>{t}</w:t></w:r>' for n, t in enumerate(texts)]
        runs[2] = f'<w:ins w:id="9" w:author="Editor">{runs[2]}</w:ins>'
        body = f'<w:document xmlns:w="{W[1:-1]}"><w:p>{"".join(runs)}</w:p></w:document>'
        document, output = read(packed({"word/document.xml": body}), "a.docx"), io.BytesIO()
        if track:
            document.track_changes()
        (passage,) = document.passages
        findings = random_findings(rng, passage.text)
        document.save([(passage, findings)], output)
        assert lines(output.getvalue(), "a.docx") == document.corrected(passage, findings).splitlines()
        root = etree.fromstring(parts(output.getvalue())["word/document.xml"])
        ids = root.xpath("//@*[local-name()='id']")
        assert len(set(ids)) == len(ids)
        for insertion in root.findall(f".//{W}ins[@{W}author='Therapist']"):
            insertion.clear()
        assert not track or "".join(root.itertext()) + "\n" == passage.text


def test_xml_space_is_not_given_twice(fixed, parts, with_body):
    new = fixed(with_body('<w:r><w:t xml:space=" default">teh</w:t></w:r>'), "a.docx", track=True)
    assert "".join(etree.fromstring(parts(new)["word/document.xml"]).itertext()) == "tehthe"
