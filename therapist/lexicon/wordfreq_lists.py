"""The lists of the wordfreq package, read from its files: importing it takes longer than reading one."""

import gzip
from importlib.util import find_spec
from pathlib import Path


def wordfreq_lists() -> dict[str, Path]:
    """The largest list of each language, by its code."""
    spec = find_spec("wordfreq")
    folder = Path(spec.origin).parent / "data" if spec and spec.origin else None
    paths = [path for size in ("small", "large") for path in folder.glob(f"{size}_*.msgpack.gz")] if folder else []
    return {path.name.partition(".")[0].partition("_")[2]: path for path in paths}


def wordfreq_bands(code: str) -> list[tuple[float, list[str]]]:
    """Each frequency and its words, the commonest first. The bands are a hundredth of a power of ten apart."""
    import msgpack

    _header, *bands = msgpack.unpackb(gzip.decompress(wordfreq_lists()[code].read_bytes()))
    return [(10 ** (-number / 100), words) for number, words in enumerate(bands)]
