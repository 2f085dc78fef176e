"""The compiled builders against plain models of what they make, and against their own source."""

import math
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from therapist.lexicon import graph
from therapist.lexicon.states import States, TooLarge
from therapist.lexicon.wordfreq_lists import wordfreq_bands, wordfreq_lists
from therapist.plugin import Automaton, Graph

# Builds one of everything and prints its checksums; given an argument, it overlooks the compiled modules.
BUILD = """
import random, sys, zlib
from importlib.machinery import PathFinder
from importlib.util import spec_from_file_location
from pathlib import Path

class Uncompiled:
    @staticmethod
    def find_spec(name, path, target=None):
        spec = PathFinder.find_spec(name, path) if name.startswith("therapist.") else None
        if spec and spec.origin and not spec.origin.endswith(".py"):
            return spec_from_file_location(name, Path(spec.origin).with_name(name.rpartition(".")[2] + ".py"))

if sys.argv[2:]:
    sys.meta_path.insert(0, Uncompiled)
from therapist.lexicon.compiler import compile_dictionary
from therapist.lexicon.hashing import hashed
from therapist.lexicon.letters import letter_model
from therapist.lexicon.stems import files_of
from therapist.plugin import Automaton, Lexicon, Script, link

chance, path = random.Random(0), Path(sys.argv[1])
costs = {"".join(chance.choices("abé가", k=chance.randint(1, 7))): chance.random() * 9 for _ in range(900)}
parts = Automaton.from_parts([{word + link(1): cost for word, cost in costs.items()}, costs])
compiled = compile_dictionary(files_of(path), Script("ab"))
for arrays in (vars(parts), vars(letter_model(costs, 4)), hashed(costs), compiled):
    print([zlib.crc32(bytes(data)) for data in arrays.values()])
for _ in range(2):
    lexicon = Lexicon.load([path], Script("ab"))
    print(ascii([(lexicon.known(word), lexicon.spellings(word)) for word in costs]))
"""


def strings_of(states, start):
    tags, tag_of, first, labels, targets = states.flat(start)
    paths = [("", 0)]
    for string, state in paths:
        paths += [(string + chr(labels[arc]), targets[arc]) for arc in range(first[state], first[state + 1])]
    return {string: tags[tag_of[state]] for string, state in paths if tags[tag_of[state]]}


@pytest.mark.parametrize("seed", range(10))
def test_states_are_sets_of_tagged_strings_and_equal_sets_are_one_state(seed):
    chance, states = random.Random(seed), States()

    def state_of(tagged):
        return states.trie({string: states.final(tag) for string, tag in tagged.items()})

    sets = [
        {"".join(chance.choices("abc", k=chance.randint(1, 6))): 1 << chance.randrange(0, 93, 31) for _ in range(60)}
        for _ in range(5)
    ]
    merged = Counter()
    for string, tag in (pair for each in sets for pair in each.items()):
        merged[string] |= tag
    union = states.union(map(state_of, sets))
    assert strings_of(states, union) == merged
    assert union == state_of(merged)
    assert states.retagged(union, lambda _: 7, 1 << 31) == state_of(
        {s: 7 for s, tag in merged.items() if tag >> 31 & 1}
    )
    starting = states.beginning(union, [lambda label: label != "a", bool])
    assert starting == state_of({s: tag for s, tag in merged.items() if s[0] != "a" and s[1:]})


def test_a_path_too_deep_for_the_stack_is_refused():
    states = States()
    with pytest.raises(TooLarge):
        states.retagged(states.after("a" * 500_000, states.final(1)), lambda _: 2, 1)


@pytest.mark.parametrize("size", [0, 1, 2, 300])
def test_a_trie_has_its_words_at_their_costs_and_leads_to_the_cheapest(size):
    chance = random.Random(size)
    costs = {"".join(chance.choices("ab가", k=chance.randint(0, 6))): chance.randrange(900) / 100 for _ in range(size)}
    trie = Automaton.from_words(costs)
    assert {word: Graph(trie).cost(word) / 100 for word in costs} == costs
    assert sum(final >= 0 for final in trie.final) == len(costs)
    assert not costs or "" in costs or costs[trie.cheapest()] == min(costs.values())


def test_wordfreq_is_read_as_its_own_functions_read_it():
    import wordfreq

    assert {code: str(path) for code, path in wordfreq_lists().items()} == wordfreq.available_languages()
    ours = {word: frequency for frequency, words in wordfreq_bands("ko") for word in words}
    theirs = wordfreq.get_frequency_dict("ko")
    assert ours.keys() == theirs.keys()
    assert all(math.isclose(ours[word], theirs[word]) for word in ours)


def test_uncompiled_source_builds_the_same_and_says_once_that_it_is_slow(tmp_path, own_cache):
    (tmp_path / "x.aff").write_text(
        "SET UTF-8\nCOMPOUNDFLAG c\nCOMPOUNDMIN 2\nPFX P Y 1\nPFX P 0 b .\nSFX S Y 2\nSFX S a é a\nSFX S 0 ab/S .\n",
        "utf-8",
    )
    (tmp_path / "x.dic").write_text("4\naba/cS\nBa/PS\nab/cP\nab ab\n", "utf-8")
    command = [sys.executable, "-W", "always", "-c", BUILD, tmp_path / "x.dic"]
    usual, plain = (subprocess.run(command + more, capture_output=True, text=True, check=True) for more in ([], ["-"]))
    assert plain.stdout == usual.stdout
    assert "True" in plain.stdout
    assert plain.stderr.count("without its compiled parts") == 1
    assert ("without its compiled parts" in usual.stderr) == (Path(graph.__file__).suffix == ".py")
