"""Peak memory of correcting office files that are just under the limits, with both languages loaded.

python benchmarks/office_memory.py [--megabytes 63] [SHAPE ...]

Each file is read and saved with a correction in every paragraph. The corrector checks only two sentences: its own
memory does not grow with the text, and checking all would take many minutes. --whole runs `therapist fix --write`.
"""

import argparse
import os
import re
import runpy
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

SENTENCE = "We recieve the report of the 직우너 every week."
LINKS = '<Relationships><Relationship Id="a" Type="/{}" Target="a.xml"/>{}</Relationships>'
WORKBOOK = {
    "xl/workbook.xml": '<workbook><sheets><sheet name="Sheet1" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": LINKS.format(
        "worksheet", '<Relationship Id="b" Type="/sharedStrings" Target="b.xml"/>'
    ),
}
SHOW = {
    "ppt/presentation.xml": '<presentation><sldIdLst><sldId r:id="a"/></sldIdLst></presentation>',
    "ppt/_rels/presentation.xml.rels": LINKS.format("slide", ""),
}
RUN = f"<w:r><w:rPr><w:b/></w:rPr><w:t>{SENTENCE}</w:t></w:r>"
CELL = f"<tr><tc><p><run><t>{SENTENCE}</t></run><linesegarray/></p></tc></tr>"
# Each shape, whose name begins with its suffix: its small parts, and the parts that are filled by repeating a unit.
SHAPES = {
    "docx": ({}, {"word/document.xml": f"<w:p>{RUN}</w:p>"}),
    "docx-tracked": ({}, {"word/document.xml": f"<w:p>{RUN}</w:p>"}),
    "docx-pictures": ({}, {"word/document.xml": f"<w:p>{RUN}</w:p>"}),
    "docx-long-paragraphs": ({}, {"word/document.xml": f"<w:p>{RUN * 80_000}</w:p>"}),
    "hwpx-long-tables": ({}, {"Contents/section0.xml": f"<p><tbl>{CELL * 60_000}</tbl></p>"}),
    "odt": ({"mimetype": "application/vnd.oasis.opendocument.text"}, {"content.xml": f"<p>{SENTENCE}</p>"}),
    "pptx": (SHOW, {"ppt/a.xml": f"<a:p><a:r><a:t>{SENTENCE}</a:t></a:r></a:p>"}),
    "xlsx": (
        WORKBOOK,
        {"xl/a.xml": '<row><c t="s"><v>NUMBER</v></c></row>', "xl/b.xml": f"<si><t>{SENTENCE} NUMBER</t></si>"},
    ),
    "hwp": ({}, {}),
}
PICTURE_MEGABYTES = 250


def build(shape: str, path: Path, size: int) -> None:
    small, filled = SHAPES[shape]
    if shape == "hwp":
        builder = runpy.run_path(str(Path(__file__).parents[1] / "tests/engine/documents/office/test_hwp.py"))
        unit = builder["paragraph"](SENTENCE)
        path.write_bytes(builder["hwp"](unit * (size // len(unit))))
        return
    count = size // sum(len(unit.encode()) for unit in filled.values())
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in small.items():
            archive.writestr(name, text)
        for name, unit in filled.items():
            archive.writestr(
                name, "".join(["<root>", *(unit.replace("NUMBER", str(n)) for n in range(count)), "</root>"])
            )
        for number in range(PICTURE_MEGABYTES if shape == "docx-pictures" else 0):
            archive.writestr(f"word/media/{number}.png", os.urandom(1 << 20), zipfile.ZIP_STORED)


def correct(shape: str, path: Path) -> None:
    from therapist import Candidate, Finding, Therapist
    from therapist.api.documents import read_document

    therapist = Therapist()
    therapist.check(f"{SENTENCE}\n할수 있다고 생각햇다.")
    if shape == "none":
        return
    with path.open("rb") as stream, tempfile.TemporaryFile() as output:
        document = read_document(stream, str(path))
        if shape == "docx-tracked":
            document.track_changes()

        def findings(text: str) -> list[Finding]:
            spans = (found.span() for found in re.finditer("recieve", text))
            return [Finding(*span, "recieve", "spelling", "", [Candidate("receive", 1)]) for span in spans]

        document.save(((passage, findings(passage.text)) for passage in document.passages), output)
    assert not document.left_alone


def measured(*arguments: object) -> tuple[float, float]:
    """The peak megabytes and the CPU seconds of a Python process."""
    child = subprocess.Popen([sys.executable, *map(str, arguments)])
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(f"{arguments} ended with status {child.returncode}")
    return usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shapes", nargs="*", metavar="SHAPE", help=f"none, {', '.join(SHAPES)}")
    parser.add_argument("--megabytes", type=int, default=63, help="of the parts that hold text, unpacked")
    parser.add_argument("--whole", action="store_true", help="check all the text")
    parser.add_argument("--build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--correct", type=Path, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.build:
        return build(args.shapes[0], args.build, args.megabytes << 20)
    if args.correct:
        return correct(args.shapes[0], args.correct)
    print("shape\tpeak MB\tCPU s")
    for shape in args.shapes or ["none", *SHAPES]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / f"a.{shape.partition('-')[0]}"
            if shape != "none":  # in a child, for a process's peak starts at its parent's size
                measured(__file__, shape, "--megabytes", args.megabytes, "--build", path)
            whole = ["-m", "therapist", "fix", "--write", path, *["--track-changes"] * (shape == "docx-tracked")]
            peak, seconds = measured(*whole if args.whole and shape != "none" else [__file__, shape, "--correct", path])
        print(f"{shape}\t{peak:.0f}\t{seconds:.0f}", flush=True)
    return None


if __name__ == "__main__":
    main()
