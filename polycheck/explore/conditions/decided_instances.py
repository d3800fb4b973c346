"""The work on one graph: each instance is decided, described by its properties, and explained."""

import functools
import marshal
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.properties.evaluation import Evaluator, UnusableName
from polycheck.explore.conditions.properties.trees import COEFFICIENTS, Call
from polycheck.explore.conditions.reasons.equations import Explainer
from polycheck.explore.conditions.reasons.patterns import Pattern
from polycheck.explore.plan import naming_the_graph
from polycheck.families.instances import Listing
from polycheck.families.kinds import ParameterKind, frozen
from polycheck.polytope.engines import protocol
from polycheck.polytope.polytope import Polytope
from polycheck.statements.evaluation import Scope
from polycheck.statements.tree import Name
from polycheck.support.algebra import Vector
from polycheck.support.limits import poll

_BATCH = 2_000  # The number of instances whose properties are held unpacked at one time.
_MARSHAL_VERSION = 2  # Later versions track shared objects, which integers do not need.


class Case(NamedTuple):
    """A decided instance, in a compact form, since a study may keep millions.

    ``vector`` is the inequality's marshalled vector, and ``row`` has a bit for each property.
    Unless the case ``is_described``, only the bits that the rules on trial need are filled in. A
    lower face on a given graph has the ``patterns`` of its simplest further equations.
    """

    parameters: dict[str, Any]
    vector: bytes
    row: bytes
    kind: protocol.VerdictKind
    face_dimension: int | None
    patterns: frozenset[Pattern] = frozenset()
    is_described: bool = True


def packed_vector(vector: Vector) -> bytes:
    """Return a vector in the form that a :class:`Case` keeps."""
    return marshal.dumps(vector, _MARSHAL_VERSION)


def decide_instances(plan: FamilyPlan, graph: nx.Graph) -> list[Case] | None:
    """Return the cases of a given graph with their reasons, or None if the plan leaves it out."""
    with naming_the_graph(graph):
        if not plan.includes(P := plan.polytope(graph)):
            return None
        listing = plan.budget.instances(P, plan.family)
        leaders, vectors = leaders_of(plan, listing), listing.vectors(range(len(listing)))
        explainer = Explainer(P, plan.vocabulary.index_names)
        decide = functools.cache(lambda v: P.decide(list(v), protocol.Goal.DIMENSION))
        distinct, outcomes = sorted(set(leaders)), {}
        for start in range(0, len(distinct), _BATCH):
            batch = distinct[start : start + _BATCH]
            described = describe(plan, P, listing, batch, plan.vocabulary.evaluator)
            for i, (scope, row) in zip(batch, described, strict=True):
                poll()
                found, patterns = decide(tuple(vectors[i])), frozenset[Pattern]()
                if found.face and found.kind == "lower face":
                    patterns = explainer.patterns(scope, vectors[i], found.face.equations)
                outcomes[i] = np.packbits(row).tobytes(), found.kind, found.face_dimension, patterns
        return [
            Case(frozen_parameters(P, listing, i), packed_vector(vectors[i]), *outcomes[leader])
            for i, leader in enumerate(leaders)
        ]


def leaders_of(plan: FamilyPlan, listing: Listing) -> Sequence[int]:
    """Return for each instance the first that is known to have the same verdict and properties.

    A user's property may tell symmetric instances apart, so with one, each instance leads itself.
    """
    return range(len(listing)) if plan.vocabulary.operands.user_properties else listing.leaders


def describe(
    plan: FamilyPlan, P: Polytope, listing: Listing, numbers: Sequence[int], evaluator: Evaluator
) -> Iterator[tuple[Scope, NDArray[np.bool_]]]:
    """Return the scope of each of some instances, with the values of an evaluator's conditions."""
    needs_vector = any(isinstance(S, Call) for S in plan.coefficient_sets)
    values = (
        _by_node(plan, P, frozen_parameters(P, listing, i))
        | ({COEFFICIENTS: tuple(listing.vector(i))} if needs_vector else {})
        for i in numbers
    )
    scopes = evaluator.scopes(P, values)
    return zip(scopes, evaluator.table(scopes), strict=True)


def _by_node(plan: FamilyPlan, P: Polytope, values: dict[str, Any]) -> dict[Name, Any]:
    """Key an instance's parameters by their nodes. They must be of the kinds that were probed."""
    nodes = plan.vocabulary.operands.parameters
    for parameter in plan.parameters:
        name, has_kind = parameter.name, parameter.kind is not ParameterKind.UNKNOWN
        if has_kind and not (name in values and parameter.fits(P, values[name])):
            raise UnusableName(name)
    if unexpected := values.keys() - nodes.keys():
        raise UnusableName(*unexpected)
    return {nodes[name]: value for name, value in values.items()}


def frozen_parameters(P: Polytope, listing: Listing, number: int) -> dict[str, Any]:
    """Return an instance's parameters in a form that can be compared, kept and sent."""
    return {name: frozen(P, value) for name, value in listing.parameters(number).items()}
