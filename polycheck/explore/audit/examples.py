"""The examples that an audit finds, in a form that can be stored, printed, and checked again."""

import shlex
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import networkx as nx

from polycheck.families.instances import Parameters, parameters_json, parameters_text
from polycheck.graphs.formats.graph6 import from_graph6, to_graph6
from polycheck.inequalities.linear import Expression, Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.support.document import Display, Part
from polycheck.support.errors import InputError
from polycheck.support.screen import wrap

ALL_GRAPHS = "all graphs"
WITHIN_HYPOTHESIS = " within the hypothesis"
INDENT = "  "


@dataclass(frozen=True)
class Counterexample:
    """An instance at which a claim fails, or a facet that a sufficient condition misses.

    The graph is ``graph6``, with ``n`` vertices and this many ``edges``. ``parameters``, their text
    ``where``, and ``inequality`` use the labels in ``vertices``, which follow the order of
    ``graph6``. ``found`` says what the instance turned out to be, and ``command`` shows that again.
    The command names the graph by its graph6 string, so it numbers the vertices from 0. If a user's
    model needs more than that string holds, the command has the word GRAPH instead.

    An audit found the example, or the graph that it was ``shrunk_from``, as the ``smallest_among``
    some graphs. It is ``minimal`` if no graph with one vertex or edge less is an example.

    The fields are the keys of the JSON and of results files.
    """

    graph6: str
    n: int
    edges: int
    vertices: list[str]
    parameters: dict[str, object]
    where: str
    inequality: str | None
    found: str
    command: str
    smallest_among: str | None = None
    shrunk_from: str | None = None
    minimal: bool = False

    @property
    def size(self) -> tuple[int, int]:
        """The numbers of vertices and of edges, by which examples are compared."""
        return self.n, self.edges

    def standing(self) -> str:
        """Return a sentence or two on how small the example is known to be, if that is known."""
        if self.smallest_among is None:
            return ""
        origin = "It was shrunk from" if self.shrunk_from else "It is"
        sentence = f"{origin} the smallest among {self.smallest_among}."
        if self.smallest_among.removesuffix(WITHIN_HYPOTHESIS) == ALL_GRAPHS:
            return sentence
        limit = "No one vertex or edge can be deleted, but a" if self.minimal else "A"
        return f"{sentence} {limit} smaller one may exist."

    def __str__(self) -> str:
        lines = [f"graph {self.graph6} (n = {self.n}, m = {self.edges}) {self.where}".strip()]
        if self.vertices != [str(v) for v in range(self.n)] and f"g6:{self.graph6}" in self.command:
            lines.append(f"in the command, 0, 1, ... stand for {', '.join(self.vertices)}")
        # This is wrapped so that it still fits when an audit indents the example.
        standing = textwrap.dedent(wrap(self.standing(), INDENT, INDENT))
        return "\n".join([*lines, self.found, self.command, *standing.splitlines()])

    def parts(self, title: str, variant: Variant) -> Iterator[Part]:
        """Yield the example for a paper, with the edges and the formula in place of a command."""
        graph = nx.relabel_nodes(from_graph6(self.graph6), dict(enumerate(self.vertices)))
        edges = ", ".join(f"{u}-{v}" for u, v in graph.edges) or "none"
        facts = (f"vertices {', '.join(self.vertices)}", f"edges {edges}", self.where)
        yield f"{title} {'; '.join(filter(None, facts))}."
        if self.inequality:
            yield _displayed(self.inequality, graph, variant)
        yield f"Found: {self.found}. {self.standing()}".strip()


def _displayed(inequality: str, graph: nx.Graph, variant: Variant) -> Part:
    """Return an inequality as a formula, or as text if a user's model needs the original graph."""
    if all(label.isascii() and label.isdigit() and str(int(label)) == label for label in graph):
        graph = nx.relabel_nodes(graph, int)
    try:
        return Display(Polytope(graph, **variant.keywords()).parse(inequality))
    except InputError:
        return inequality


def example(
    P: Polytope, parameters: Parameters, inequality: Inequality | None, found: str
) -> Counterexample:
    """Record what was ``found`` of an instance or, without an inequality, of the dimension."""
    graph6 = to_graph6(P.graph)
    numbered = _numbered(P)
    words = ["dim"] if inequality is None else ["check", _one_line(numbered or P, inequality)]
    words.append(f"g6:{graph6}" if numbered else "GRAPH")
    return Counterexample(
        graph6=graph6,
        n=P.n,
        edges=P.graph.number_of_edges(),
        vertices=[str(v) for v in P.vertices],
        parameters=parameters_json(parameters),
        where=parameters_text(parameters),
        inequality=None if inequality is None else str(inequality),
        found=found,
        command=shlex.join(["polycheck", *words, *P.variant.flags()]),
    )


def _numbered(P: Polytope) -> Polytope | None:
    """Return the same polytope on the vertices 0..n-1, as graph6 numbers them.

    A user's model may read the labels or the attributes of a graph. If its points change without
    them, return None.
    """
    has_attributes = any(data for *_, data in (*P.graph.nodes.data(), *P.graph.edges.data()))
    if P.vertices == tuple(range(P.n)) and (P.model.has_colors or not has_attributes):
        return P
    graph = nx.empty_graph(P.n)
    graph.add_edges_from(tuple(map(P.variables.position, edge)) for edge in P.graph.edges)
    if P.model.has_colors:
        return Polytope(graph, **P.variant.keywords())
    with suppress(InputError):
        numbered = Polytope(graph, model=P.model, max_partitions=P.max_points)
        theirs, ours = numbered.points(), P.points()
        if theirs.shape == ours.shape and (theirs == ours).all():
            return numbered
    return None


def _one_line(P: Polytope, inequality: Inequality) -> str:
    """Write an inequality on one line, with its coefficients on this polytope's variables."""
    lhs, rhs = (Expression(P.variables, side.terms) for side in (inequality.lhs, inequality.rhs))
    return " ".join(Inequality(lhs, rhs, inequality.sense).pretty().split())
