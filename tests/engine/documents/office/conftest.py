import io
import re
import shutil
import subprocess
import zipfile

import pytest

from therapist import Candidate, Finding

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
OPEN_DOCUMENT = "application/vnd.oasis.opendocument.text"


@pytest.fixture(scope="session")
def saved():
    def save(document):
        document.save(stream := io.BytesIO())
        return stream.getvalue()

    return save


@pytest.fixture(scope="session")
def parts():
    def unpack(data):
        with zipfile.ZipFile(io.BytesIO(data)) as opened:
            return {name: opened.read(name) for name in opened.namelist()}

    return unpack


@pytest.fixture(scope="session")
def packed():
    def pack(members):
        with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
            for name, data in members.items():
                new.writestr(name, data)
        return stream.getvalue()

    return pack


@pytest.fixture
def places(read):
    """Each paragraph's text, with where it is."""

    def find(data, name):
        document, found, offset = read(data, name), {}, 0
        for line in "".join(passage.text for passage in document.passages).split("\n")[:-1]:
            found[line] = document.where(offset)
            offset += len(line) + 1
        return found

    return find


@pytest.fixture(scope="session")
def convert(tmp_path_factory):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    folder = tmp_path_factory.mktemp("libreoffice")

    def run(files, suffix):
        for name, data in files.items():
            (folder / name).write_bytes(data)
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", "out", *files]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
        return [(folder / "out" / name).with_suffix(f".{suffix}").read_bytes() for name in files]

    return run


@pytest.fixture
def random_findings():
    """Short stretches of a text, each with other letters for it."""

    def make(rng, text):
        stretches = [found for found in re.finditer(f"[^\n]{{1,{rng.randint(1, 6)}}}", text) if rng.random() < 0.6]
        new = ["".join(rng.choices("ab가 <😀", k=rng.randint(1, 7))) for _ in stretches]
        pairs = zip(stretches, new, strict=True)
        return [Finding(*old.span(), old[0], "spelling", "", [Candidate(letters, 1)]) for old, letters in pairs]

    return make


@pytest.fixture
def word(packed):
    """A .docx file from the XML of its body, styles and settings."""

    def build(body, styles="", settings=""):
        links = "".join(f'<Relationship Id="{it}" Type="/{it}" Target="{it}.xml"/>' for it in ("styles", "settings"))
        roots = {"document": f"<w:body>{body}</w:body>", "styles": styles, "settings": settings}
        members = {f"word/{name}.xml": f'<w:{name} xmlns:w="{WORD}">{xml}</w:{name}>' for name, xml in roots.items()}
        return packed(members | {"word/_rels/document.xml.rels": f"<Relationships>{links}</Relationships>"})

    return build


@pytest.fixture
def writer(packed):
    """An .odt file from the XML of its text, its automatic styles, and its part for styles."""

    def build(text, automatic="", styles=""):
        content = f"<office:automatic-styles>{automatic}</office:automatic-styles>"
        content += f"<office:body><office:text>{text}</office:text></office:body>"
        members = {"content.xml": content, "styles.xml": styles}
        return packed({"mimetype": OPEN_DOCUMENT} | {name: f"<root>{xml}</root>" for name, xml in members.items()})

    return build


@pytest.fixture
def hangul(packed):
    """An .hwpx file from the XML of its section and header."""
    return lambda section, header="": packed(
        {"Contents/section0.xml": f"<sec>{section}</sec>", "Contents/header.xml": f"<head>{header}</head>"}
    )


@pytest.fixture
def slide(packed):
    """A .pptx file from the XML of its one slide."""
    return lambda xml: packed(
        {
            "ppt/presentation.xml": '<presentation><sldIdLst><sldId r:id="a"/></sldIdLst></presentation>',
            "ppt/_rels/presentation.xml.rels": '<R><Relationship Id="a" Type="/slide" Target="a.xml"/></R>',
            "ppt/a.xml": f"<sld>{xml}</sld>",
        }
    )


@pytest.fixture
def left(read, lines):
    """Correct each "teh". Gives the new text, and the reason for each that stays."""

    def correct(data, name):
        document, output = read(data, name), io.BytesIO()
        (passage,) = document.passages
        spans = (found.span() for found in re.finditer("teh", passage.text))
        findings = [Finding(*span, "teh", "spelling", "", [Candidate("the", 1)]) for span in spans]
        document.save([(passage, findings)], output)
        return "|".join(lines(output.getvalue(), name)), list(map(document.why_left_alone, document.left_alone))

    return correct
