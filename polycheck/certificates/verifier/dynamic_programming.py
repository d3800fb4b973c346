"""Dynamic programming over vertex subsets, for every model. No form is harder than another.

The colors 1, 2, ..., k are handed out in turn. All that matters to the later colors is which
vertices are left.
"""

from polycheck.certificates.verifier.definition import ONE, Definition, Form, members
from polycheck.certificates.verifier.effort import Effort, OutOfEffortError

_MAX_SETS = 1_000_000


def exceeds(polytope: Definition, k: int, form: Form, effort: Effort) -> bool:
    """Whether a form without w is positive at some coloring with k colors."""
    n = polytope.n
    least, most = polytope.class_sizes(k)
    # The one-point models order the classes by their first vertices. For a constant, so may we.
    in_order = polytope.model != "assignment" or form.keys() <= {ONE}
    width = 1 + max(map(int.bit_length, form.values()), default=0) // 1000
    best = {2**n - 1: form.get(ONE, 0)}
    for j in range(1, k + 1):
        following: dict[int, int] = {}
        for left, value in best.items():
            first, count = next(members(left)), left.bit_count()
            label = j if polytope.has_colors else first
            smallest = max(least, count - (k - j) * most)
            largest = min(most, count - (k - j) * least)
            # Each stable set, with the value so far and the later vertices that could join it.
            growing = [(0, value, left)]
            for taken, total, candidates in growing:
                size = taken.bit_count()
                if size >= smallest and total > following.get(left ^ taken, total - 1):
                    following[left ^ taken] = total
                if size < largest and size + candidates.bit_count() >= smallest:
                    effort.spend(10 + (4 + width) * candidates.bit_count())
                    if (len(growing) + len(following)) * width > _MAX_SETS:
                        raise OutOfEffortError
                    for v in [first] if in_order and not taken else members(candidates):
                        candidates ^= 1 << v
                        gain = form.get((v, label), 0)
                        later = candidates & ~polytope.neighbors[v]
                        growing.append((taken | 1 << v, total + gain, later))
        best = following
    return best.get(0, 0) > 0
