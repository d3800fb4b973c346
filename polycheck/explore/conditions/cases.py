"""What is done on each graph: its instances are decided, described and explained."""

import functools
import marshal
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.evaluation import Evaluator, UnusableName
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.reasons import Explainer, Pattern
from polycheck.explore.conditions.trees import COEFFICIENTS, Call
from polycheck.explore.plan import naming_the_graph
from polycheck.families.kinds import ParameterKind, frozen
from polycheck.families.listing import Listing
from polycheck.polytope.engines import protocol
from polycheck.polytope.polytope import Polytope
from polycheck.statements.evaluation import Scope
from polycheck.statements.tree import Name
from polycheck.support.limits import poll

_BATCH = 2_000  # Instances whose properties are held unpacked at one time.


class Case(NamedTuple):
    """A decided instance. ``vector`` is marshalled, and ``row`` has a bit for each property.

    Unless the case ``is_described``, only the bits of the rules on trial are filled in.
    """

    parameters: dict[str, Any]
    vector: bytes
    row: bytes
    kind: protocol.Kind
    face_dimension: int | None
    patterns: frozenset[Pattern] = frozenset()
    is_described: bool = True


def examine(plan: FamilyPlan, graph: nx.Graph) -> list[Case] | None:
    """The cases of a given graph with their reasons, or None if the graph does not count."""
    with naming_the_graph(graph):
        if not plan.counts(P := plan.polytope(graph)):
            return None
        listing = plan.budget.instances(P, plan.family)
        leaders, vectors = leaders_of(plan, listing), listing.vectors(range(len(listing)))
        numbers, explainer = sorted(set(leaders)), Explainer(P, plan.vocabulary.axes)
        decide = functools.cache(lambda v: P.decide(list(v), protocol.Goal.DIMENSION))
        known = {}
        for start in range(0, len(numbers), _BATCH):
            batch = numbers[start : start + _BATCH]
            described = describe(plan, P, listing, batch, plan.vocabulary.evaluator)
            for i, (scope, row) in zip(batch, described, strict=True):
                poll()
                found, patterns = decide(tuple(vectors[i])), frozenset[Pattern]()
                if found.face and found.kind == "lower face":
                    patterns = explainer.patterns(scope, vectors[i], found.face.equations)
                known[i] = (
                    np.packbits(row).tobytes(),
                    found.kind,
                    found.face_dimension,
                    patterns,
                )
        return [
            Case(frozen_parameters(P, listing, i), marshal.dumps(vectors[i], 2), *known[leader])
            for i, leader in enumerate(leaders)
        ]


def leaders_of(plan: FamilyPlan, listing: Listing) -> Sequence[int]:
    """For each instance, the first that is known to have the same verdict and properties."""
    return range(len(listing)) if plan.vocabulary.objects.own else listing.leaders


def describe(
    plan: FamilyPlan, P: Polytope, listing: Listing, numbers: Sequence[int], evaluator: Evaluator
) -> Iterator[tuple[Scope, NDArray[np.bool_]]]:
    """The scope of each of some instances, and the values of an evaluator's conditions."""
    needs_vector = any(isinstance(S, Call) for S in plan.coefficient_sets)
    values = (
        _by_node(plan, P, frozen_parameters(P, listing, i))
        | ({COEFFICIENTS: tuple(listing.vector(i))} if needs_vector else {})
        for i in numbers
    )
    scopes = evaluator.scopes(P, values)
    return zip(scopes, evaluator.table(scopes), strict=True)


def _by_node(plan: FamilyPlan, P: Polytope, values: dict[str, Any]) -> dict[Name, Any]:
    """An instance's parameters by their nodes. They must be of the kinds that were found."""
    names = plan.vocabulary.objects.names
    for p in plan.parameters:
        if p.kind is not ParameterKind.UNKNOWN and not (
            p.name in values and p.fits(P, values[p.name])
        ):
            raise UnusableName(p.name)
    if strangers := values.keys() - names.keys():
        raise UnusableName(*strangers)
    return {names[name]: value for name, value in values.items()}


def frozen_parameters(P: Polytope, listing: Listing, number: int) -> dict[str, Any]:
    """An instance's parameters, in a form that can be compared, kept and sent."""
    return {name: frozen(P, value) for name, value in listing.parameters(number).items()}
