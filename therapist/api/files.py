"""Reading text in any encoding, writing it safely, and working through many files."""

from therapist.files.atomic import creating, replacing, write_bytes
from therapist.files.decoding import decode, encoded, opened, read_blocks, read_lines, read_text, read_whole
from therapist.files.encodings import BinaryFileError, Encoding, codec_named
from therapist.files.parallel import ordered_map
from therapist.files.progress import progress
from therapist.files.walking import walk
from therapist.files.wildcards import paths_named
from therapist.lexicon.cache import watching_builds

__all__ = [
    "BinaryFileError",
    "Encoding",
    "codec_named",
    "creating",
    "decode",
    "encoded",
    "opened",
    "ordered_map",
    "paths_named",
    "progress",
    "read_blocks",
    "read_lines",
    "read_text",
    "read_whole",
    "replacing",
    "walk",
    "watching_builds",
    "write_bytes",
]
