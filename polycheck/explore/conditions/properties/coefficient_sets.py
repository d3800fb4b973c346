"""The sets of vertices to which a generator's inequalities give equal coefficients.

A generator often computes a set that it does not yield, such as the common neighbors of a clique.
The inequality still shows that set, and a facet condition is likely to be about it.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from polycheck.explore.conditions.phrases import phrase
from polycheck.explore.conditions.properties import primitives
from polycheck.explore.conditions.properties.evaluation import Evaluator
from polycheck.explore.conditions.properties.operands import Operands
from polycheck.explore.conditions.properties.trees import (
    COEFFICIENTS,
    COLORS,
    VERTICES,
    Call,
    apply,
    call,
    without,
)
from polycheck.families.kinds import Probe, frozen
from polycheck.statements.evaluation import Scope, compiled
from polycheck.statements.tree import Let, Node, Op, Sort, Use

# Each set about doubles the properties. So two are added, or one if the parameters already make
# this many vertices and sets.
_CROWDED = 3


def coefficient_sets(operands: Operands, probes: Sequence[Probe]) -> list[Node]:
    """Return the first such sets that the properties do not speak of already.

    A set that equals a formula in the parameters at every probed instance becomes a ``let``.
    """
    singletons = [apply(Op.LISTED, u) for u in operands.vertices]
    known = [*operands.sets, *operands.neighborhoods, *operands.non_neighborhoods]
    known += [*operands.universals, VERTICES, without(VERTICES, VERTICES), *singletons]
    candidates = list(_candidates(operands))
    scopes = list(_scopes(operands, Evaluator((), [*known, *candidates]), probes))

    def values_of(node: Node) -> tuple[int, ...]:
        return tuple(map(compiled(node), scopes))

    seen = set(map(values_of, known))
    formulas = list(_formulas(operands, singletons))
    simplest_formula = {values_of(formula): formula for formula in reversed(formulas)}
    found: list[Node] = []
    most = 1 if len(operands.vertices) + len(operands.sets) >= _CROWDED else 2
    for candidate in candidates:
        if (values := values_of(candidate)) not in seen and len(found) < most:
            seen.add(values)
            letter = operands.unused_name("S", "T", "U", "W")
            if values in simplest_formula:
                found.append(Use(Let(letter, (), simplest_formula[values])))
            else:
                found.append(replace(candidate, text=letter))
    return found


def _scopes(operands: Operands, evaluator: Evaluator, probes: Sequence[Probe]) -> Iterator[Scope]:
    for P, instances in probes:
        values = (
            {node: frozen(P, given.get(name)) for name, node in operands.parameters.items()}
            | {COEFFICIENTS: tuple(inequality.vector())}
            for given, inequality in instances
        )
        yield from evaluator.scopes(P, values)


def _candidates(operands: Operands) -> Iterator[Call]:
    """Yield the vertices with the largest coefficient, and those with the second largest.

    They are taken outside the parameters and inside each set, for each color and for all colors.
    """
    named = [*operands.sets, *([apply(Op.LISTED, *operands.vertices)] if operands.vertices else [])]
    by_color = [(apply(Op.LISTED, j), phrase(" in color {}", j)) for j in operands.colors]
    for region, (place, rank), (colors, where) in itertools.product(
        [without(VERTICES, *named), *operands.sets],
        enumerate(("largest", "second largest")),
        [*by_color, (COLORS, phrase(" in total" if by_color else ""))],
    ):
        arguments = COEFFICIENTS, region, colors
        node = call(primitives.by_coefficient, *arguments, constants=(place,), sort=Sort.VERTICES)
        template = "the set of the vertices of {} with the {} nonzero coefficient{}"
        yield replace(node, meaning=phrase(template, region, rank, where))


def _formulas(operands: Operands, singletons: Sequence[Node]) -> Iterator[Node]:
    """Yield the sets that a generator is likely to compute, the simplest first."""
    common = [apply(Op.COMMON, S) for S in operands.sets]
    simple = [*operands.sets, *operands.neighborhoods, *common, *operands.universals]
    simple += [*operands.closed_neighborhoods, *singletons]
    yield from simple
    yield from (without(VERTICES, S) for S in simple)
    for S, T in itertools.combinations(simple, 2):
        yield from (apply(Op.INTERSECTION, S, T), without(S, T), without(T, S))
        yield from (apply(Op.UNION, S, T), without(VERTICES, S, T))
