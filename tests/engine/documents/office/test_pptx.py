import io

import pytest

pptx = pytest.importorskip("pptx")


@pytest.fixture(scope="module")
def show(saved):
    show = pptx.Presentation()
    last, first = (show.slides.add_slide(show.slide_layouts[5]) for _ in range(2))
    first.shapes.title.text = "We "
    title = first.shapes.title.text_frame.paragraphs[0]
    for text, bold in (("rec", True), ("ieve 직우너", None)):
        run = title.add_run()
        run.text, run.font.bold = text, bold
    first.notes_slide.notes_text_frame.text = "teh note\vteh break"
    last.shapes.add_table(2, 1, 0, 0, 900_000, 900_000).table.cell(1, 0).text = "할수 있다"
    box = last.shapes.add_group_shape().shapes.add_textbox(0, 0, 900_000, 900_000)
    box.text = "teh group"
    code = box.text_frame.paragraphs[0].add_run()
    code.text = " teh"
    code.font._element.set("noProof", "1")
    order = show.element.sldIdLst
    order.append(order[0])  # the parts' names no longer give the order
    return saved(show)


def test_slides_are_read_in_the_order_of_the_show(show, places):
    assert list(places(show, "a.pptx").items()) == [
        ("We recieve 직우너", "slide 1"),
        ("teh note\u2028teh break", "slide 1, notes"),
        ("할수 있다", "slide 2, table row 2"),
        ("teh group \ufffc", "slide 2"),
    ]


def test_corrections_keep_the_formatting_and_the_other_parts(show, fixed, parts):
    new = fixed(show, "a.pptx")
    first, last = pptx.Presentation(io.BytesIO(new)).slides
    runs = [(run.text, run.font.bold) for run in first.shapes.title.text_frame.paragraphs[0].runs]
    assert runs == [("We ", None), ("rec", True), ("eive 직원", None)]
    assert first.notes_slide.notes_text_frame.text == "the note\vthe break"
    assert last.shapes[1].table.cell(1, 0).text == "할 수 있다"
    assert last.shapes[2].shapes[0].text == "the group teh"
    changed = {"ppt/slides/slide1.xml", "ppt/slides/slide2.xml", "ppt/notesSlides/notesSlide1.xml"}
    assert dict(parts(new).items() - parts(show).items()).keys() == changed


def test_libreoffice_opens_the_result(show, fixed, convert):
    (flat,) = convert({"a.pptx": fixed(show, "a.pptx")}, "fodp")
    assert all(text in flat.decode() for text in ("eive 직원", "the note", "할 수 있다", "the group"))
