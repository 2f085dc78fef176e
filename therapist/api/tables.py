"""Reading, editing and saving tables, and files of pairs."""

from therapist.assembly.choices import ignored
from therapist.assembly.idle import is_off, is_rules, rule_ids
from therapist.contracts.faults import Fault, refusal
from therapist.decision.findings import message
from therapist.files.tables import GENERATED, SUFFIXES, table_files, table_name
from therapist.released.tables import NOW_RULES
from therapist.rules.reading import REQUIRED as RULE_REQUIRED
from therapist.rules.reading import named
from therapist.search.searcher import unnamed_therapy
from therapist.tables.folder import VALUES, identity
from therapist.tables.grid import FORMULA, MOST_BYTES
from therapist.tables.keyboards import TABLE
from therapist.tables.pairs import Pair, parse_pairs, read_pairs
from therapist.tables.rules import COLUMNS, CONDITIONS, REQUIRED
from therapist.tables.saving import ChangedMeanwhile, copy_table, edited_bytes, save_table, table_bytes
from therapist.tables.sheets import read_bytes
from therapist.tables.table import MARK, Table, parse_table, read_table

__all__ = [
    "COLUMNS",
    "CONDITIONS",
    "ChangedMeanwhile",
    "FORMULA",
    "Fault",
    "GENERATED",
    "MARK",
    "MOST_BYTES",
    "NOW_RULES",
    "Pair",
    "REQUIRED",
    "RULE_REQUIRED",
    "SUFFIXES",
    "TABLE",
    "Table",
    "VALUES",
    "copy_table",
    "edited_bytes",
    "identity",
    "ignored",
    "is_off",
    "is_rules",
    "message",
    "named",
    "parse_pairs",
    "parse_table",
    "read_bytes",
    "read_pairs",
    "read_table",
    "refusal",
    "rule_ids",
    "save_table",
    "table_bytes",
    "table_files",
    "table_name",
    "unnamed_therapy",
]
