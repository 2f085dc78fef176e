"""Reading, editing and saving tables, and files of pairs."""

from therapist.contracts.faults import Fault, refusal
from therapist.files.tables import GENERATED, SUFFIXES, table_files, table_name
from therapist.released.tables import NOW_RULES
from therapist.search.searcher import unnamed_therapy
from therapist.tables.grid import FORMULA, MOST_BYTES
from therapist.tables.keyboards import TABLE
from therapist.tables.pairs import Pair, parse_pairs, read_pairs
from therapist.tables.rules import COLUMNS, REQUIRED
from therapist.tables.saving import ChangedMeanwhile, copy_table, edited_bytes, save_table, table_bytes
from therapist.tables.sheets import read_bytes
from therapist.tables.table import MARK, Table, parse_table

__all__ = [
    "COLUMNS",
    "ChangedMeanwhile",
    "FORMULA",
    "Fault",
    "GENERATED",
    "MARK",
    "MOST_BYTES",
    "Pair",
    "NOW_RULES",
    "REQUIRED",
    "SUFFIXES",
    "TABLE",
    "Table",
    "copy_table",
    "edited_bytes",
    "parse_pairs",
    "parse_table",
    "read_bytes",
    "read_pairs",
    "refusal",
    "save_table",
    "table_bytes",
    "table_files",
    "table_name",
    "unnamed_therapy",
]
