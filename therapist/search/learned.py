"""Lays what `therapist learn` found over the rewrites that linguists wrote."""

from collections.abc import Sequence
from dataclasses import replace

from therapist.contracts.rewrites import Rewrite
from therapist.search.searcher import unnamed_therapy
from therapist.tables.folder import Tables

COSTS, RULES = "learned_costs", "learned_rules"


def identity(rewrite: Rewrite) -> str:
    """Names a rewrite by all that its row says, so that an edited row loses its learned cost and the edit counts."""
    before, after, slots = (",".join(sorted(each)) for each in (rewrite.before, rewrite.after, rewrite.slots))
    change = f"{rewrite.typed}>{rewrite.intended}".replace(" ", "_")
    return f"{rewrite.table}:{change}/{before}/{after}/{rewrite.syllable or ''}{slots}/{rewrite.cost:g}"


def with_learned(written: Sequence[Rewrite], tables: Tables, default_source: bool) -> list[Rewrite]:
    costs = {row["rewrite"]: row.number("cost") for row in tables.rows(COSTS, required=("rewrite", "cost"))}
    rewrites = [
        replace(rewrite, cost=cost) if (cost := costs.get(identity(rewrite))) is not None else rewrite
        for rewrite in written
    ]
    # Errors teach the habits of the default source's writers: their keyboard says nothing about another, or a scanner.
    causes = {rewrite.cause for rewrite in written} - (set() if default_source else {"keyboard"})
    off = tables.off
    for rule in tables.rewrites(RULES, "substitution", "learned"):
        therapy = unnamed_therapy(rule.typed, rule.intended)
        if therapy not in off and (rule.cause == "learned" or rule.cause in causes and rule.cause not in off):
            rewrites.append(replace(rule, therapy=therapy))
    return rewrites
