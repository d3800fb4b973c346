"""Some of a family's instances, for graphs on which it has too many: a sample, or the first."""

import random
from collections.abc import Iterable

from polycheck.families.family import Family
from polycheck.families.instances import Instance, parameters_text
from polycheck.polytope.polytope import Polytope
from polycheck.support.errors import InputError, LimitError, option

_MAX_WALKED = 200_000  # The most instances to go through in a family that has no sampler.
# Sampling ends when draws in a row bring nothing new: this many, and more for each instance found.
_PATIENCE = 300
_PATIENCE_PER_INSTANCE = 30


def sample_instances(
    P: Polytope, family: Family, count: int, seed: int = 0, limit: int | None = None
) -> list[Instance]:
    """Return ``count`` distinct random instances, or fewer if no more turn up.

    The sample depends on the seed, the family's name and the graph, but not on the graph's labels.
    A family without a sampler is gone through once, and refused if it has more than ``limit``
    instances.

    >>> import networkx as nx
    >>> from polycheck.families.paper.scolor import scolor
    >>> len(sample_instances(Polytope(nx.cycle_graph(40)), scolor, 3))
    3
    """
    if count < 1:
        raise InputError(f"a sample has at least 1 instance, not {count}")
    rng = random.Random(f"{seed} {family.name} {' '.join(f'{row:x}' for row in P.adjacency)}")
    if family.draw is None:
        return _reservoir_sample(P, family, count, rng, _MAX_WALKED if limit is None else limit)
    found: dict[object, Instance] = {}
    misses = 0
    while len(found) < count and misses < _PATIENCE + _PATIENCE_PER_INSTANCE * len(found):
        misses += 1
        if instance := family.drawn(P, rng):
            terms = frozenset(instance.inequality.excess.terms.items())
            if (key := (parameters_text(instance.parameters), terms)) not in found:
                found[key], misses = instance, 0
    return list(found.values())


def first_instances(
    instances: Iterable[Instance], count: int | None, terms: int
) -> tuple[list[Instance], bool]:
    """Return the first instances, and whether those are all.

    These are ``count`` instances. Without a ``count``, they are taken until their inequalities
    together have more than ``terms`` terms.
    """
    listed: list[Instance] = []
    for instance in instances:
        is_full = terms < 0 if count is None else len(listed) >= count
        if is_full:
            return listed, False
        terms -= len(instance.inequality.lhs.terms) + len(instance.inequality.rhs.terms) + 1
        listed.append(instance)
    return listed, True


def _reservoir_sample(
    P: Polytope, family: Family, count: int, rng: random.Random, limit: int
) -> list[Instance]:
    """Draw a uniform sample in one pass over the instances, holding no more than the sample."""
    kept: list[Instance] = []
    for seen, instance in enumerate(family(P), start=1):
        if seen > limit:
            raise LimitError(
                f"family {family.name} has no sampler, and more than {limit:,} instances to draw "
                f"from on this graph; decorate a function (P, rng) that returns one instance with "
                f"@{family.definition.__name__}.sampler, or raise {option('--max-instances')}"
            )
        if seen <= count:
            kept.append(instance)
        elif (place := rng.randrange(seen)) < count:
            kept[place] = instance
    return kept
