"""Dynamic programming over sets of vertices, for every model.

The colors 1, 2, ..., k are handed out in turn, each to a stable set. All that matters to the later
colors is which vertices are still uncolored, so only the best value for each such set is kept. The
work depends on the graph, and on the form only through the length of its coefficients.
"""

from polycheck.certificates.verifier.definition import ONE, Form, PolytopeDefinition, members
from polycheck.certificates.verifier.effort import Effort, OutOfEffortError

_MAX_SETS = 1_000_000


def is_ever_positive(polytope: PolytopeDefinition, k: int, form: Form, effort: Effort) -> bool:
    """Return whether a form without w is positive at some coloring with k colors."""
    n = polytope.n
    least, most = polytope.class_sizes(k)
    # In the ordered and the representatives model, each class has the first uncolored vertex. For
    # a constant form the order of the classes does not matter, so that may be assumed too.
    in_order = polytope.model in ("ordered", "representatives") or form.keys() <= {ONE}
    number_cost = 1 + max(map(int.bit_length, form.values()), default=0) // 1000
    best = {2**n - 1: form.get(ONE, 0)}  # By the set of the vertices that are left.
    for j in range(1, k + 1):
        following: dict[int, int] = {}
        for left, value in best.items():
            first, count = next(members(left)), left.bit_count()
            label = j if polytope.has_colors else first  # The second index of the variables.
            # The class must leave a number of vertices that the later colors can take.
            smallest = max(least, count - (k - j) * most)
            largest = min(most, count - (k - j) * least)
            # This list grows while it is read. It gets each stable set, with the value so far and
            # the later vertices that could join the set.
            growing = [(0, value, left)]
            for taken, total, candidates in growing:
                size = taken.bit_count()
                if size >= smallest and total > following.get(left ^ taken, total - 1):
                    following[left ^ taken] = total
                if size < largest and size + candidates.bit_count() >= smallest:
                    effort.spend(10 + (4 + number_cost) * candidates.bit_count())
                    if (len(growing) + len(following)) * number_cost > _MAX_SETS:
                        raise OutOfEffortError
                    for v in [first] if in_order and not taken else members(candidates):
                        candidates ^= 1 << v
                        gain = form.get((v, label), 0)
                        later = candidates & ~polytope.neighbors[v]
                        growing.append((taken | 1 << v, total + gain, later))
        best = following
    return best.get(0, 0) > 0
