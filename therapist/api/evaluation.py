"""Scoring a corrector, checking its tables, and the account of one word."""

from therapist.evaluation.accuracy import DEPTH, Evaluation, Outcome, compare, evaluate, false_alarms
from therapist.evaluation.checking import check_tables, table_faults
from therapist.evaluation.why import Account, around, why

__all__ = [
    "Account",
    "DEPTH",
    "Evaluation",
    "Outcome",
    "around",
    "check_tables",
    "compare",
    "evaluate",
    "false_alarms",
    "table_faults",
    "why",
]
