"""Objects in the line, fields and controls: what takes room, what is not read, and what is read but stays."""

import pytest

from therapist.documents.office.marks import BOUND, IN_FORM, LISTED, LOCKED, UNDER_RUBY
from therapist.documents.office.pptx import ANIMATED


def run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def field(code, result=None, data=""):
    step = '<w:r><w:fldChar w:fldCharType="{}">{}</w:fldChar></w:r>'.format
    code = "".join(f"<w:r><w:instrText>{part}</w:instrText></w:r>" for part in (code[:3], code[3:]))
    return step("begin", data) + code + ("" if result is None else step("separate", "") + result) + step("end", "")


def control(properties, content=None):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content or run('teh')}</w:sdtContent></w:sdt>"


DEFAULT = '<w:ffData><w:textInput><w:default w:val="teh name"/></w:textInput></w:ffData>'
IN_WORD = {
    "citation": (field(" ADDIN ZOTERO_ITEM {}", run("(teh ") + run("book)")), "￼ ￼", []),
    "simple field": (f'<w:fldSimple w:instr=" TITLE ">{run("teh")}</w:fldSimple>', "￼", []),
    "empty simple field": ('<w:fldSimple w:instr="PAGE"/>', "￼", []),
    "list field": (field(" FORMDROPDOWN "), "￼", []),
    "circled letter": (field(r" eq \o\ac(○,가)"), "￼", []),
    "index entry": (field(' XE "teh"'), "", []),
    "link": (field(' hyperlink "a.html"', run("teh")), "the", []),
    "link in contents": (field("TOC", field("HYPERLINK", run("teh")) + run("teh")), "￼", []),
    "page in a link": (field("HYPERLINK", field("PAGEREF", run("teh")) + run(" teh")), "￼ the", []),
    "filled form": (field("FORMTEXT", run("teh"), DEFAULT), "teh", [IN_FORM]),
    "form's default": (field("FORMTEXT", run("teh name"), DEFAULT), "￼", []),
    "blank form": (field("FORMTEXT", run("\u2002") * 5), "￼", []),
    "old picture": ('<w:r><w:pict><v:shape style="width:9pt"/></w:pict></w:r>', "￼", []),
    "floating picture": ('<w:r><w:pict><v:shapetype/><v:shape style="position:absolute"/></w:pict></w:r>', "", []),
    "page number": ("<w:r><w:pgNum/></w:r>", "￼", []),
    "ruby": (
        f"<w:r><w:ruby><w:rt>{run('x')}</w:rt><w:rubyBase>{run('teh')}</w:rubyBase></w:ruby></w:r>",
        "teh",
        [UNDER_RUBY],
    ),
    "control": (control('<w:lock w:val="sdtLocked"/><w:text/>'), "the", []),
    "bound": (control("<w15:dataBinding/>"), "teh", [BOUND]),
    "locked": (control('<w:lock w:val="contentLocked"/>', control("")), "teh", [LOCKED]),
    "list": (control("<w:comboBox/>"), "teh", [LISTED]),
    "placeholder": (control("<w:showingPlcHdr/>"), "￼", []),
    "filled placeholder": (control('<w:showingPlcHdr w:val="0"/>'), "the", []),
    "date": (control("<w:date/>"), "￼", []),
}


@pytest.mark.parametrize("kind", IN_WORD)
def test_in_word(word, left, kind):
    xml, text, reasons = IN_WORD[kind]
    assert left(word(f"<w:p>{run('teh [')}{xml}{run('] teh')}</w:p>"), "a.docx") == (f"the [{text}] the", reasons)


def test_a_field_and_a_control_may_hold_paragraphs(word, left):
    contents = field("TOC", f"{run('teh')}</w:p><w:p>{run('teh')}")
    body = f"<w:p>{contents}{run(' teh')}</w:p>" + control("<w:dataBinding/>", f"<w:p>{run('teh')}</w:p>")
    assert left(word(body), "a.docx") == ("￼ the|teh", [BOUND])


@pytest.mark.parametrize(
    ("edit", "enforced", "expected"),
    [("readOnly", 1, "teh the teh teh"), ("forms", 1, "teh teh teh the"), ("readOnly", 0, "the the the the")],
)
def test_a_protected_document_changes_only_where_it_allows(word, left, edit, enforced, expected):
    body = f'{run("teh ")}<w:permStart w:id="1"/>{run("teh ")}<w:permEnd w:id="1"/>{run("teh ")}{control("")}'
    settings = f'<w:documentProtection w:edit="{edit}" w:enforcement="{enforced}"/>'
    assert left(word(f"<w:p>{body}</w:p>", settings=settings), "a.docx") == (expected, [LOCKED] * expected.count("teh"))


def between(tag, attributes):
    return f"<{tag}-start {attributes}/>teh<{tag}-end {attributes}/>"


def content_control(attributes):
    return f"<loext:content-control {attributes}><text:span>teh</text:span></loext:content-control>"


IN_WRITER = {
    "citation": (between("text:reference-mark", 'text:name="ZOTERO_ITEM CSL_CITATION {}"'), "￼", []),
    "target of a reference": (between("text:reference-mark", 'text:name="aims"'), "the", []),
    "meta field": ("<text:meta-field><text:span>teh</text:span></text:meta-field>", "￼", []),
    "empty list": ("<text:drop-down/>", "￼", []),
    "box to tick": ("<field:fieldmark/>", "￼", []),
    "form": (between("field:fieldmark", 'field:type="vnd.oasis.opendocument.field.FORMTEXT"'), "teh", [IN_FORM]),
    "Word's field": (between("field:fieldmark", 'field:type="vnd.oasis.opendocument.field.UNHANDLED"'), "￼", []),
    "ruby": (
        "<text:ruby><text:ruby-base>teh</text:ruby-base><text:ruby-text>x</text:ruby-text></text:ruby>",
        "teh",
        [UNDER_RUBY],
    ),
    "control": ("<loext:content-control>teh</loext:content-control>", "the", []),
    "placeholder": (content_control('loext:showing-place-holder="true"'), "￼", []),
    "list": ("<loext:content-control><loext:list-item/>teh</loext:content-control>", "teh", [LISTED]),
    "locked": (content_control('loext:lock="sdtContentLocked"'), "teh", [LOCKED]),
}


@pytest.mark.parametrize("kind", IN_WRITER)
def test_in_open_document(writer, left, kind):
    xml, text, reasons = IN_WRITER[kind]
    assert left(writer(f"<text:p>teh [{xml}] teh</text:p>"), "a.odt") == (f"the [{text}] the", reasons)


@pytest.mark.parametrize(
    ("around", "text", "reasons"),
    [
        ("<text:index-body>%s</text:index-body>", "", []),
        ('<text:section text:name="ZOTERO_BIBL {}">%s</text:section>', "", []),
        ('<table:table-cell table:formula="A1">%s</table:table-cell>', "", []),
        ('<text:section text:name="Aims">%s</text:section>', "the|", []),
        ('<text:section text:protected="true">%s</text:section>', "teh|", [LOCKED]),
        ("<text:section><text:section-source/>%s</text:section>", "teh|", [BOUND]),
        ('<table:table-cell table:protected="true">%s</table:table-cell>', "teh|", [LOCKED]),
        ('<table:table-cell office:string-value="teh">%s</table:table-cell>', "teh|", [BOUND]),
    ],
)
def test_sections_and_cells_in_open_document(writer, left, around, text, reasons):
    paragraph = "<text:p>teh</text:p>"
    assert left(writer(around % paragraph + paragraph), "a.odt") == (f"{text}the", reasons)


def hangul_field(kind, text, inside=""):
    return f'<ctrl><fieldBegin type="{kind}">{inside}</fieldBegin></ctrl><t>{text}</t><ctrl><fieldEnd/></ctrl>'


def parameter(name, text):
    return f'<parameters><stringParam name="{name}">{text}</stringParam></parameters>'


COMMAND = parameter("Command", "Clickhere:set:50:Direction:wstring:7:teh &amp; b HelpState:wstring:0:  ")
IN_HANGUL = {
    "ruby": ("<dutmal><mainText>teh</mainText><subText>x</subText></dutmal>", "￼"),
    "circled letter": ('<compose composeText="가"/>', "￼"),
    "picture": ('<pic><pos treatAsChar="1"/></pic>', "￼"),
    "button": ('<checkBtn caption="teh"><pos treatAsChar="true"/></checkBtn>', "￼"),
    "floating picture": ('<pic><pos treatAsChar="0"/></pic>', ""),
    "reference": (hangul_field("CROSSREF", "teh"), "￼"),
    "link": (hangul_field("HYPERLINK", "teh", parameter("Command", "teh")), "the"),
    "memo": (hangul_field("MEMO", "teh", "<subList><p><t>teh memo</t></p></subList>"), "the"),
    "guide": (hangul_field("CLICK_HERE", "teh &amp; b", COMMAND), "￼"),
    "guide by name": (hangul_field("CLICK_HERE", "teh", parameter("Direction", "teh")), "￼"),
    "filled": (hangul_field("CLICK_HERE", "teh", COMMAND), "the"),
    "empty": (hangul_field("CLICK_HERE", "", COMMAND), "￼"),
}


@pytest.mark.parametrize("kind", IN_HANGUL)
def test_in_hwpx(hangul, left, kind):
    xml, text = IN_HANGUL[kind]
    assert left(hangul(f"<p><run><t>teh [</t>{xml}<t>] teh</t></run></p>"), "a.hwpx") == (f"the [{text}] the", [])


def test_a_protected_cell_in_hwpx_stays(hangul, left):
    cells = "".join(f'<tc protect="{protect}"><p><t>teh</t></p></tc>' for protect in (1, 0))
    assert left(hangul(f"<p><tbl>{cells}</tbl></p>"), "a.hwpx") == ("teh|the", [LOCKED])


def test_locked_and_counted_text_on_a_slide_stays(slide, left):
    shape = '<sp><cNvPr id="{}"/>{}<txBody><p><r><t>teh</t></r></p></txBody></sp>'.format
    timing = '<timing><spTgt spid="2"><txEl><charRg st="0" end="3"/></txEl></spTgt></timing>'
    data = slide(shape(1, '<spLocks noTextEdit="1"/>') + shape(2, "") + shape(3, '<spLocks noGrp="1"/>') + timing)
    assert left(data, "a.pptx") == ("teh|teh|the", [LOCKED, ANIMATED])
