"""Formats of text beside plain text, Markdown and HTML. Each module tells one format's prose from its markup."""

from therapist_plugins.formats import commit, gettext, latex, mdx, notebook, rst, subtitles

from therapist.plugin import FileFormat, hookimpl


@hookimpl
def therapist_formats() -> list[FileFormat]:
    return [rst.FORMAT, latex.FORMAT, mdx.FORMAT, notebook.FORMAT, gettext.FORMAT, commit.FORMAT, *subtitles.FORMATS]
