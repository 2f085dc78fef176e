"""The Python examples of these pages run as they are printed."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "README.ko.md",
        "docs/architecture.md",
        "docs/documents.md",
        "docs/office.md",
        "docs/plugins.md",
        "docs/rules.md",
        "docs/sentences.md",
        "docs/hosts/hanspell.md",
        "docs/hosts/input-method.md",
    ],
)
def test_examples_run(page):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert examples
    for example in examples:
        exec(example, {"__name__": "example"})


def prose(page):
    return re.sub(r"`[^`]*`", "", page.read_text("utf-8"))


def test_links_lead_somewhere():
    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\(([^)#:]+)[)#]", prose(page))]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
