import io
import random
import shutil
import subprocess
import zipfile

import pytest
from lxml import etree

from therapist import FileError
from therapist.documents import archive

docx = pytest.importorskip("docx")
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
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


def saved(document):
    document.save(stream := io.BytesIO())
    return stream.getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def packed(members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        for name, data in members.items():
            new.writestr(name, data)
    return stream.getvalue()


def with_body(xml):
    members = parts(saved(docx.Document()))
    members["word/document.xml"] = f'<w:document xmlns:w="{W[1:-1]}"><w:body><w:p>{xml}</w:p></w:body></w:document>'
    return packed(members)


@pytest.fixture(scope="module")
def letter():
    document = docx.Document()
    paragraph = document.add_paragraph("We ")
    paragraph.add_run("rec").bold = True
    paragraph.add_run("ieve teh\tteh 직우").italic = True
    paragraph.add_run("너")
    document.add_table(1, 1).cell(0, 0).text = "할수 있다"
    document.sections[0].footer.paragraphs[0].text = "teh footer"
    return saved(document)


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    folder = tmp_path_factory.mktemp("libreoffice")

    def run(files, suffix):
        for name, data in files.items():
            (folder / name).write_bytes(data)
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", "out", *files]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
        return [(folder / "out" / name).with_suffix(f".{suffix}").read_bytes() for name in files]

    return run


def test_docx_keeps_its_formatting_and_other_parts(letter, fixed):
    new = fixed(letter, "a.docx")
    document = docx.Document(io.BytesIO(new))
    runs = [(run.text, run.bold, run.italic) for run in document.paragraphs[0].runs if run.text]
    assert runs == [("We ", None, None), ("rec", True, None), ("eive the\tthe 직원", None, True)]
    assert document.tables[0].cell(0, 0).text == "할 수 있다"
    assert document.sections[0].footer.paragraphs[0].text == "the footer"
    assert list(parts(new)) == list(parts(letter))
    assert dict(parts(new).items() - parts(letter).items()).keys() == {"word/document.xml", "word/footer1.xml"}


def test_tracked_changes_can_be_accepted_or_rejected(letter, fixed, lines):
    new = fixed(letter, "a.docx", track=True)
    assert lines(new, "a.docx") == lines(fixed(letter, "a.docx"), "a.docx")
    body = etree.fromstring(parts(new)["word/document.xml"])
    ids = [revision.get(f"{W}id") for revision in body.iter(f"{W}ins", f"{W}del")]
    assert len(set(ids)) == len(ids) > 6
    assert all(revision.find(f"{W}r/{W}rPr/{W}i") is not None for revision in list(body.iter(f"{W}ins"))[1:3])
    etree.strip_elements(body, f"{W}ins")
    assert "".join(body.itertext()) == "We recieve tehteh 직우너할수 있다"


def test_another_s_tracked_changes_stay(fixed, lines):
    theirs = '<w:del w:id="1"><w:r><w:delText>teh</w:delText></w:r></w:del>'
    theirs += '<w:ins w:id="2" w:author="Editor"><w:r><w:t>a teh b</w:t></w:r></w:ins>'
    body = etree.fromstring(parts(fixed(with_body(theirs), "a.docx", track=True))["word/document.xml"])
    insertions = [(one.get(f"{W}author"), "".join(t.text for t in one.iter(f"{W}t"))) for one in body.iter(f"{W}ins")]
    assert insertions == [("Editor", "a "), ("Therapist", "the"), ("Editor", " b")]


def test_fields_and_unproofed_runs_are_not_prose(lines):
    runs = "<w:r><w:instrText>teh</w:instrText></w:r><w:r><w:rPr><w:noProof/></w:rPr><w:t>teh</w:t></w:r>"
    assert lines(with_body(runs + "<!-- teh --><w:r><w:t>를</w:t></w:r>"), "a.docx") == ["\ufffc를"]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_hwpx(fixed, lines):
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


@needs_libreoffice
def test_libreoffice_s_files_open_in_it_again(convert, fixed, lines):
    (odt,), (word,) = (convert({"made.fodt": FLAT_ODT.encode()}, suffix) for suffix in ("odt", "docx"))
    assert lines(word, "a.docx").count("teh box") == 1
    assert b"teh" not in parts(fixed(word, "a.docx"))["word/document.xml"]
    files = {"a.odt": fixed(odt, "a.odt"), "b.docx": fixed(word, "b.docx"), "c.docx": fixed(word, "c.docx", track=True)}
    expected = {"We receive 직원", "the note", "the box", "the\tend", "the cell", "the header"}
    reopened = convert(files, "odt")
    for data in reopened:
        assert {line.strip() for line in lines(data, "a.odt")} - {""} == expected
    assert b">Therapist<" in parts(reopened[2])["content.xml"]


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.hwp", b"\xd0\xcf\x11\xe0" + bytes(99) + b"HWP Document File", "save it as .hwpx"),
        ("a.doc", b"\xd0\xcf\x11\xe0" + bytes(99), "save it as .docx"),
        ("a.docx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "without the password"),
        ("a.odt", packed({"META-INF/manifest.xml": "<manifest:encryption-data/>"}), "without the password"),
        ("a.docx", b"PK\x03\x04 cut short", "is damaged.*save it again"),
        ("a.hwpx", packed({"other": ""}), "is damaged"),
        ("a.hwpx", packed({"Contents/section0.xml": "<p>"}), "is damaged .Contents/section0.xml"),
        ("a.hwpx", packed({"Contents/section0.xml": '<!DOCTYPE p [<!ENTITY a "b">]><p>&a;</p>'}), "not expanded"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_cannot_be_read_say_what_to_do(read, name, data, message):
    with pytest.raises(FileError, match=f"{name}: .*{message}"):
        read(data, name)


@pytest.mark.parametrize("limit", ["LARGEST_UNPACKED", "LARGEST_XML", "MOST_PARTS"])
def test_limits(letter, read, monkeypatch, limit):
    monkeypatch.setattr(archive, limit, 5)
    with pytest.raises(FileError, match="more than the limit"):
        read(letter, "a.docx")


def test_a_damaged_archive_is_read_or_refused(fixed):
    rng, refused = random.Random(1), 0
    whole = packed({"Contents/section0.xml": "<s><p><t>teh</t></p></s>", "한글.png": "picture"})
    for _ in range(3000):
        data = bytearray(whole)
        data[rng.randrange(len(data))] = rng.randrange(256)
        try:
            assert b"the" in parts(fixed(bytes(data), "a.hwpx"))["Contents/section0.xml"]
        except FileError:
            refused += 1
    assert 100 < refused < 2900
