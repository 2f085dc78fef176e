"""The pages' Python examples run as they are printed, and their links lead somewhere."""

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
        "docs/english-model.md",
        "docs/english.md",
        "docs/filters.md",
        "docs/harvest.md",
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


PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("examples/*/README.md")]


def without_code(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text("utf-8"))


def links(page):
    """The file and the anchor of each link within the project."""
    found = re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", re.sub(r"`[^`]*`", "", without_code(page)))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", without_code(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    every = [(page.name, target, anchor) for page in PAGES for target, anchor in links(page)]
    assert any(anchor for *_, anchor in every)
    assert [(name, target) for name, target, _ in every if not target.exists()] == []
    assert [(name, target, anchor) for name, target, anchor in every if anchor and anchor not in anchors(target)] == []


def test_the_readme_links_every_page():
    linked = {target for target, _ in links(ROOT / "README.md")}
    assert [page.name for page in ROOT.glob("docs/**/*.md") if page.resolve() not in linked] == []
