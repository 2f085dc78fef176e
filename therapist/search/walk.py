"""The search's inner loop: walk the rewrites and an automaton together, cheapest first.

walk.pxd gives the C types with which Cython compiles this file; it runs uncompiled with the same results. Costs are
whole hundredths of a nat. Compiled code checks no bounds, so `Graph` and `Walk.read` refuse what would break them.

A *hypothesis* has read some of the typed units and written a prefix of a word. Each position in the typed word keeps
only its `width` cheapest hypotheses, which bounds the time for any word. Start reading at `Walk.run`.
"""

from array import array
from collections.abc import Sequence

from therapist.contracts import automaton as limits
from therapist.lexicon.graph import Graph

Step = tuple[int, int, int, int, int, int]  # typed start and end, written start and end, entry, cost
Hit = tuple[int, int, str, list[Step]]  # total cost, cost of the slips, units written, slips

# Assigned, not imported: compiled, they are C variables.
EMPTY, BACKOFF = limits.EMPTY, limits.BACKOFF
NEVER, LONGEST, MOST_DEPTH = limits.NEVER, limits.LONGEST, limits.MOST_DEPTH
SPACE = 32
# Symbols that every alphabet begins with.
OTHER = 0
EDGE = 1
# What a hypothesis did last, where it is not the number of an entry.
MATCH = -1
UNNAMED = -2
PARTIAL = -3  # wrote one of the several units of a rewrite

# The fields of an entry: a rewrite with one choice of its contexts.
COST = 0
PATTERN = 1  # where its sets of symbols start in `Rules.items`
LEAD = 2  # how many of them come before the typed stretch
READS = 3
PATTERN_SIZE = 4
OUTPUT = 5
WRITES = 6
SYLLABLE = 7
SLOTS = 8
ENTRY_SIZE = 9

MOST_NODES = 1 << 16
MOST_CHOICES = 1 << 14
MOST_WIDTH = 1024
HASH_MASK = (1 << 40) - 1

# Compiled, the constants above are C variables that Python cannot import.
SHARED = {"EDGE": EDGE, "UNNAMED": UNNAMED, "NEVER": NEVER, "LONGEST": LONGEST}
globals()["Graph"] = Graph  # nor an imported C type, which programs of the first release take from here


def integers(size: int) -> "array[int]":
    return array("i", bytes(4 * size))


class Rules:
    """Rewrites in flat arrays; rewrites.py builds them.

    The entries that read symbol `s` first are `buckets[s]` up to `buckets[s + 1]`. Those that read nothing follow the
    last symbol's. `members[set * size + symbol]` says whether a set holds a symbol.
    """

    def __init__(
        self,
        size: int,
        symbols: Sequence[int],
        buckets: Sequence[int],
        entries: Sequence[int],
        items: Sequence[int],
        members: Sequence[int],
        unnamed: Sequence[int],
        first_letter: int,
    ) -> None:
        self.size = size
        self.symbols = symbols  # by code point; both cases of a letter share one
        self.buckets = buckets
        self.entries = entries
        self.items = items
        self.members = members
        self.substitution, self.fill_in, self.culling, self.transmigration = unnamed
        self.first_letter = first_letter

    def symbol(self, code: int) -> int:
        return self.symbols[code] if 0 <= code < len(self.symbols) else OTHER


class Walk:
    """The working memory of one thread's searches: `read` a word, then `run` over each automaton."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.size = rules.size
        cells = (LONGEST + 2) * rules.size
        self.codes, self.typed = integers(LONGEST + 2), integers(LONGEST + 2)
        # The cheapest way to write one symbol at each position, in place of the typed unit or before it.
        self.swap_cost, self.swap_entry = integers(cells), integers(cells)
        self.fill_cost, self.fill_entry = integers(cells), integers(cells)
        # Other rewrites that fit a position, chained by the first symbol that they write (EDGE for none).
        self.choices = integers(cells)
        self.choice_next, self.choice_entry = integers(MOST_CHOICES), integers(MOST_CHOICES)
        self.choice_cost, self.choice_reads = integers(MOST_CHOICES), integers(MOST_CHOICES)
        self.choice_writes, self.choice_output = integers(MOST_CHOICES), integers(MOST_CHOICES)
        self.cheapest, self.reach = integers(LONGEST + 2), integers(LONGEST + 2)  # of all slips at each position

        self.parent, self.position, self.state = integers(MOST_NODES), integers(MOST_NODES), integers(MOST_NODES)
        self.total, self.slip, self.edits = integers(MOST_NODES), integers(MOST_NODES), integers(MOST_NODES)
        self.written, self.entry, self.heap = integers(MOST_NODES), integers(MOST_NODES), integers(MOST_NODES)
        self.prefix, self.key = array("q", bytes(8 * MOST_NODES)), array("q", bytes(8 * MOST_NODES))
        self.slot = integers(MOST_NODES)
        self.table = integers(2 * MOST_NODES)  # the best node for each key; 0 for none
        self.ceiling, self.kept = integers(LONGEST + 2), integers(LONGEST + 2)
        self.dearest = integers((LONGEST + 2) * MOST_WIDTH)  # for each position, a max-heap of the totals kept
        self.seen = integers(rules.size)
        self.length = self.nodes = self.waiting = self.choice_count = 0

    def read(self, units: str, syllables: Sequence[int], slots: Sequence[int]) -> None:
        """Find the rewrites that fit each position of a lower-case word of at most LONGEST units."""
        rules = self.rules
        size = self.size
        length = len(units)
        if length > LONGEST or len(slots) != len(syllables) or len(slots) not in (0, length):
            raise ValueError("the word is too long, or its script gave the wrong number of slots")
        self.length = length
        self.choice_count = 1
        for at in range(length):
            self.codes[at] = ord(units[at])
            self.typed[at] = rules.symbol(self.codes[at])
        self.codes[length] = -1
        self.typed[length] = EDGE
        last = syllables[length - 1] if syllables else 0
        syllable = slot = 0
        for at in range(length + 1):
            extra = rules.first_letter if at == 0 else 0
            for cell in range(at * size, (at + 1) * size):
                self.swap_cost[cell] = rules.substitution + extra
                self.fill_cost[cell] = rules.fill_in + extra
                self.swap_entry[cell] = self.fill_entry[cell] = UNNAMED
                self.choices[cell] = 0
            self.cheapest[at] = min(rules.substitution, rules.fill_in) + extra
            self.reach[at] = 1
            # A gap has the syllable and slot of the unit before it.
            self.admit(at, size, max(syllable, min(last, 1)), last, slot, extra)
            if at < length:
                if syllables:
                    syllable, slot = syllables[at], slots[at]
                self.admit(at, self.typed[at], syllable, last, slot, extra)
                self.offer(at, EDGE, UNNAMED, rules.culling + extra, 1, 0, 0)
                if at + 1 < length and self.typed[at] != OTHER and self.typed[at + 1] != OTHER:
                    self.offer(at, self.typed[at + 1], UNNAMED, rules.transmigration + extra, 2, 2, -1)

    def admit(self, at: int, bucket: int, syllable: int, last: int, slot: int, extra: int) -> None:
        rules = self.rules
        for entry in range(rules.buckets[bucket], rules.buckets[bucket + 1]):
            base = entry * ENTRY_SIZE
            if not self.fits(base, at, syllable, last, slot):
                continue
            cost = rules.entries[base + COST] + extra
            reads, writes = rules.entries[base + READS], rules.entries[base + WRITES]
            output = rules.entries[base + OUTPUT]
            symbol = rules.items[output] if writes else EDGE
            cell = at * self.size + symbol
            self.cheapest[at] = min(self.cheapest[at], cost)
            if writes != 1 or reads > 1:
                self.offer(at, symbol, entry, cost, reads, writes, output)
            elif reads and cost < self.swap_cost[cell]:
                self.swap_cost[cell], self.swap_entry[cell] = cost, entry
            elif not reads and cost < self.fill_cost[cell]:
                self.fill_cost[cell], self.fill_entry[cell] = cost, entry

    def fits(self, base: int, at: int, syllable: int, last: int, slot: int) -> bool:
        rules = self.rules
        start = at - rules.entries[base + LEAD]
        count = rules.entries[base + PATTERN_SIZE]
        if start < -1 or start + count > self.length + 1:
            return False
        pattern = rules.entries[base + PATTERN]
        for offset in range(count):
            symbol = self.typed[start + offset] if start + offset >= 0 else EDGE
            if not rules.members[rules.items[pattern + offset] * self.size + symbol]:
                return False
        wanted = rules.entries[base + SYLLABLE]
        if wanted > 0 and syllable != wanted or wanted == -1 and syllable != last or wanted == -2 and syllable < 2:
            return False
        return rules.entries[base + SLOTS] == 0 or (rules.entries[base + SLOTS] & slot) != 0

    def offer(self, at: int, symbol: int, entry: int, cost: int, reads: int, writes: int, output: int) -> None:
        choice = self.choice_count
        if choice < MOST_CHOICES:
            self.choice_count += 1
            self.cheapest[at] = min(self.cheapest[at], cost)
            self.reach[at] = max(self.reach[at], reads)
            self.choice_next[choice] = self.choices[at * self.size + symbol]
            self.choices[at * self.size + symbol] = choice
            self.choice_entry[choice], self.choice_cost[choice] = entry, cost
            self.choice_reads[choice], self.choice_writes[choice] = reads, writes
            self.choice_output[choice] = output

    def run(
        self,
        graph: Graph,
        count: int,
        limit: int,
        max_edits: int,
        ceiling: int,
        margin: int,
        width: int,
        beam: int,
        spaces: bool,
    ) -> list[Hit]:
        """Up to `count` strings of the automaton, cheapest first.

        The slips of each cost at most `limit`. The total stays under `ceiling`, which drops to `margin` above the
        first correction found. A hypothesis `beam` dearer than the best at its position is dropped. With `spaces`, a
        string may be several words.
        """
        self.graph, self.limit, self.max_edits, self.spaces = graph, limit, max_edits, spaces
        self.width, self.beam = max(1, min(width, MOST_WIDTH)), beam
        for node in range(self.nodes):
            self.table[self.slot[node]] = 0
        done = self.length + 1
        for at in range(done + 1):
            self.ceiling[at], self.kept[at] = ceiling, 0
        self.nodes, self.waiting = 1, 0  # node 0 stands before the word
        self.push(0, 0, 0, 0, 0, MATCH, 0)
        hits: list[Hit] = []
        while self.waiting and len(hits) < count:
            node = self.pop()
            at, total = self.position[node], self.total[node]
            if total > self.ceiling[at] or self.table[self.slot[node]] != node:
                continue
            if at < done:
                for cell in range(self.size):
                    self.seen[cell] = 0
                self.expand(node, self.state[node], total, 0, False)
                self.cull(node)
                continue
            hits.append(self.trace(node))
            if self.edits[node]:
                for at in range(done + 1):
                    self.ceiling[at] = min(self.ceiling[at], total + margin)
        return hits

    def expand(self, node: int, state: int, total: int, depth: int, backed_off: bool) -> None:
        graph = self.graph
        at = self.position[node]
        if depth > MOST_DEPTH or total > self.ceiling[at + 1] and total > self.highest(at):
            return
        may_slip = self.may_slip(at, total, self.slip[node], self.edits[node])
        if graph.final[state] >= 0 and not (backed_off and self.seen[EDGE]):
            self.seen[EDGE] = 1
            if at == self.length:
                self.push(node, at + 1, 0, total + graph.final[state], 0, MATCH, 0)
            elif self.spaces and state:
                self.advance(node, SPACE, self.rules.symbol(SPACE), 0, total + graph.final[state], may_slip)
            if graph.again >= 0 and state and at < self.length:
                self.expand(node, 0, total + graph.final[state] + graph.again, depth + 1, False)
        backoff = -1
        for arc in range(graph.first[state], graph.first[state + 1]):
            label = graph.label[arc]
            if label == BACKOFF:
                backoff = arc
            elif label == EMPTY:
                self.expand(node, graph.target[arc], total + graph.weight[arc], depth + 1, False)
            else:
                symbol = self.rules.symbol(label)
                if not (backed_off and self.seen[symbol]):
                    self.seen[symbol] = 1
                    self.advance(node, label, symbol, graph.target[arc], total + graph.weight[arc], may_slip)
        if backoff >= 0:
            self.expand(node, graph.target[backoff], total + graph.weight[backoff], depth + 1, True)

    def may_slip(self, at: int, total: int, slip: int, edits: int) -> bool:
        cheapest = self.cheapest[at]
        return edits < self.max_edits and slip + cheapest <= self.limit and total + cheapest < self.highest(at)

    def may_match(self, at: int, state: int) -> bool:
        """Most slips lead nowhere, and it is cheaper to see that at once than to queue them."""
        graph = self.graph
        if graph.final[state] >= 0 and (at == self.length or self.spaces or graph.again >= 0):
            return True
        for arc in range(graph.first[state], graph.first[state + 1]):
            if graph.label[arc] <= BACKOFF or self.matches(at, graph.label[arc], self.rules.symbol(graph.label[arc])):
                return True
        return False

    def matches(self, at: int, label: int, symbol: int) -> bool:
        return label == self.codes[at] or (symbol != OTHER and symbol == self.typed[at])

    def highest(self, at: int) -> int:
        """The ceiling of the positions that one slip can lead to."""
        highest = 0
        for to in range(at, min(at + self.reach[at], self.length) + 1):
            highest = max(highest, self.ceiling[to])
        return highest

    def advance(self, node: int, label: int, symbol: int, state: int, total: int, may_slip: bool) -> None:
        """Write one unit, in every way that the typed word allows."""
        at = self.position[node]
        matches = self.matches(at, label, symbol)
        if matches:
            self.push(node, at + 1, state, total, label, MATCH, 0)
        if not may_slip:
            return
        cell = at * self.size + symbol
        if not matches and at < self.length and total + self.swap_cost[cell] < self.ceiling[at + 1]:
            self.push(node, at + 1, state, total, label, self.swap_entry[cell], self.swap_cost[cell])
        if total + self.fill_cost[cell] < self.ceiling[at]:
            self.push(node, at, state, total, label, self.fill_entry[cell], self.fill_cost[cell])
        choice = self.choices[cell]
        while choice:
            if self.slip[node] + self.choice_cost[choice] <= self.limit:
                self.write(node, choice, 1, label, state, total)
            choice = self.choice_next[choice]

    def write(self, node: int, choice: int, done: int, label: int, state: int, total: int) -> None:
        """Write `label` as unit number `done` of a rewrite, then go on with the rest."""
        at = self.position[node] + self.choice_reads[choice]
        if total + self.choice_cost[choice] >= self.ceiling[at]:
            return
        if done == self.choice_writes[choice]:
            self.push(node, at, state, total, label, self.choice_entry[choice], self.choice_cost[choice])
            return
        output = self.choice_output[choice]
        symbol = self.rules.items[output + done] if output >= 0 else self.typed[at - 2]  # else an unnamed swap
        self.follow(node, choice, done, label, symbol, state, total, 0)

    def follow(
        self, node: int, choice: int, done: int, last: int, symbol: int, state: int, total: int, depth: int
    ) -> None:
        graph = self.graph
        if depth > MOST_DEPTH:
            return
        if self.spaces and graph.final[state] >= 0 and symbol == self.rules.symbol(SPACE):
            self.write(self.partial(node, last), choice, done + 1, SPACE, 0, total + graph.final[state])
        if graph.again >= 0 and state and graph.final[state] >= 0:
            self.follow(node, choice, done, last, symbol, 0, total + graph.final[state] + graph.again, depth + 1)
        backoff = -1
        matched = False
        for arc in range(graph.first[state], graph.first[state + 1]):
            label = graph.label[arc]
            if label == BACKOFF:
                backoff = arc
            elif label == EMPTY:
                self.follow(node, choice, done, last, symbol, graph.target[arc], total + graph.weight[arc], depth + 1)
            elif self.rules.symbol(label) == symbol:
                matched = True
                after = total + graph.weight[arc]
                self.write(self.partial(node, last), choice, done + 1, label, graph.target[arc], after)
        if backoff >= 0 and not matched:
            after = total + graph.weight[backoff]
            self.follow(node, choice, done, last, symbol, graph.target[backoff], after, depth + 1)

    def cull(self, node: int) -> None:
        at = self.position[node]
        choice = self.choices[at * self.size + EDGE] if self.edits[node] < self.max_edits else 0
        while choice:
            to = at + self.choice_reads[choice]
            self.push(
                node, to, self.state[node], self.total[node], 0, self.choice_entry[choice], self.choice_cost[choice]
            )
            choice = self.choice_next[choice]

    def partial(self, parent: int, label: int) -> int:
        node = self.nodes
        if node == MOST_NODES:
            return parent  # `push` takes no more either
        self.nodes += 1
        self.parent[node], self.written[node], self.entry[node] = parent, label, PARTIAL
        self.position[node], self.slip[node] = self.position[parent], self.slip[parent]
        self.edits[node], self.slot[node] = self.edits[parent], 0
        self.prefix[node] = (self.prefix[parent] * 1000003 + label) & HASH_MASK
        return node

    def push(self, parent: int, at: int, state: int, total: int, label: int, entry: int, cost: int) -> None:
        total += cost
        slip = self.slip[parent] + cost
        if total >= self.ceiling[at] or slip > self.limit or self.nodes == MOST_NODES:
            return
        edits = self.edits[parent] + (entry != MATCH)
        if at <= self.length and not self.may_slip(at, total, slip, edits) and not self.may_match(at, state):
            return
        prefix = self.prefix[parent]
        if label:
            prefix = (prefix * 1000003 + label) & HASH_MASK
        # Two alignments of one prefix are one hypothesis, unless the one with fewer edits could go further.
        spent = edits if self.max_edits < LONGEST and at <= self.length else 0
        key = (((prefix * 8191 + state) & HASH_MASK) * 65599 + at * 257 + spent) & HASH_MASK
        slot = (key ^ key >> 17) & (2 * MOST_NODES - 1)
        while self.table[slot] and self.key[self.table[slot]] != key:
            slot = (slot + 1) & (2 * MOST_NODES - 1)
        if not self.table[slot]:
            self.keep(at, total)
        elif self.total[self.table[slot]] <= total:
            return
        node = self.table[slot] = self.nodes
        self.nodes += 1
        self.parent[node], self.position[node], self.state[node] = parent, at, state
        self.total[node], self.slip[node], self.edits[node] = total, slip, edits
        self.written[node], self.entry[node] = label, entry
        self.prefix[node], self.key[node], self.slot[node] = prefix, key, slot
        hole = self.waiting
        self.waiting += 1
        while hole and self.total[self.heap[(hole - 1) >> 1]] > total:
            self.heap[hole] = self.heap[(hole - 1) >> 1]
            hole = (hole - 1) >> 1
        self.heap[hole] = node

    def pop(self) -> int:
        best = self.heap[0]
        self.waiting -= 1
        last = self.heap[self.waiting]
        hole = 0
        while 2 * hole + 1 < self.waiting:
            child = 2 * hole + 1
            if child + 1 < self.waiting and self.total[self.heap[child + 1]] < self.total[self.heap[child]]:
                child += 1
            if self.total[self.heap[child]] >= self.total[last]:
                break
            self.heap[hole] = self.heap[child]
            hole = child
        self.heap[hole] = last
        return best

    def keep(self, at: int, total: int) -> None:
        """Count a new hypothesis at a position, and lower the position's ceiling once it has `width` of them."""
        base = at * self.width
        if self.kept[at] < self.width:
            hole = self.kept[at]
            self.kept[at] += 1
            while hole and self.dearest[base + ((hole - 1) >> 1)] < total:
                self.dearest[base + hole] = self.dearest[base + ((hole - 1) >> 1)]
                hole = (hole - 1) >> 1
        else:
            hole = 0
            while 2 * hole + 1 < self.width:
                child = 2 * hole + 1
                if child + 1 < self.width and self.dearest[base + child + 1] > self.dearest[base + child]:
                    child += 1
                if self.dearest[base + child] <= total:
                    break
                self.dearest[base + hole] = self.dearest[base + child]
                hole = child
        self.dearest[base + hole] = total
        self.ceiling[at] = min(self.ceiling[at], total + self.beam)
        if self.kept[at] == self.width:
            self.ceiling[at] = min(self.ceiling[at], self.dearest[base])

    def trace(self, end: int) -> Hit:
        nodes = []
        node = end
        while node:
            nodes.append(node)
            node = self.parent[node]
        units: list[str] = []
        steps: list[Step] = []
        start = 0
        for node in reversed(nodes):
            if self.written[node]:
                units.append(chr(self.written[node]))
            if self.entry[node] != PARTIAL:
                if self.entry[node] != MATCH:
                    parent = self.parent[node]
                    cost = self.slip[node] - self.slip[parent]
                    steps.append(
                        (self.position[parent], self.position[node], start, len(units), self.entry[node], cost)
                    )
                start = len(units)
        return self.total[end], self.slip[end], "".join(units), steps
