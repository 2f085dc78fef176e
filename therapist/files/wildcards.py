"""Expands wildcards in the paths of a command, which the shells of Windows leave to the program."""

import glob
import os
import sys


def paths_named(argument: str) -> list[str]:
    """The paths that `*`, `?` and `**` match, or else the argument itself. Elsewhere the shell has done this."""
    if sys.platform != "win32":
        return [argument]
    # PowerShell completes a folder to "my folder\", whose last quote then arrives as part of the name.
    argument = argument.removesuffix('"')
    if not {"*", "?"} & set(argument.removeprefix("\\\\?\\")):
        return [argument]
    matches = glob.glob(argument.replace("[", "[[]"), recursive=True)  # [공지] is a common start of a name
    # Beside an open report.docx, Word keeps ~$report.docx.
    return sorted(path for path in matches if not os.path.basename(path).startswith("~$")) or [argument]
