"""The questions that the paper's facet conditions ask about a graph and its colorings.

A *k-eqcol* is an equitable coloring with exactly k colors, C_j is its class of color j, and A(G) is
the set of the k for which the graph has none. Where the paper says "there exists a k-eqcol such
that", an exact search of the polytope's engine answers.
"""

import functools
from collections.abc import Callable
from typing import Concatenate, ParamSpec, TypeVar

import networkx as nx

from polycheck.families.subsets import Vertices
from polycheck.inequalities.linear import Expression, Inequality
from polycheck.inequalities.notation import Number
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

_UNKNOWN = object()


def remembered(
    question: Callable[Concatenate[Polytope, Arguments], Answer],
) -> Callable[Concatenate[Polytope, Arguments], Answer]:
    """Decorate a function of a polytope, so that its answers are kept as long as the polytope."""

    @functools.wraps(question)
    def ask(P: Polytope, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Answer:
        key = (question, args, *kwargs.items())
        answer: Answer = P.answers.get(key, _UNKNOWN)
        if answer is _UNKNOWN:
            answer = P.answers[key] = question(P, *args, **kwargs)
        return answer

    return ask


def ceil_div(a: int, b: int) -> int:
    """Return ⌈a/b⌉."""
    return -(-a // b)


def exists(P: Polytope, k: int, *forms: Expression) -> bool:
    """Return whether there is a k-eqcol at which these forms are all zero.

    No form may be positive at any k-eqcol, for the search looks for a zero of their sum. For
    example, ``x[u, 1] - 1`` asks for u ∈ C_1, and ``-x.sum(S, 1)`` asks for C_1 ∩ S = ∅.

    Any class can be given any color up to k. So a condition on C_j alone is asked of C_1, and one
    search answers it for all j.
    """
    return k not in P.infeasible_k and _reaches_zero(P, k, frozenset(P.sum(forms).terms.items()))


@remembered
def _reaches_zero(P: Polytope, k: int, terms: frozenset[tuple[int, Number]]) -> bool:
    return P.find(Expression(P.variables, dict(terms)), k) is not None


class InstanceFace:
    """The face of a valid inequality, which remembers what the conditions have asked about it."""

    def __init__(self, inequality: Inequality) -> None:
        self.excess, self._vector = inequality.excess, inequality.vector()
        self._answers: dict[object, bool] = {}

    def has_coloring(
        self, P: Polytope, k: int, assigning: tuple[Vertex, int] | None = None
    ) -> bool:
        """Return whether some k-eqcol lies on the face.

        With ``assigning=(v, j)``, that coloring must also have v ∈ C_j.
        """
        if (k, assigning) not in self._answers:
            vector = self._vector.copy()
            if assigning:
                vector[P.variables.x(*assigning)] += 1
                vector[-1] -= 1
            is_feasible = k in P.feasible_k
            self._answers[k, assigning] = is_feasible and P.engine.find(vector, k) is not None
        return self._answers[k, assigning]


def feasible_k(P: Polytope, first: int, last: int) -> list[int]:
    """Return {first, …, last} - A(G), in rising order."""
    return [k for k in range(first, last + 1) if k not in P.infeasible_k]


@remembered
def complement_matching(P: Polytope, without: Vertices = frozenset()) -> int:
    """Return the size of a largest matching in the complement of G - ``without``."""
    rest = P.graph.subgraph(set(P.vertices) - without)
    return len(nx.max_weight_matching(nx.complement(rest)))


def complement_has_perfect_matching(P: Polytope, without: Vertices) -> bool:
    """Return whether the complement of G - ``without`` has a perfect matching."""
    return 2 * complement_matching(P, without) == P.n - len(without)
