"""The decided instances of many graphs, as arrays that rules can be counted on."""

import marshal
import math
import typing
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from polycheck.explore.audit.examples import Counterexample, example
from polycheck.explore.conditions.decided_instances import Case
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.rules.boolean_formula import BooleanFormula, Literal, Truth
from polycheck.inequalities.linear import Inequality

Subject: TypeAlias = typing.Literal["facet", "valid"]
"""What a rule concludes: that an instance is a facet, or that it is valid."""

SUBJECTS: tuple[Subject, ...] = ("facet", "valid")
_MOST_COUNTED = 20_000  # Rare properties are sought in this many rows, those of the largest graphs.
_MOST_COMPARED = 1000  # Twins that differ are sought among this many small cases of each sort.


class GraphCases(NamedTuple):
    """A graph and its cases."""

    graph: nx.Graph
    cases: Sequence[Case]


class RowCounts(NamedTuple):
    """For each distinct row, how many of some cases have it, and on how many graphs they lie."""

    instances: NDArray[np.int64]
    graphs: NDArray[np.int64]


class Twins(NamedTuple):
    """Two instances that look alike, though only the first is a facet, or only the first is valid.

    ``differences`` has the properties that tell them apart, as they hold of the first.
    """

    having: Counterexample
    lacking: Counterexample
    differences: list[str]


class Evidence:
    """The decided ``cases`` of some graphs, those of the smallest graph first.

    ``rows`` holds the distinct rows of properties, as packed bits. ``graph_of`` and ``row_of`` give
    each case's place in ``graphs`` and in ``rows``. For each subject, ``labels`` says which cases
    are facets, or valid. Cases that stayed ``undecided`` are only counted.
    """

    def __init__(self, plan: FamilyPlan, by_graph: Iterable[GraphCases]) -> None:
        self.plan, self.properties = plan, plan.vocabulary.properties
        listed = sorted(by_graph, key=lambda each: (len(each.graph), each.graph.size()))
        self.by_graph = [
            GraphCases(graph, [case for case in cases if case.kind != "undecided"])
            for graph, cases in listed
        ]
        self.graphs = [graph for graph, _ in self.by_graph]
        self.cases = [case for _, cases in self.by_graph for case in cases]
        self.undecided = sum(len(cases) for _, cases in listed) - len(self.cases)
        self.graph_of = np.repeat(np.arange(len(self.graphs)), [len(c) for _, c in self.by_graph])
        numbers: dict[bytes, int] = {}
        self.row_of = np.array([numbers.setdefault(c.row, len(numbers)) for c in self.cases], int)
        width = math.ceil(len(self.properties) / 8)
        self.rows = np.frombuffer(b"".join(numbers), np.uint8).reshape(len(numbers), width)
        self.labels: dict[Subject, Truth] = {
            "facet": np.array([case.kind == "facet" for case in self.cases], bool),
            "valid": np.array([case.kind != "invalid" for case in self.cases], bool),
        }

    def __add__(self, other: "Evidence") -> "Evidence":
        return Evidence(self.plan, [*self.by_graph, *other.by_graph])

    def described(self) -> "Evidence":
        """Keep the cases of which all properties are known, so that a search can use them."""
        kept = (GraphCases(g, [c for c in cases if c.is_described]) for g, cases in self.by_graph)
        return Evidence(self.plan, kept)

    def truth(self, formula: BooleanFormula | Literal) -> Truth:
        """Return a formula's value at each case."""
        return formula.truth(self.rows).take(self.row_of)

    def example(self, number: int) -> Counterexample:
        """Return a case in the form in which an audit shows its examples."""
        case, P = self.cases[number], self.plan.polytope(self.graphs[self.graph_of[number]])
        inequality = Inequality.from_vector(P.variables, marshal.loads(case.vector))
        found = str(case.kind)
        if case.face_dimension is not None:
            found += f", of dimension {case.face_dimension} in {P.dimension}"
        return example(P, case.parameters, inequality, found)

    def graphs_with(self, chosen: Truth) -> list[int]:
        """Return the places in ``graphs`` of those that have a chosen case, in rising order."""
        return list(np.unique(self.graph_of[chosen]).tolist())

    def row_counts(self, chosen: Truth) -> RowCounts:
        """Count the chosen cases by their rows."""
        count, rows = len(self.rows), self.row_of[chosen]
        once_a_graph = np.unique(self.graph_of[chosen] * count + rows) % count
        return RowCounts(
            np.bincount(rows, minlength=count), np.bincount(once_a_graph, minlength=count)
        )

    def rarest_literals(self, chosen: Truth, count: int) -> list[Literal]:
        """Return the literals that the fewest of the chosen cases' rows meet, though some do.

        Of those that equally many rows meet, only one is taken.
        """
        rows = self.rows[np.unique(self.row_of[chosen])[-_MOST_COUNTED:]]
        ones = np.unpackbits(rows, axis=1, count=len(self.properties)).sum(axis=0).tolist()
        met = {Literal(i, holds=True): times for i, times in enumerate(ones)}
        met |= {~literal: len(rows) - times for literal, times in met.items()}
        by_times = {times: literal for literal, times in met.items() if 0 < times < len(rows)}
        return [by_times[times] for times in sorted(by_times)[:count]]

    def twins(self, subject: Subject) -> Twins | None:
        """Return two cases with opposite labels that look most alike, if both labels occur."""
        labels = self.labels[subject]
        having, lacking = self._first_with_each_row(labels), self._first_with_each_row(~labels)
        if not len(having) or not len(lacking):
            return None
        one, other = self._most_alike(having, lacking)
        first, second = (np.unpackbits(self.rows[self.row_of[number]]) for number in (one, other))
        differences = [
            Literal(i, bool(first[i])).assertion(self.properties)
            for i in np.flatnonzero(first != second).tolist()
        ]
        differences.sort(key=lambda assertion: assertion.cost)
        words = [str(assertion.words) for assertion in differences]
        return Twins(self.example(one), self.example(other), words)

    def _first_with_each_row(self, chosen: Truth) -> NDArray[np.intp]:
        numbers = np.flatnonzero(chosen)
        return np.sort(numbers[np.unique(self.row_of[numbers], return_index=True)[1]])

    def _most_alike(self, some: NDArray[np.intp], others: NDArray[np.intp]) -> tuple[int, int]:
        """Return the smallest two cases with equal rows, or else two whose rows differ least."""
        shared, in_some, in_others = np.intersect1d(
            self.row_of[some], self.row_of[others], return_indices=True
        )
        if len(shared):
            return min(zip(some[in_some], others[in_others], strict=True), key=max)
        rows, other_rows = (self.rows[self.row_of[c[:_MOST_COMPARED]]] for c in (some, others))
        distances = np.array([np.bitwise_count(other_rows ^ row).sum(1) for row in rows])
        i, j = divmod(int(distances.argmin()), len(other_rows))
        return some[i], others[j]
