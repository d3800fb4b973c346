"""Drawing a random choice of a statement's parameters, on a graph with too many to list.

Every choice can come up, though not equally often. Facets tend to have maximal sets, sets with some
structure, and early colors, so those are favored. Stored results depend on seeded samples, so a
change must keep the calls of the random generator and their order.
"""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from polycheck.families.choices import Choice, Choices, ChoiceStep, require_defined, run_tests
from polycheck.families.subsets import grow_odd_hole, random_maximal_clique, shuffled
from polycheck.graphs.bitsets import common_neighbors, members
from polycheck.polytope.polytope import Polytope
from polycheck.statements.evaluation import Scope
from polycheck.statements.tree import Sort

_SETS_TRIED = 12  # The sets that one draw proposes for a parameter, before it gives up.
_FEW = 6  # Among this many values or fewer, none is favored.
# The chance that a set is made maximal. It is low if no condition stops the set's growth, since the
# set would then be most of a large graph.
_MAXIMAL_IF_BOUNDED, _MAXIMAL_IF_UNBOUNDED = 0.4, 0.05


def random_choice(choices: Choices, scope: Scope, rng: Random) -> Choice | None:
    """Return a random choice, or None if this try finds no fitting value for some parameter."""
    results, chosen = [run_tests(choices.graph_tests, scope)], []
    if results[0] is False:
        return None
    for step in choices.steps:
        for value in _proposals(step, scope, rng):
            scope[step.name] = value
            if (result := run_tests(step.tests, scope)) is not False:
                results.append(result)
                chosen.append(value)
                break
        else:
            return None
    require_defined(*results)
    return tuple(chosen)


def _proposals(step: ChoiceStep, scope: Scope, rng: Random) -> Iterator[Any]:
    if step.sort is Sort.VERTICES:
        return _vertex_sets(step, scope, rng)
    if step.sort is Sort.NUMBERS:
        return _number_sets(step, scope, rng)
    return _members(step, scope, rng)


def _members(step: ChoiceStep, scope: Scope, rng: Random) -> Iterator[int]:
    """Yield all vertices or numbers of the domain in a random order.

    Half of the time, the lower half of many numbers comes first, because there n/k varies most.
    """
    domain = list(step.domain(scope))
    is_long = step.sort is Sort.NUMBER and len(domain) > _FEW
    cut = rng.choice((0, (len(domain) + 1) // 2)) if is_long else 0
    for part in (domain[:cut], domain[cut:]):
        yield from rng.sample(part, len(part))


def _number_sets(step: ChoiceStep, scope: Scope, rng: Random) -> Iterator[frozenset[int]]:
    """Yield random sets, many of which hold a run of the last numbers or of the first."""
    required, optional = step.required_and_optional(scope)
    sizes = step.sizes(scope, len(required), len(required) + len(optional))
    if not sizes:
        return
    for _ in range(_SETS_TRIED):
        count = rng.choice(sizes) - len(required)
        order = rng.choice((optional, optional[::-1], optional[::-1]))
        run = rng.choice((0, rng.randint(count // 2, count)))
        yield frozenset([*required, *order[:run], *rng.sample(order[run:], count - run)])


def _vertex_sets(step: ChoiceStep, scope: Scope, rng: Random) -> Iterator[int]:
    """Yield sets of several sizes from a chain that grows while the hereditary conditions hold."""
    required, optional = step.required_and_optional(scope)
    order, core_size = _growth_order(scope.polytope, rng, optional)
    chain = [0]  # Entry i is the set with i vertices.
    for v in dict.fromkeys([*required, *order]):
        if step.may_pass(step.hereditary, scope, chain[-1] | 1 << v):
            chain.append(chain[-1] | 1 << v)
    largest = len(chain) - 1
    sizes = step.sizes(scope, len(required), largest)
    chance = _MAXIMAL_IF_BOUNDED if largest < scope.n else _MAXIMAL_IF_UNBOUNDED
    wants_maximal = step.is_maximal_clique or rng.random() < chance
    if not sizes:
        return
    tried = [_mostly_small(rng, sizes) for _ in range(_SETS_TRIED)]
    if wants_maximal:
        tried.insert(0, sizes[-1])
    elif core_size and core_size in sizes:
        tried.insert(0, core_size)
    for size in tried:
        if step.may_pass(step.tests, scope, chain[size]):
            yield _enlarged(step, scope, chain[size], chain[-1]) if wants_maximal else chain[size]


def _enlarged(step: ChoiceStep, scope: Scope, chosen: int, within: int) -> int:
    """Add the vertices of ``within`` to a set, one by one, except those that fail a test."""
    for v in members(within & ~chosen):
        if step.may_pass(step.tests, scope, chosen | 1 << v):
            chosen |= 1 << v
    return chosen


def _mostly_small(rng: Random, sizes: Sequence[int]) -> int:
    """Draw a size. The first few are about equally likely, and large ones are rare."""
    reach = int(_FEW * max(1, len(sizes) / _FEW) ** rng.random())
    return rng.choice(sizes[: reach + 1])


def _growth_order(P: Polytope, rng: Random, domain: Sequence[int]) -> tuple[list[int], int]:
    """Return the domain in a random order that may start with a *core*, and the core's size.

    A core is an odd hole, an odd antihole, or a clique with its common neighbors. Its vertices
    occur a second time later in the order.
    """
    if len(domain) <= _FEW:
        return rng.sample(domain, len(domain)), 0
    order, core = shuffled(P, rng, [P.vertices[v] for v in domain]), []
    kind = rng.choice(("none", "none", "clique", "clique", "hole", "antihole"))
    if kind == "clique":
        clique = random_maximal_clique(P, rng, order)
        core = clique[: rng.choice((1, 2, rng.randint(0, len(clique))))]
        common = P.vertex_set(common_neighbors(P.adjacency, P.vertex_mask(core)))
        core += [v for v in order if v in common]
    elif kind != "none" and (hole := grow_odd_hole(P, order, antihole=kind == "antihole")):
        core = [v for v in order if v in hole]
    return list(map(P.variables.position, [*core, *order])), len(core)
