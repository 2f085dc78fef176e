"""How the tables of spacing and grammar name morphemes: TAG, form/TAG, or * for any."""

from therapist.plugin import Row

from .analysis import Morpheme
from .hangul import FINAL_LETTERS

ANY = "*"
# The Sejong tags, with Kiwi's additions.
TAGS = (
    "NNG NNP NNB NR NP VV VA VX VCP VCN MM MAG MAJ IC JKS JKC JKG JKO JKB JKV JKQ JX JC EP EF EC ETN ETM "
    "XPN XSN XSV XSA XSM XR SF SP SS SSO SSC SE SO SW SL SH SN SB UN Z_CODA Z_SIOT "
    "W_URL W_EMAIL W_HASHTAG W_MENTION W_SERIAL W_EMOJI"
)


def patterns(row: Row, column: str, longest: int) -> frozenset[tuple[str, ...]]:
    """The alternatives in a cell. Each is a run of morphemes, written with + between them."""
    runs = frozenset(tuple(alternative.split("+")) for alternative in row[column].split())
    if not runs:
        raise row.error(column, f"write a tag, form/TAG, or {ANY} for any morpheme")
    if max(map(len, runs)) > longest:
        raise row.error(column, f"a run of morphemes here may have {longest} at most")
    for name in (name for run in runs for name in run):
        if name != ANY and name.rpartition("/")[2] not in TAGS.split():
            raise row.error(column, f"{name} has no tag that Kiwi gives; they are {TAGS}")
    return runs


def single_patterns(row: Row, column: str) -> frozenset[str]:
    return frozenset(name for (name,) in patterns(row, column, 1))


def label(morpheme: Morpheme) -> str:
    """form/TAG, with a bare final as it is typed (ㄹ/ETM)."""
    return f"{morpheme.form.translate(FINAL_LETTERS)}/{morpheme.tag}"


def fits(name: str, labelled: str) -> bool:
    return name in (ANY, labelled, labelled.rpartition("/")[2])
