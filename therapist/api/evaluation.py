"""Scoring a corrector, checking its tables, and the account of one word."""

from therapist.evaluation.accuracy import DEPTH, Evaluation, Outcome, compare, evaluate, false_alarms
from therapist.evaluation.checking import check_tables, table_faults
from therapist.evaluation.corpus import Hit, RuleSearch, corpus_passages, rules_named, sampled
from therapist.evaluation.why import Account, around, why

__all__ = [
    "Account",
    "DEPTH",
    "Evaluation",
    "Hit",
    "Outcome",
    "RuleSearch",
    "around",
    "check_tables",
    "compare",
    "corpus_passages",
    "evaluate",
    "false_alarms",
    "rules_named",
    "sampled",
    "table_faults",
    "why",
]
