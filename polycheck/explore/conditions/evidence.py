"""The decided instances of many graphs, and the rules that they suggest."""

import marshal
import typing
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from polycheck.explore.audit.examples import Counterexample, example
from polycheck.explore.conditions.cases import Case
from polycheck.explore.conditions.combination import Combination, Literal, Truth
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.search import RuleSearch, Side
from polycheck.explore.conditions.truth_table import Literals
from polycheck.inequalities.linear import Inequality

Subject: TypeAlias = typing.Literal["facet", "valid"]

SUBJECTS: tuple[Subject, ...] = ("facet", "valid")
_COUNTED = 20_000  # The rows, those of the largest graphs, in which rare properties are sought.
_NEAREST = 1000  # The smallest instances on each side, among which the most alike are sought.


class Examined(NamedTuple):
    """A graph and its cases."""

    graph: nx.Graph
    cases: Sequence[Case]


class Twins(NamedTuple):
    """An instance that has a quality, one that lacks it, and the properties that differ, if any."""

    having: Counterexample
    lacking: Counterexample
    differences: list[str]


class Evidence:
    """The decided ``cases`` of some graphs, those of the smallest graph first.

    ``rows`` holds the distinct rows of properties. ``graph_of``, ``row_of`` and the ``labels`` have
    an entry for each case.
    """

    def __init__(self, plan: FamilyPlan, examined: Iterable[Examined]) -> None:
        self.plan, self.properties = plan, plan.vocabulary.properties
        listed = sorted(examined, key=lambda each: (len(each.graph), each.graph.size()))
        self.examined = [
            Examined(graph, [case for case in cases if case.kind != "undecided"])
            for graph, cases in listed
        ]
        self.graphs = [graph for graph, _ in self.examined]
        self.cases = [case for _, cases in self.examined for case in cases]
        self.undecided = sum(len(cases) for _, cases in listed) - len(self.cases)
        self.graph_of = np.repeat(np.arange(len(self.examined)), [len(c) for _, c in self.examined])
        numbers: dict[bytes, int] = {}
        self.row_of = np.array([numbers.setdefault(c.row, len(numbers)) for c in self.cases], int)
        width = -(-len(self.properties) // 8)
        self.rows = np.frombuffer(b"".join(numbers), np.uint8).reshape(len(numbers), width)
        self.labels: dict[Subject, Truth] = {
            "facet": np.array([case.kind == "facet" for case in self.cases], bool),
            "valid": np.array([case.kind != "invalid" for case in self.cases], bool),
        }

    def __add__(self, other: "Evidence") -> "Evidence":
        return Evidence(self.plan, [*self.examined, *other.examined])

    def described(self) -> "Evidence":
        """The cases of which all properties are known, so that a search can learn from them."""
        kept = (Examined(g, [c for c in cases if c.is_described]) for g, cases in self.examined)
        return Evidence(self.plan, kept)

    def truth(self, formula: Combination) -> Truth:
        """A formula's value at each case."""
        return formula.truth(self.rows).take(self.row_of)

    def example(self, number: int) -> Counterexample:
        """A case, as audits show one."""
        case, P = self.cases[number], self.plan.polytope(self.graphs[self.graph_of[number]])
        inequality = Inequality.from_vector(P.variables, marshal.loads(case.vector))
        found = str(case.kind)
        if case.face_dimension is not None:
            found += f", of dimension {case.face_dimension} in {P.dimension}"
        return example(P, case.parameters, inequality, found)

    def formulas(self, subject: Subject) -> tuple[list[Combination], list[Combination]]:
        """Sufficient and necessary conditions, the best first. An exact one heads both lists."""
        labels = self.labels[subject]
        if not len(labels):
            return [], []
        having, lacking = self._side(labels), self._side(~labels)
        sufficient = RuleSearch(self._choices, having, lacking, opposite=False).formulas()
        necessary = [
            ~f for f in RuleSearch(self._choices, lacking, having, opposite=True).formulas()
        ]
        exact = [f for f in (*sufficient, *necessary) if (self.truth(f) == labels).all()]
        best = sorted(exact, key=lambda formula: formula.cost(self.properties))[:1]
        return (
            best + [formula for formula in sufficient if formula not in exact],
            best + [formula for formula in necessary if formula not in exact],
        )

    @cached_property
    def _choices(self) -> Literals:
        return Literals(self.rows, self.properties)

    def distinct(self, chosen: Truth) -> int:
        """How many cases are chosen, if those of a graph with the same properties count once."""
        return int(self._side(chosen).graphs.sum())

    def rarest(self, chosen: Truth, count: int) -> list[Literal]:
        """The literals that the fewest of the chosen cases' rows meet, though some do."""
        rows = self.rows[np.unique(self.row_of[chosen])[-_COUNTED:]]
        ones = np.unpackbits(rows, axis=1, count=len(self.properties)).sum(axis=0).tolist()
        met = {Literal(i, True): each for i, each in enumerate(ones)}
        met |= {~literal: len(rows) - each for literal, each in met.items()}
        by_count = {each: literal for literal, each in met.items() if 0 < each < len(rows)}
        return [by_count[each] for each in sorted(by_count)[:count]]

    def _side(self, chosen: Truth) -> Side:
        count, rows = len(self.rows), self.row_of[chosen]
        distinct = np.unique(self.graph_of[chosen] * count + rows) % count
        return Side(np.bincount(rows, minlength=count), np.bincount(distinct, minlength=count))

    def twins(self, subject: Subject) -> Twins | None:
        """The smallest two that no property tells apart, or else two that few do."""
        having, lacking = (
            self._first_cases(self.labels[subject] == side) for side in (True, False)
        )
        if not len(having) or not len(lacking):
            return None
        _, one, other = np.intersect1d(
            self.row_of[having], self.row_of[lacking], return_indices=True
        )
        if len(one):
            pair = min(zip(having[one], lacking[other], strict=True), key=max)
        else:
            rows = self.rows[self.row_of[lacking[:_NEAREST]]]
            distances = np.array(
                [
                    np.bitwise_count(rows ^ self.rows[self.row_of[i]]).sum(1)
                    for i in having[:_NEAREST]
                ]
            )
            i, j = divmod(int(distances.argmin()), len(rows))
            pair = having[i], lacking[j]
        first, second = (np.unpackbits(self.rows[self.row_of[number]]) for number in pair)
        differences = [self.properties[i][not first[i]] for i in np.flatnonzero(first != second)]
        words = [str(each.words) for each in sorted(differences, key=lambda each: each.cost)]
        return Twins(self.example(pair[0]), self.example(pair[1]), words)

    def _first_cases(self, chosen: Truth) -> NDArray[np.intp]:
        """Of the chosen cases, the first with each row."""
        numbers = np.flatnonzero(chosen)
        return np.sort(numbers[np.unique(self.row_of[numbers], return_index=True)[1]])
