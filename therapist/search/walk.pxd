# The C types of walk.py. Nothing here changes what it computes.
cimport cython

from therapist.lexicon.graph cimport Graph

cdef int EMPTY, BACKOFF, SPACE, MATCH, PARTIAL
cdef int COST, PATTERN, LEAD, READS, PATTERN_SIZE, OUTPUT, WRITES, SYLLABLE, SLOTS, ENTRY_SIZE
cdef int MOST_NODES, MOST_CHOICES, MOST_WIDTH, MOST_DEPTH
cdef int OTHER, EDGE, UNNAMED, NEVER, LONGEST
cdef long long HASH_MASK


@cython.final
cdef class Rules:
    cdef const int[::1] symbols, buckets, entries, items, members
    cdef readonly int size
    cdef int substitution, fill_in, culling, transmigration, first_letter

    cdef inline int symbol(self, int code) noexcept


@cython.final
cdef class Walk:
    cdef Rules rules
    cdef Graph graph
    cdef int size, length, nodes, waiting, choice_count, limit, max_edits, width, beam
    cdef bint spaces
    cdef int[::1] codes, typed, swap_cost, swap_entry, fill_cost, fill_entry, cheapest, reach
    cdef int[::1] choices, choice_next, choice_entry, choice_cost, choice_reads, choice_writes, choice_output
    cdef int[::1] parent, position, state, total, slip, edits, written, entry, heap, slot
    cdef int[::1] table, ceiling, kept, dearest, seen
    cdef long long[::1] prefix, key

    @cython.locals(rules=Rules, size=int, length=int, at=int, last=int, syllable=int, slot=int, extra=int, cell=int)
    cpdef read(self, str units, syllables, slots)

    @cython.locals(rules=Rules, entry=int, base=int, cost=int, reads=int, writes=int, output=int, symbol=int, cell=int)
    cdef void admit(self, int at, int bucket, int syllable, int last, int slot, int extra) noexcept

    @cython.locals(rules=Rules, start=int, count=int, pattern=int, offset=int, symbol=int, wanted=int)
    cdef inline bint fits(self, int base, int at, int syllable, int last, int slot) noexcept

    @cython.locals(choice=int)
    cdef void offer(self, int at, int symbol, int entry, int cost, int reads, int writes, int output) noexcept

    @cython.locals(node=int, done=int, at=int, total=int, cell=int, hits=list)
    cpdef list run(self, Graph graph, int count, int limit, int max_edits, int ceiling, int margin, int width, int beam, bint spaces)

    @cython.locals(graph=Graph, at=int, may_slip=bint, backoff=int, arc=int, label=int, symbol=int)
    cdef void expand(self, int node, int state, int total, int depth, bint backed_off) noexcept

    @cython.locals(cheapest=int)
    cdef inline bint may_slip(self, int at, int total, int slip, int edits) noexcept

    @cython.locals(graph=Graph, arc=int)
    cdef inline bint may_match(self, int at, int state) noexcept

    cdef inline bint matches(self, int at, int label, int symbol) noexcept

    @cython.locals(highest=int, to=int)
    cdef inline int highest(self, int at) noexcept

    @cython.locals(at=int, matches=bint, cell=int, choice=int)
    cdef inline void advance(self, int node, int label, int symbol, int state, int total, bint may_slip) noexcept

    @cython.locals(at=int, output=int, symbol=int)
    cdef void write(self, int node, int choice, int done, int label, int state, int total) noexcept

    @cython.locals(graph=Graph, backoff=int, matched=bint, arc=int, label=int, after=int)
    cdef void follow(self, int node, int choice, int done, int last, int symbol, int state, int total, int depth) noexcept

    @cython.locals(at=int, choice=int, to=int)
    cdef void cull(self, int node) noexcept

    @cython.locals(node=int)
    cdef int partial(self, int parent, int label) noexcept

    @cython.locals(slip=int, edits=int, prefix=cython.longlong, key=cython.longlong, spent=int, slot=int, node=int, hole=int)
    cdef void push(self, int parent, int at, int state, int total, int label, int entry, int cost) noexcept

    @cython.locals(best=int, last=int, hole=int, child=int)
    cdef int pop(self) noexcept

    @cython.locals(base=int, hole=int, child=int)
    cdef void keep(self, int at, int total) noexcept

    @cython.locals(nodes=list, node=int, units=list, steps=list, start=int, parent=int, cost=int)
    cdef tuple trace(self, int end)
