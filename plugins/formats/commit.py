"""The message of a commit, a merge or a tag, in the file that git hands to an editor or a hook."""

import re

from therapist.plugin import FileFormat, Marked, as_break, as_word, laid_over

FILES = ("commit_editmsg", "merge_msg", "tag_editmsg", "squash_msg", "notes_editmsg", "edit_description")
END = re.compile(r"^(?:(?P<comment>\S++) -{8,} >8 -{8,}|diff --(?:git|cc|combined) |-----BEGIN [A-Z ]+-----)", re.M)
# git's own comment has a line with nothing but the sign, which `core.commentChar` may have changed.
BARE_SIGN = re.compile(r"^([;@!$%^&|:])\r?$", re.M)
# In the next patterns, a comment's line is filled with \0. It neither begins a paragraph nor ends one.
PARAGRAPH = re.compile(r"^(?!\0)(?:[^\S\n]*+\S.*+\n?)++", re.M)
TRAILER = re.compile(r"^(?:[A-Za-z][\w-]*+ ?:[ \t]|\(cherry picked from commit ).*+(?:\n[ \t\0].*+)*+", re.M)
# A token with a hyphen is a trailer's wherever it stands.
SURE_TRAILER = re.compile(
    r"^(?:[A-Z][A-Za-z]*+(?:-[A-Za-z]++)++|Cc|(?i:[a-z-]++(?<=-by))): .*+(?:\n[ \t\0].*+)*+", re.M
)
QUOTED = re.compile(
    r"""^```(?s:.*?)(?:^```|\Z) | `[^`\n]++` | ^(?:\t|[ ]{4}|>).*+
      # What git writes names a branch or another commit, and `rebase --autosquash` finds that by its subject.
      | \A[\s\0]*+(?:(?:fixup|squash|amend)!|Revert[ ]"|Reapply[ ]").*+
      | \A[\s\0]*+Merge[ ](?:[\w-]++[ ])?(?:branch|tag|commit|request).*+
      | \A[\s\0]*+[a-z][\w./-]*+(?:\([^()\n]*+\))?!?:(?=[ ])  # the kind and scope of a change""",
    re.VERBOSE | re.M,
)


def _mark(source: str, name: str) -> Marked:
    end = END.search(source)
    message = source[: end.start() if end else None]
    signs = {"#", end and end["comment"] or "#", *BARE_SIGN.findall(message)}
    comments = list(re.finditer(f"(?m)^(?:{'|'.join(map(re.escape, signs))}).*", message))
    text = laid_over(message, ((found.start(), re.sub(r"[^\r]", "\0", found[0])) for found in comments))
    marks = QUOTED.sub(lambda found: as_word(found[0]), text)
    marks = laid_over(marks, ((start, as_word(text[start:end])) for start, end in _trailers(text)))
    marks = laid_over(marks, ((found.start(), as_break(found[0])) for found in comments))
    return Marked(marks + as_break(source[len(message) :]))


def _trailers(text: str) -> list[tuple[int, int]]:
    """The subject is never one. The last paragraph is read as git reads it."""
    body = list(PARAGRAPH.finditer(text))[1:]
    spans = [found.span() for each in body[:-1] for found in SURE_TRAILER.finditer(text, *each.span())]
    for last in body[-1:]:
        lines = list(TRAILER.finditer(text, *last.span()))
        if SURE_TRAILER.search(last[0]) or sum(line[0].count("\n") + 1 for line in lines) > last[0].strip().count("\n"):
            spans += [line.span() for line in lines]
    return spans


FORMAT = FileFormat("commit", FILES, _mark)
