"""What ``polycheck dim`` prints."""

import json
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from numpy.typing import NDArray

from polycheck.cli.option_groups import Output
from polycheck.cli.output import say, say_json
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import heading
from polycheck.support.document import Display, Math, Part, Table, to_latex
from polycheck.support.limits import poll

_LARGEST_NAMED = 28  # With more vertices than this, a graph6 string overfills its line.
_KEYS_OF_COLORS = ("chi_eq", "chi", "feasible_k", "infeasible_k", "partitions", "formula")


class _ColorFact(NamedTuple):
    """A fact about the numbers of colors, such as χ_eq, with its name as text and in LaTeX."""

    name: Math
    value: str


class DimensionReport:
    """A polytope's dimension and its other basic facts, with its equations or points if wanted."""

    def __init__(self, P: BasePolytope, *, equations: bool, points: bool) -> None:
        self._P, self._with_equations = P, equations
        self._points = P.points() if points else None
        self._dimension = P.dimension
        self._of_colorings = P if isinstance(P, Polytope) and P.model.has_colors else None
        self._formula = self._of_colorings.known_formula if self._of_colorings else None

    @property
    def refutes_formula(self) -> bool:
        """Whether a formula is claimed for this graph, and gives another dimension."""
        formula = self._formula
        return formula is not None and formula.claimed and formula.value != self._dimension

    def print(self, output: Output) -> None:
        """Print the report in the chosen format."""
        if output.as_json:
            self._print_json()
            return
        if output.latex:
            say(to_latex(self._document()))
        else:
            self._print_text()
        if self._points is not None:
            self._print_points(self._points, output)

    def _print_json(self) -> None:
        P = self._P
        record = self._record(self._of_colorings) if self._of_colorings else self._bare_record()
        if self._with_equations:
            record["equations"] = [str(equation) for equation in P.equations]
        if self._points is None:
            say_json(record)
            return
        # Millions of points are too many to hold as lists, so they are written one at a time.
        record["variables"] = P.variables.names
        print(json.dumps(record).removesuffix("}"), end=', "points": [')
        for number, point in enumerate(self._points):
            print("," if number else "", point.tolist(), sep="", end="")
        say("]}")

    def _record(self, P: Polytope) -> dict[str, object]:
        fewest = None if P.variant.colors else P.feasible_k[0]
        return {
            "graph6": to_graph6(P.graph),
            "polytope": P.variant.as_json(),
            "n": P.n,
            "chi_eq": fewest if P.variant.equitable else None,
            "chi": None if P.variant.equitable else fewest,
            "feasible_k": P.feasible_k,
            "infeasible_k": P.infeasible_k,
            "partitions": P.partition_count if P.is_countable else None,
            "colorings": P.coloring_count if P.is_countable else None,
            "dimension": self._dimension,
            "formula": self._formula and self._formula.value,
            "in_hypothesis": bool(self._formula and self._formula.claimed),
        }

    def _bare_record(self) -> dict[str, object]:
        """Return the same keys for a model without colors, with null for what it lacks."""
        P = self._P
        return {
            "graph6": to_graph6(P.graph) if isinstance(P, Polytope) else None,
            "polytope": P.variant.as_json(),
            "n": P.variables.n or None,
            "colorings": P.coloring_count,
            "dimension": self._dimension,
            "in_hypothesis": False,
        } | dict.fromkeys(_KEYS_OF_COLORS)

    def _print_text(self) -> None:
        P = self._P
        for line in heading(P.variant):
            say(line)
        remark = ": the polytope is empty" if P.is_empty else ""
        say(f"dimension  {self._dimension}{remark}", "bold")
        for name, value in self._text_rows():
            say(f"{name:11}{value}")
        if self._with_equations:
            say(f"\nEquations of the affine hull:{'' if P.equations else ' none'}", "bold")
            for equation in P.equations:
                say(equation.pretty(2))

    def _text_rows(self) -> Iterator[tuple[str, str]]:
        P = self._P
        if formula := self._formula:
            agrees = "agrees" if self._dimension == formula.value else "differs"
            yield "formula", f"{formula.value} = {formula.text}, which {agrees}"
            if not formula.claimed:
                yield "", f"(not claimed here: {formula.hypothesis})"
        if isinstance(P, Polytope):
            size = f"n = {P.n}"
            yield "graph", f"{to_graph6(P.graph)}, with {size}" if P.n <= _LARGEST_NAMED else size
        if not (colored := self._of_colorings):
            yield from self._counts_without_colors()
            return
        yield from ((name.text, value) for name, value in _color_facts(colored))
        if colored.is_countable:
            yield "colorings", f"{colored.coloring_count:,}"
            yield "partitions", f"{colored.partition_count:,}"

    def _counts_without_colors(self) -> list[tuple[str, str]]:
        P = self._P
        return [("variables", f"{P.variables.count:,}"), ("points", f"{P.coloring_count:,}")]

    def _document(self) -> Iterator[Part]:
        P, formula = self._P, self._formula
        rows: list[tuple[object, object]] = [("dimension", self._dimension)]
        if formula:
            rows.append((Math(formula.latex), formula.value))
        if colored := self._of_colorings:
            rows += [(Math("n"), colored.n), *_color_facts(colored)]
        else:
            rows += self._counts_without_colors()
        yield from heading(P.variant)
        yield Table(("quantity", "value"), rows, left=(0, 1))
        if formula and not formula.claimed:
            source = "The paper" if P.variant.is_default else "The literature"
            yield f"{source} does not claim the formula for this graph."
        if self._with_equations and P.equations:
            yield from ("Equations of the affine hull:", Display(*P.equations))

    def _print_points(self, points: NDArray, output: Output) -> None:
        names = " ".join(self._P.variables.names)
        say("\n" + (to_latex([names]) if output.latex else names))
        new_paragraph = "\n" if output.latex else ""
        for point in points:
            poll()
            print(new_paragraph + " ".join(map(str, point.tolist())))


def _color_facts(P: Polytope) -> list[_ColorFact]:
    if P.variant.colors:
        return [_ColorFact(Math(r"\text{feasible } k", "feasible k"), _braced(P.feasible_k))]
    if not P.variant.equitable:
        return [_ColorFact(Math(r"\chi(G)", "chi"), str(P.feasible_k[0]))]
    return [
        _ColorFact(Math(r"\chi_{eq}(G)", "chi_eq"), str(P.chi_eq)),
        _ColorFact(Math("A(G)", "A(G)"), _braced(P.infeasible_k)),
    ]


def _braced(numbers: Iterable[int]) -> str:
    return f"{{{', '.join(map(str, numbers))}}}"
