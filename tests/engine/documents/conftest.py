import io
import re

import pytest

from therapist import Candidate, Finding
from therapist.documents.reading import read_document

MISTAKES = {"recieve": "receive", "teh": "the", "직우너": "직원", "할수": "할 수", "때 부터": "때부터", "wrd": "word"}
MISTAKES |= {"dont": "don't", "untill": "until"}


def findings(text):
    """Fixed findings, so that these tests are about files and not about ranking."""
    matches = re.finditer("|".join(MISTAKES), text)
    return [Finding(m.start(), m.end(), m[0], "spelling", "", [Candidate(MISTAKES[m[0]], 1)], True) for m in matches]


@pytest.fixture
def read():
    return lambda data, name: read_document(io.BufferedReader(io.BytesIO(data)), name)


@pytest.fixture
def lines(read):
    return lambda data, name: "".join(passage.text for passage in read(data, name).passages).splitlines()


@pytest.fixture
def fixed(read):
    def fix(data, name, track=False):
        document, output = read(data, name), io.BytesIO()
        if track:
            document.track_changes()
        reported = ((passage, document.reported(passage, findings(passage.text))) for passage in document.passages)
        document.save(((passage, [each for each in found if each.confident]) for passage, found in reported), output)
        return output.getvalue()

    return fix
