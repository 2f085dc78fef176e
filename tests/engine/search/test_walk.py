"""The pruned search against brute force, and the compiled code against its own source."""

import importlib.util
import itertools
import random
from functools import cache
from pathlib import Path

import pytest

from therapist.lexicon import graph
from therapist.lexicon.letters import letter_model
from therapist.plugin import Automaton, Rewrite, Script, link
from therapist.search import rewrites, searcher, walk
from therapist.search.searcher import Searcher, Space
from therapist.tuning import tuned

LETTERS = "abcd"


def random_word(rng, shortest=1, longest=6):
    return "".join(rng.choices(LETTERS, k=rng.randint(shortest, longest)))


def random_rules(rng):
    def context():
        return tuple(rng.choice(["#", random_word(rng, 1, 2)]) for _ in range(rng.choice([0, 0, 1, 2])))

    return [
        Rewrite(
            typed, meant, rng.randint(1, 12) / 2, "substitution", "x", "x", f"x:{n}", before=context(), after=context()
        )
        for n in range(12)
        if (typed := random_word(rng, 0, 2)) != (meant := random_word(rng, 0, 3))
    ]


def cheapest_slips(typed, word, rules, tuning, edits):
    @cache
    def rest(at, to, left):
        if at == len(typed) and to == len(word):
            return 0
        options = [rest(at + 1, to + 1, left)] if typed[at : at + 1] == word[to : to + 1] else []
        here, there = typed[at:], word[to:]
        moves = [
            (len(rule.typed), len(rule.intended), rule.cost)
            for rule in rules
            if here.startswith(rule.typed)
            and there.startswith(rule.intended)
            and ("#" + typed[:at]).endswith(rule.before or "")
            and (here[len(rule.typed) :] + "#").startswith(rule.after or "")
        ]
        moves += [(1, 1, tuning["unnamed_substitution"])] * bool(here and there)
        moves += [(1, 0, tuning["unnamed_culling"])] * bool(here) + [(0, 1, tuning["unnamed_fill_in"])] * bool(there)
        moves += [(2, 2, tuning["unnamed_transmigration"])] * (len(here) > 1 and here[1::-1] == there[:2])
        extra = tuning["first_letter"] * (at == 0)
        options += [cost + extra + rest(at + read, to + wrote, left - 1) for read, wrote, cost in moves if left]
        return min(options, default=1e9)

    return rest(0, 0, edits)


def found(rng, module=walk, max_edits=None, **changes):
    tuning = tuned(Path("pack.toml"), changes)
    rules, typed = random_rules(rng), random_word(rng)
    words = {random_word(rng): rng.randint(0, 20) / 2 for _ in range(40)}
    space = Space("words", module.Graph(Automaton.from_words(words)), 0)
    proposals = Searcher(rules, Script(LETTERS), tuning).search(typed, [space], 50, max_edits)
    return typed, words, rules, tuning, proposals


@pytest.mark.parametrize("max_edits", [None, 1, 2])
def test_the_search_finds_what_brute_force_does(max_edits):
    compared = 0
    for seed in range(60):
        typed, words, rules, tuning, proposals = found(random.Random(seed), max_edits=max_edits, width=400, beam=60.0)
        slips = {w: cheapest_slips(typed, w, rules, tuning, max_edits or 20) for w in words if w != typed}
        limit = tuning["limit"] + tuning["limit_per_unit"] * len(typed)
        within = {word: slip for word, slip in slips.items() if slip <= limit}
        best = min((slip + words[word] for word, slip in within.items()), default=0)
        expected = {word: slip for word, slip in within.items() if slip + words[word] < best + tuning["margin"]}
        assert {p.text: p.slip for p in proposals if p.slip + words[p.text] < best + tuning["margin"]} == expected, seed
        compared += len(expected)
    assert compared > 100


def test_edits_rebuild_the_candidate():
    for seed in range(60):
        typed, _, _, _, proposals = found(random.Random(seed))
        for proposal in proposals:
            rebuilt = typed
            for edit in reversed(proposal.edits):
                assert typed[edit.position :].startswith(edit.typed)
                rebuilt = rebuilt[: edit.position] + edit.intended + rebuilt[edit.position + len(edit.typed) :]
            assert rebuilt == proposal.text


def uncompiled(module):
    name = module.__name__.rpartition(".")[2]
    spec = importlib.util.spec_from_file_location(f"plain_{name}", Path(module.__file__).with_name(f"{name}.py"))
    plain = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(plain)
    return plain


def test_uncompiled_source_gives_the_same_results(monkeypatch):
    if walk.__file__.endswith(".py"):
        pytest.skip("the search is not compiled here")
    compiled = [found(random.Random(seed), width=6)[-1] for seed in range(25)]
    monkeypatch.setattr(graph, "Graph", uncompiled(graph).Graph)
    plain = uncompiled(walk)
    monkeypatch.setattr(searcher, "Walk", plain.Walk)
    monkeypatch.setattr(rewrites, "Rules", plain.Rules)
    assert [found(random.Random(seed), plain, width=6)[-1] for seed in range(25)] == compiled
    assert any(compiled)


def test_a_damaged_automaton_never_crashes_the_walk():
    rng, raised = random.Random(0), 0
    search = Searcher(random_rules(rng), Script(LETTERS), tuned(Path("pack.toml"))).search
    for _ in range(300):
        fields = vars(Automaton.from_words({random_word(rng): 1.0 for _ in range(20)}))
        damaged = fields[rng.choice(list(fields))]
        for _ in range(3):
            damaged[rng.randrange(len(damaged))] = rng.choice([-1, 0, 1, 3, 2**31 - 1, -(2**31), 99999])
        try:
            search(random_word(rng), [Space("words", walk.Graph(Automaton(**fields)), 0, True)], 5)
        except ValueError:
            raised += 1
    assert 0 < raised < 300


def test_parts_continue_in_each_other():
    graph = walk.Graph(Automaton.from_parts([{"ab" + link(1): 1.0, "c": 2.0}, {"d": 0.5, link(0): 3.0}]))
    assert [graph.cost(word) for word in ("c", "abd", "ababd", "abc")] == [200, 150, 550, 600]
    assert graph.cost("ab") == graph.cost("cd") == walk.SHARED["NEVER"]


def test_the_letter_model_is_a_distribution():
    rng = random.Random(1)
    graph = walk.Graph(letter_model([random_word(rng, 1, 3) for _ in range(500)], 3))
    strings = ("".join(letters) for size in range(7) for letters in itertools.product(LETTERS, repeat=size))
    assert sum(2.718281828 ** (-graph.cost(string) / 100) for string in strings) == pytest.approx(1, abs=0.05)
