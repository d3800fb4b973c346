"""A random choice of a statement's parameters, on a graph where they are too many to list.

Every choice can come up, though not equally often. Facets tend to have maximal sets, sets with
some structure, and early colors, so those are favored.
"""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from polycheck.families.choices import Choice, Choices, ChoiceStep, require_defined, verdict
from polycheck.families.draws import maximal_clique, odd_hole, shuffled
from polycheck.graphs.bitsets import common_neighbors, members
from polycheck.polytope.polytope import Polytope
from polycheck.statements.evaluation import Scope
from polycheck.statements.tree import Sort

_SETS_TRIED = 12  # For one parameter in one draw.
_FEW = 6


def random_choice(choices: Choices, scope: Scope, rng: Random) -> Choice | None:
    """One choice, or None if this try ends at a parameter without a fitting value."""
    outcomes, chosen = [verdict(choices.opening, scope)], []
    for step in choices.steps if outcomes[0] is not False else ():
        for value in _proposals(step, scope, rng):
            scope[step.name] = value
            if (passed := verdict(step.tests, scope)) is not False:
                outcomes.append(passed)
                chosen.append(value)
                break
        else:
            return None
    require_defined(*outcomes)
    return tuple(chosen) if outcomes[0] else None


def _proposals(step: ChoiceStep, scope: Scope, rng: Random) -> Iterator[Any]:
    if step.sort.is_set:
        yield from (_vertex_sets if step.sort is Sort.VERTICES else _number_sets)(step, scope, rng)
        return
    domain = list(step.domain(scope))
    is_long = step.sort is Sort.NUMBER and len(domain) > _FEW
    cut = rng.choice((0, (len(domain) + 1) // 2)) if is_long else 0  # There n/k varies most.
    for part in (domain[:cut], domain[cut:]):
        yield from rng.sample(part, len(part))


def _number_sets(step: ChoiceStep, scope: Scope, rng: Random) -> Iterator[frozenset[int]]:
    """Often a set ends in a run of the last numbers, or starts with one of the first."""
    required, optional = step.extent(scope)
    sizes = step.sizes(scope, len(required) + len(optional))
    more = [size - len(required) for size in sizes if size >= len(required)]
    for _ in range(_SETS_TRIED if more else 0):
        size, order = rng.choice(more), rng.choice((optional, optional[::-1], optional[::-1]))
        run = rng.choice((0, rng.randint(size // 2, size)))
        yield frozenset([*required, *order[:run], *rng.sample(order[run:], size - run)])


def _vertex_sets(step: ChoiceStep, scope: Scope, rng: Random) -> Iterator[int]:
    """Sets that grow in a random order, for as long as the hereditary conditions hold."""
    required, optional = step.extent(scope)
    (order, core), grown = _growth_order(scope.polytope, rng, optional), [0]
    for v in dict.fromkeys([*required, *order]):
        if step.may_pass(step.hereditary, scope, grown[-1] | 1 << v):
            grown.append(grown[-1] | 1 << v)
    sizes = [size for size in step.sizes(scope, len(grown) - 1) if size >= len(required)]
    # With nothing to stop its growth, a set would be most of a large graph.
    is_bounded = len(grown) - 1 < scope.n
    wants_maximal = step.is_maximal_clique or (rng.random() < (0.4 if is_bounded else 0.05))
    first = sizes[-1:] if wants_maximal else [core] if core in sizes else []
    for size in [*first, *(_mostly_small(rng, sizes) for _ in range(_SETS_TRIED if sizes else 0))]:
        if step.may_pass(step.tests, scope, chosen := grown[size]):
            for v in members(grown[-1] & ~chosen) if wants_maximal else ():
                chosen |= step.may_pass(step.tests, scope, chosen | 1 << v) << v
            yield chosen


def _mostly_small(rng: Random, sizes: Sequence[int]) -> int:
    """Each of the first few sizes is about as likely as the next, and large ones are rare."""
    return rng.choice(sizes[: int(_FEW * max(1, len(sizes) / _FEW) ** rng.random()) + 1])


def _growth_order(P: Polytope, rng: Random, domain: Sequence[int]) -> tuple[list[int], int | None]:
    """The domain in a random order. It may start with a set of some structure, of this size.

    That is an odd hole, an odd antihole, or a clique with its common neighbors.
    """
    if len(domain) <= _FEW:
        return rng.sample(domain, len(domain)), None
    order = shuffled(P, rng, [P.vertices[v] for v in domain])
    kind, start = rng.choice(("any", "any", "clique", "clique", "hole", "antihole")), []
    if kind == "clique":
        clique = maximal_clique(P, rng, order)
        start = clique[: rng.choice((1, 2, rng.randint(0, len(clique))))]
        common = P.vertex_set(common_neighbors(P.adjacency, P.vertex_mask(start)))
        start += [v for v in order if v in common]
    elif kind != "any" and order and (hole := odd_hole(P, order, kind == "antihole")):
        start = [v for v in order if v in hole]
    return list(map(P.variables.position, [*start, *order])), len(start) or None
