"""Fits the weights that mix ranking's signals, to errors and to clean text.

`Evidence` records what the models are shown when it suggests for the errors and checks their sentences and the clean
text. `fit` then estimates `rank` as a conditional logit, and `flag` and `first` as logistic regressions.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from therapist.contracts.proposals import Choice, Query, Signals
from therapist.decision.odds import Odds
from therapist.language import Language
from therapist.lattice.tokens import composed, stretches
from therapist.learning.generated import write_generated
from therapist.ranking.weights import Weights, weigh, weights_table
from therapist.tables.pairs import Pair

Vector = NDArray[np.float64]
STEPS = 30
FEWEST = 20  # examples of each outcome, below which a model keeps the weights it has


@dataclass
class Case:
    """A word that was weighed."""

    query: Query
    choices: list[Choice]
    right: list[bool]  # for each choice
    wrong: bool  # whether the word is an error
    weight: float
    odds: Odds


@dataclass
class Evidence:
    suggested: list[Case] = field(default_factory=list)
    checked: list[Case] = field(default_factory=list)

    def add_errors(self, language: Language, pairs: Iterable[Pair], ranking: float = 1, detection: float = 1) -> None:
        """`ranking` and `detection` say what each pair counts for in fitting those."""
        for pair in pairs:
            left, wrong, right, after = (composed(each)[0] for each in (pair.left, pair.wrong, pair.right, pair.after))
            weighing = language.decision.weighing
            if ranking and language.therapist.language_of(wrong) is language:
                query = language.decision.neighbours.resolved(Query(wrong, left, after, language.known(wrong)))
                choices = weighing.score(query, weighing.propose(query), language.tuning["shortlist"])
                choices = [choice for choice in choices if choice.proposal.odds is None]
                hits = [_fold(choice.proposal.text) == _fold(right) for choice in choices]
                self.suggested.append(Case(query, choices, hits, True, ranking, weighing.odds))
            if detection:
                text, meant = left + wrong + after, _fold(left + right + after)
                for query, choices in _shown(language, text):
                    if query.start < len(left + wrong) and len(left) < query.start + len(query.word):
                        hits = [_fold(_applied(text, choice)) == meant for choice in choices]
                        self.checked.append(Case(query, choices, hits, True, detection, weighing.odds))

    def add_planted(self, language: Language, text: str, errors: Sequence[tuple[int, int, str]], weight: float) -> None:
        """A stretch of prose in which each `start:end` is an error for another text. Its other words are clean."""
        odds = language.decision.weighing.odds
        for query, choices in _shown(language, text):
            first, last = query.start, query.start + len(query.word)
            near = [error for error in errors if error[0] - 2 < last and first < error[1] + 2]
            if not near:
                self.checked.append(Case(query, choices, [False] * len(choices), False, 1, odds))
            for start, end, right in near:
                if start < last and first < end:  # a word beside an error may seem wrong, and teaches nothing
                    meant = _fold(text[:start] + right + text[end:])
                    hits = [_fold(_applied(text, choice)) == meant for choice in choices]
                    self.checked.append(Case(query, choices, hits, True, weight, odds))

    def add_clean(self, language: Language, lines: Iterable[str], weight: float = 1) -> None:
        odds = language.decision.weighing.odds
        for line in lines:
            for _, stretch in stretches(line):
                for query, choices in _shown(language, stretch):
                    self.checked.append(Case(query, choices, [False] * len(choices), False, weight, odds))


def fit(evidence: Evidence, language: Language) -> Weights:
    tuning, weights = language.tuning, dict(language.weights)
    # `check` compares corrections of different stretches, which `suggest` never shows.
    joint = [case for case in evidence.checked if len({choice.query.word for choice in case.choices}) > 1]
    if len(ranked := [case for case in evidence.suggested + joint if any(case.right)]) >= FEWEST:
        weights["rank"] = _fit_rank(ranked, tuning["weights"]["rank"], tuning["rank_ridge"])
    shown: dict[str, list[tuple[Signals, Case, bool]]] = {"known": [], "unknown": []}
    for case in evidence.checked:
        model, signals, hit = _judged(case, weights)
        shown[model].append((signals, case, hit))
    for model, rows in shown.items():
        for name, outcomes in (("flag", [case.wrong for _, case, _ in rows]), ("first", [hit for *_, hit in rows])):
            if FEWEST <= sum(outcomes) <= len(outcomes) - FEWEST:
                signals_of, counts = [signals for signals, *_ in rows], [case.weight for _, case, _ in rows]
                start = tuning["weights"][f"{model} {name}"]
                weights[f"{model} {name}"] = _fit_logistic(signals_of, outcomes, counts, start, tuning["flag_ridge"])
    unknown = [case for _, case, _ in shown["unknown"]]
    if FEWEST <= sum(case.wrong for case in unknown) <= len(unknown) - FEWEST:
        about, outcomes = [case.odds.about(case.query) for case in unknown], [case.wrong for case in unknown]
        start, counts = tuning["weights"]["unknown glance"], [case.weight for case in unknown]
        weights["unknown glance"] = _fit_logistic(about, outcomes, counts, start, tuning["flag_ridge"])
    return weights


def odds_of_error(case: Case, weights: Weights) -> float:
    model, signals, _ = _judged(case, weights)
    return weigh(signals, weights[f"{model} flag"])


def _judged(case: Case, weights: Weights) -> tuple[str, Signals, bool]:
    """Ranked anew: which models judge the word, what they are shown, and whether the best choice is right."""
    rescored = [replace(choice, score=weigh(choice.signals, weights["rank"])) for choice in case.choices]
    order = sorted(range(len(rescored)), key=lambda at: -rescored[at].score)
    return *case.odds.evidence(case.query, [rescored[at] for at in order]), case.right[order[0]]


def write_weights(folder: Path, weights: Weights, language: Language, command: str = "therapist fit") -> Path:
    rows = [(model, name, f"{weight:.3f}") for model, each in weights.items() for name, weight in sorted(each.items())]
    path = folder / f"{weights_table(bool(language.models))}.tsv"
    write_generated(path, f"Generated by `{command}`.", ("model", "signal", "weight"), rows, whole=True)
    return path


def _shown(language: Language, text: str) -> list[tuple[Query, list[Choice]]]:
    """Everything that is weighed while a sentence is checked."""
    shown: list[tuple[Query, list[Choice]]] = []

    def record(query: Query, scored: list[Choice]) -> None:
        if query.start >= 0:
            shown.append((query, scored))

    language.decision.weighing.odds.observer = record
    try:
        language.therapist.lattice(text)
    finally:
        language.decision.weighing.odds.observer = None
    return shown


def _applied(text: str, choice: Choice) -> str:
    return text[: choice.query.start] + choice.proposal.text + text[choice.query.start + len(choice.query.word) :]


def _fold(text: str) -> str:
    return text.casefold().replace("’", "'")


def _matrix(rows: Sequence[Signals], start: Mapping[str, float]) -> tuple[list[str], Vector, Vector]:
    names = sorted({name for row in rows for name in row} | set(start))
    column = {name: at for at, name in enumerate(names)}
    matrix = np.zeros((len(rows), len(names)))
    for at, row in enumerate(rows):
        matrix[at, [column[name] for name in row]] = list(row.values())
    return names, matrix, np.array([start.get(name, 0.0) for name in names])


def _fit_rank(cases: Sequence[Case], start: Mapping[str, float], ridge: float) -> Signals:
    names, matrix, prior = _matrix([choice.signals for case in cases for choice in case.choices], start)
    sizes = [len(case.choices) for case in cases]
    firsts, case_of = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(cases)), sizes)
    counts = np.array([case.weight for case in cases])
    right = np.array([hit / sum(case.right) for case in cases for hit in case.right]) * counts[case_of]

    def loss(weights: Vector) -> tuple[float, Vector, Vector]:
        scores = matrix @ weights
        scores -= np.logaddexp.reduceat(scores, firsts)[case_of]
        chances = np.exp(scores)
        means = np.add.reduceat(matrix * chances[:, None], firsts)
        expected = chances * counts[case_of]
        curvature = (matrix.T * expected) @ matrix - (means.T * counts) @ means
        return -float(right @ scores), matrix.T @ (expected - right), curvature

    return dict(zip(names, _minimise(loss, prior, ridge).tolist(), strict=True))


def _fit_logistic(
    rows: Sequence[Signals], outcomes: Sequence[bool], counts: Sequence[float], start: Mapping[str, float], ridge: float
) -> Signals:
    names, matrix, prior = _matrix(rows, start)
    truth, weight = np.array(outcomes, dtype=float), np.array(counts, dtype=float)

    def loss(weights: Vector) -> tuple[float, Vector, Vector]:
        odds = matrix @ weights
        chances = np.exp(-np.logaddexp(0, -odds))
        curvature = (matrix.T * (weight * chances * (1 - chances))) @ matrix
        return (
            float(weight @ (np.logaddexp(0, odds) - truth * odds)),
            matrix.T @ (weight * (chances - truth)),
            curvature,
        )

    return dict(zip(names, _minimise(loss, prior, ridge).tolist(), strict=True))


def _minimise(loss: Callable[[Vector], tuple[float, Vector, Vector]], prior: Vector, ridge: float) -> Vector:
    """Newton's method on a convex loss, with the weights drawn towards `prior`."""

    def penalised(weights: Vector) -> tuple[float, Vector, Vector]:
        value, slope, curvature = loss(weights)
        away = weights - prior
        return value + ridge * float(away @ away) / 2, slope + ridge * away, curvature + ridge * np.eye(len(prior))

    weights = np.zeros_like(prior)
    value, slope, curvature = penalised(weights)
    for _ in range(STEPS):
        step = np.linalg.solve(curvature, slope)
        if slope @ step < 1e-4:
            break
        while (tried := penalised(weights - step))[0] > value and np.abs(step).max() > 1e-9:
            step /= 2
        weights, (value, slope, curvature) = weights - step, tried
    return weights
