"""Documents that track their changes, or hold someone's."""

import pytest
from lxml import etree

from therapist.documents.office.marks import REVISED

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
RUN = "<w:r><w:t>a teh b</w:t></w:r>"
FLAT_ODT = """<?xml version="1.0" encoding="UTF-8"?>
<office:document {namespaces} xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"
 office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text">
<office:automatic-styles><style:page-layout style:name="P"/>
<style:style style:name="B" style:family="text"><style:text-properties fo:font-weight="bold"/></style:style>
</office:automatic-styles>
<office:master-styles><style:master-page style:name="Standard" style:page-layout-name="P">
<style:header><text:p>wrd above</text:p></style:header></style:master-page></office:master-styles>
<office:body><office:text><text:tracked-changes text:track-changes="true"/>
<text:p>We <text:span text:style-name="B">recieve</text:span> 그 때 부터</text:p>
</office:text></office:body></office:document>""".format(
    namespaces=" ".join(
        f'xmlns:{it}="urn:oasis:names:tc:opendocument:xmlns:{it}:1.0"' for it in ("office", "style", "text")
    )
)


def revisions(xml):
    found = etree.fromstring(xml).iter(f"{W}ins", f"{W}del")
    return [(each.tag.removeprefix(W), each.get(f"{W}author"), "".join(each.itertext())) for each in found]


@pytest.mark.parametrize(
    ("settings", "is_tracked"),
    [
        ("<w:trackRevisions/>", True),
        ('<w:documentProtection w:edit="trackedChanges" w:enforcement="1"/>', True),
        ('<w:trackRevisions w:val="false"/>', False),
    ],
)
def test_a_docx_that_tracks_changes_gets_them_tracked(word, fixed, lines, parts, settings, is_tracked):
    new = fixed(word(f"<w:p>{RUN}</w:p>", settings=settings), "a.docx")
    assert lines(new, "a.docx") == ["a the b"]
    expected = [("del", "Therapist", "teh"), ("ins", "Therapist", "the")]
    assert revisions(parts(new)["word/document.xml"]) == expected * is_tracked


def test_a_correction_in_another_s_insertion_is_never_theirs(word, fixed, lines, parts):
    new = fixed(word(f'<w:p><w:ins w:id="1" w:author="Jo">{RUN}</w:ins></w:p><w:p>{RUN}</w:p>'), "a.docx")
    assert lines(new, "a.docx") == ["a the b"] * 2
    assert revisions(parts(new)["word/document.xml"]) == [
        *(("ins", "Jo", "a teh"), ("del", "Therapist", "teh"), ("ins", "Therapist", "the"), ("ins", "Jo", " b"))
    ]


def test_new_letters_have_no_part_in_another_s_change_of_format(word, fixed, parts):
    properties = '<w:rPr><w:b/><w:rPrChange w:id="1" w:author="Jo"><w:rPr/></w:rPrChange></w:rPr>'
    new = fixed(word(f"<w:p><w:r>{properties}<w:t>teh</w:t></w:r></w:p>"), "a.docx", track=True)
    inserted = etree.fromstring(parts(new)["word/document.xml"]).find(f".//{W}ins/{W}r/{W}rPr")
    assert [child.tag for child in inserted] == [f"{W}b"]


def test_libreoffice_reads_the_changes_tracked_in_an_odt(convert, fixed, lines, parts):
    (old,) = convert({"tracking.fodt": FLAT_ODT.encode()}, "odt")
    new = fixed(old, "a.odt")
    assert lines(new, "a.odt") == ["We receive 그 때부터", "word above"]
    members = parts(convert({"tracked.odt": new}, "docx")[0])
    body, header = members["word/document.xml"], next(xml for xml in members.values() if b"above" in xml)
    assert {each[1] for each in revisions(body) + revisions(header)} == {"Therapist"}
    assert [each[::2] for each in revisions(body) + revisions(header)] == [
        *(
            ("del", "recieve"),
            ("ins", "receive"),
            ("del", "때 부터"),
            ("ins", "때부터"),
            ("del", "wrd"),
            ("ins", "word"),
        )
    ]
    assert etree.fromstring(body).find(f".//{W}del/{W}r/{W}rPr/{W}b") is not None


@pytest.mark.parametrize(
    "start",
    [
        "",
        "<office:forms/>",
        '<text:tracked-changes text:track-changes="false"></text:tracked-changes>',
        "<text:tracked-changes/>",
    ],
)
def test_an_odt_has_one_list_of_changes_and_no_name_twice(writer, fixed, lines, parts, packed, start):
    members = parts(fixed(writer(f"{start}<text:p>teh WRD</text:p>"), "a.odt", track=True))
    members["content.xml"] = members["content.xml"].replace(b"WRD", b"wrd")
    new = fixed(packed(members), "a.odt", track=True)
    assert lines(new, "a.odt") == ["the word"]
    xml = parts(new)["content.xml"].decode()
    assert xml.count("<text:tracked-changes") == 1 and xml.find("forms") < xml.index("tracked-changes")
    assert [xml.count(f'xml:id="therapist{number}"') for number in range(1, 6)] == [1, 1, 1, 1, 0]


def test_another_s_insertion_in_an_odt_stays(writer, left):
    text = '<text:tracked-changes text:track-changes="false"/><text:p>teh <text:change-start text:change-id="a"/>teh'
    text += '</text:p><text:p>teh<text:change-end text:change-id="a"/> teh</text:p>'
    assert left(writer(text), "a.odt") == ("the teh|teh the", [REVISED] * 2)


def test_a_drawing_in_an_odt_that_tracks_changes_stays(writer, left):
    shapes = "".join(f"<draw:{tag}><text:p>teh</text:p></draw:{tag}>" for tag in ("custom-shape", "text-box"))
    text, (reason,) = left(writer(f"<text:tracked-changes/><text:p>{shapes}</text:p>"), "a.odt")
    assert text == "teh|the" and "drawing" in reason


def test_nothing_is_written_untracked_or_as_another_s_in_hwpx(hangul, left):
    section = "<p><t>teh <insertBegin/>teh<insertEnd/> teh</t></p>"
    assert left(hangul(section, '<trackchageConfig flags="56"/>'), "a.hwpx") == ("the teh the", [REVISED])
    text, reasons = left(hangul(section, '<trackchageConfig flags="57"/>'), "a.hwpx")
    assert text == "teh teh teh" and "tracks its changes" in reasons[0]
