"""What a proof's formulas mean, by brute force. It shares no code with the reduction."""

import itertools
import math
import operator
from fractions import Fraction
from functools import cache

from polycheck.statements.tree import Constant, Name, Op, Sum, Variable


def colorings(graph, equitable):
    """Return every coloring that uses exactly the colors 1..K for some K, each as a tuple."""
    found = []
    for colors in itertools.product(range(1, len(graph) + 1), repeat=len(graph)):
        sizes = [colors.count(j) for j in range(1, max(colors) + 1)]
        has_right_sizes = min(sizes) > 0 and (not equitable or max(sizes) - min(sizes) <= 1)
        if has_right_sizes and all(colors[u] != colors[v] for u, v in graph.edges):
            found.append(colors)
    return found


class World:
    """The meaning of each operator on a graph with the vertices 0..n-1, for one of the
    polytopes.
    """

    def __init__(self, graph, equitable):
        self.colorings = colorings(graph, equitable)
        V, feasible = frozenset(graph), set(map(max, self.colorings))
        chi_eq = min(feasible if equitable else map(max, colorings(graph, True)))
        edge = graph.has_edge

        def stable(S):
            return not any(edge(u, v) for u in S for v in S)

        def clique(S):
            return all(edge(u, v) for u, v in itertools.combinations(S, 2))

        @cache
        def alpha(S):
            return len(S) if stable(S) else max(alpha(S - {v}) for v in S)

        self.meanings = {
            Op.PLUS: lambda *terms: sum(terms),
            Op.NEGATIVE: operator.neg,
            Op.TIMES: lambda *factors: math.prod(factors),
            Op.DIVIDE: lambda a, b: Fraction(a, b) if b else 0,
            Op.MOD: lambda a, b: a % b if b else a,
            Op.FLOOR: math.floor,
            Op.CEIL: math.ceil,
            Op.MIN: min,
            Op.MAX: max,
            Op.ORDER: lambda: len(V),
            Op.CHI_EQ: lambda: chi_eq,
            Op.SIZE: len,
            Op.ALPHA: alpha,
            Op.ALL_VERTICES: lambda: V,
            Op.NEIGHBORS: lambda u: frozenset(graph[u]),
            Op.CLOSED_NEIGHBORS: lambda u: frozenset({u, *graph[u]}),
            Op.COMMON: lambda S: frozenset(u for u in V if all(edge(u, v) for v in S)),
            Op.UNIVERSAL: lambda S: frozenset(u for u in S if all(edge(u, v) for v in S - {u})),
            Op.LISTED: lambda *parts: frozenset().union(*map(_as_set, parts)),
            Op.RANGE: lambda a, b: frozenset(range(a, b + 1)),
            Op.UNION: operator.or_,
            Op.INTERSECTION: operator.and_,
            Op.DIFFERENCE: operator.sub,
            Op.EQUAL: operator.eq,
            Op.UNEQUAL: operator.ne,
            Op.LESS: operator.lt,
            Op.AT_MOST: operator.le,
            Op.GREATER: operator.gt,
            Op.AT_LEAST: operator.ge,
            Op.IN: lambda point, members: point in members,
            Op.SUBSET: operator.le,
            Op.ADJACENT: edge,
            Op.CLIQUE: clique,
            Op.MAXIMAL_CLIQUE: lambda Q: clique(Q) and not any(clique(Q | {v}) for v in V - Q),
            Op.STABLE: stable,
            Op.FEASIBLE: feasible.__contains__,
            Op.AND: lambda *parts: all(parts),
            Op.OR: lambda *parts: any(parts),
            Op.NOT: operator.not_,
        }

    def valuation(self, colors, names):
        """Return the function that gives a formula's value, at a coloring and some values of
        names.
        """
        known = {}

        def value(node):
            if id(node) not in known:
                known[id(node)] = node, compute(node)
            return known[id(node)][1]

        def compute(node):
            match node:
                case Constant(number):
                    return number
                case Name("K'"):
                    return max(colors)
                case Name(text):
                    return colors[names[text[2:-1]]] if text.startswith("c(") else names[text]
                case Variable("w", (some,)):
                    return sum(j <= max(colors) for j in _as_set(value(some)))
                case Variable("x", (vertices, some)):
                    return sum(colors[v] in _as_set(value(some)) for v in _as_set(value(vertices)))
                case Sum(index, over, body):
                    inner = (names | {index.text: each} for each in value(over))
                    return sum(self.valuation(colors, more)(body) for more in inner)
            return self.meanings[node.op](*map(value, node.arguments))

        return value


def _as_set(value):
    return value if isinstance(value, frozenset) else {value}
