"""The polytope that a certificate speaks of: its graph, its colorings and its variables.

Vertices are numbered from 0 in the order of the file, and a set of them is a bit set.
"""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any, TypeAlias

from polycheck.certificates.verifier.reading import FlawError, field, integer, only_keys
from polycheck.support.errors import LimitError, excerpt

MAX_VERTICES = 200
DEFAULT_VARIANT = {"model": "assignment", "plain": False, "colors": None}

Variable: TypeAlias = tuple[int, int]
"""The pair (v, j) is x[v,j], or in the representatives model r[j,v], where j is a vertex too.

The pair (W, j) is w[j], and ONE is the variable that is always 1.
"""

Form: TypeAlias = dict[Variable, int]
"""A linear expression, as its coefficients that are not zero. That of ONE is the constant."""

W = MAX_VERTICES  # No vertex has this number or a larger one.
ONE: Variable = (W + 1, 0)


def combine(*parts: tuple[int, Form]) -> Form:
    """Return the linear combination of some forms, each of which comes with its factor."""
    total: Form = {}
    for factor, form in parts:
        for variable, coefficient in form.items():
            total[variable] = total.get(variable, 0) + factor * coefficient
    return {variable: coefficient for variable, coefficient in total.items() if coefficient}


def members(vertices: int) -> Iterator[int]:
    """Yield the vertices of a bit set, in rising order."""
    while vertices:
        yield (vertices & -vertices).bit_length() - 1
        vertices &= vertices - 1


class PolytopeDefinition:
    """A certificate's graph and variant, which say what its colorings and variables are.

    The methods that read a part of the file raise :class:`FlawError` if that part is malformed.
    """

    def __init__(self, document: Mapping[str, Any]) -> None:
        self._read_graph(document)
        has_variant = document["version"] != 1
        self._read_variant(field(document, "variant", dict) if has_variant else DEFAULT_VARIANT)
        self.has_colors = self.model != "representatives"  # Whether the variables are x and w.
        n, edges = self.n, sum(map(int.bit_count, self.neighbors)) // 2
        # There is an r[u,v] for each vertex u = v, and for each pair u < v that is no edge.
        self.variable_count = n * n + n if self.has_colors else n * (n + 1) // 2 - edges

    def _read_graph(self, document: Mapping[str, Any]) -> None:
        self.labels: list[str] = field(document, "vertices", list)
        self.n = n = len(self.labels)
        if not (n and all(type(label) is str for label in self.labels)):
            raise FlawError("the vertices are not one or more strings")
        require_few_vertices(n)
        self.index_of = index_of = {label: v for v, label in enumerate(self.labels)}
        if len(index_of) < n:
            raise FlawError("two vertices have the same label")
        self.neighbors = [0] * n
        for edge in field(document, "edges", list):
            match edge:
                case [str(u), str(v)] if u != v and u in index_of and v in index_of:
                    self.neighbors[index_of[u]] |= 1 << index_of[v]
                    self.neighbors[index_of[v]] |= 1 << index_of[u]
                case _:
                    raise FlawError(f"{excerpt(edge)} is not an edge between two of the vertices")

    def _read_variant(self, variant: dict[str, Any]) -> None:
        only_keys(variant, DEFAULT_VARIANT.keys())
        self.variant = dict(variant)
        self.model, self.plain = field(variant, "model", str), field(variant, "plain", bool)
        if self.model not in ("assignment", "ordered", "representatives"):
            raise FlawError(f"there is no model {excerpt(self.model)}")
        self.color_counts = range(1, self.n + 1)  # The numbers of colors that are allowed.
        if "colors" not in variant or variant["colors"] is not None:
            ends = re.fullmatch(r"([0-9]{1,9})\.\.([0-9]{1,9})", field(variant, "colors", str))
            if not (ends and 1 <= int(ends[1]) <= int(ends[2])):
                raise FlawError(f"the colors {excerpt(variant['colors'])} are no range A..B")
            self.color_counts = range(int(ends[1]), min(int(ends[2]), self.n) + 1)
        self.noun = "coloring" if self.plain else "equitable coloring"
        self.a_coloring = f"{'a' if self.plain else 'an'} {self.noun}"

    # Colorings.

    def class_sizes(self, k: int) -> tuple[int, int]:
        """Return the least and the greatest size of a class, in a coloring with k colors.

        The colorings with k colors are the ways to split the vertices into k stable sets of such
        sizes.
        """
        return (1, self.n - k + 1) if self.plain else (self.n // k, -(-self.n // k))

    def read_coloring(self, colors: object) -> bytes:
        """Check that a list of colors is a coloring of the polytope, and return it as bytes."""
        if not (isinstance(colors, list) and len(colors) == self.n):
            raise FlawError(f"{excerpt(colors)} does not give each vertex a color")
        if set(map(type, colors)) != {int} or not 1 <= min(colors) <= max(colors) <= self.n:
            raise FlawError(f"{excerpt(colors)} has a color outside 1 to {self.n}")
        k = max(colors)
        classes = [0] * k
        for v, j in enumerate(colors):
            if classes[j - 1] & self.neighbors[v]:
                raise FlawError(f"{excerpt(colors)} gives two adjacent vertices one color")
            classes[j - 1] |= 1 << v
        least, most = self.class_sizes(k)
        if not all(least <= size <= most for size in set(map(int.bit_count, classes))):
            raise FlawError(f"{excerpt(colors)} is not {self.a_coloring}")
        if k not in self.color_counts:
            raise FlawError(f"{excerpt(colors)} has {k} colors, which the variant does not allow")
        if self.model == "ordered" and list(dict.fromkeys(colors)) != sorted(set(colors)):
            raise FlawError(f"{excerpt(colors)} is not in the order of its classes' first vertices")
        return bytes(colors)

    def ones(self, colors: bytes) -> set[Variable]:
        """Return the variables that are 1 at a coloring. A class's first vertex represents it."""
        if self.has_colors:
            return {*enumerate(colors), *((W, j) for j in set(colors)), ONE}
        return {*enumerate(map(colors.index, colors)), ONE}

    # Forms.

    def read_form(self, record: Any) -> Form:
        """Read a linear form. The coefficients of a variable that is listed twice are added."""
        form = {ONE: integer(field(record, "constant", str))}
        letters = "xw" if self.has_colors else "r"
        only_keys(record, {*letters, "constant"})
        for letter in letters:
            for term in field(record, letter, list):
                variable = self._variable(letter, term)
                form[variable] = form.get(variable, 0) + integer(term[-1])
        return combine((1, form))

    def _variable(self, letter: str, term: object) -> Variable:
        index_of = self.index_of
        match letter, term:
            case "x", [str(v), int(j), str()] if v in index_of and 1 <= j <= self.n:
                return index_of[v], int(j)
            case "w", [int(j), str()] if 1 <= j <= self.n:
                return W, int(j)
            case "r", [str(u), str(v), str()] if u in index_of and v in index_of:
                representative, vertex = index_of[u], index_of[v]
                if representative <= vertex and not self.neighbors[representative] >> vertex & 1:
                    return vertex, representative
        raise FlawError(f"{excerpt(term)} is not a term in {letter}")

    def restricted(self, form: Form, k: int) -> Form:
        """Return a form without w that has the same value at each coloring with k colors.

        There, the variables of the colors above k are 0, and the other w are 1. A vertex that has
        the same coefficient for all k colors also only adds to the constant.
        """
        if not self.has_colors:
            return form
        terms = {(v, j): c for (v, j), c in form.items() if j <= k}
        alike = Counter((v, c) for (v, _), c in terms.items() if v < W)
        uniform = {v: c for (v, c), times in alike.items() if times == k}
        constant = sum(uniform.values()) + sum(c for (v, _), c in terms.items() if v >= W)
        rest = {(v, j): c for (v, j), c in terms.items() if v < W and v not in uniform}
        return rest | {ONE: constant} if constant else rest

    def inequality_text(self, form: Form) -> str:
        """Return ``form <= 0`` as text, with each term on the side where it is positive."""
        labels = [v if re.fullmatch(r"[\w.+-]+", v) else json.dumps(v) for v in self.labels]

        def name(v: int, j: int) -> str:
            if v >= W:
                return f"w[{j}]" if v == W else ""
            return f"x[{labels[v]},{j}]" if self.has_colors else f"r[{labels[j]},{labels[v]}]"

        def side(terms: Iterable[tuple[int, str]]) -> str:
            # Decimal prints an integer of any length, which str refuses to do.
            texts = [x if c == 1 and x else f"{Decimal(c):f} {x}" for c, x in terms]
            return " + ".join(texts).strip() or "0"

        terms = [(form[variable], name(*variable)) for variable in sorted(form)]
        left = [(c, x) for c, x in terms if c > 0]
        right = [(-c, x) for c, x in terms if c < 0]
        return f"{side(left)} <= {side(right)}"


def require_few_vertices(n: int) -> None:
    """Refuse a graph that is too large for a certificate."""
    if n > MAX_VERTICES:
        raise LimitError(f"certificates are limited to {MAX_VERTICES} vertices; try a subgraph")
