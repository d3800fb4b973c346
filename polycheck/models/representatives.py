"""The asymmetric representatives model: r[u,v] says that u is the first vertex of v's class."""

from collections.abc import Sequence
from random import Random
from typing import TYPE_CHECKING, cast

from polycheck.models.coloring import SMALL_COEFFICIENTS, ColoringModel, DimensionFormula
from polycheck.models.model import Formulation

if TYPE_CHECKING:
    import networkx as nx
    import numpy as np
    from numpy.typing import NDArray

    from polycheck.inequalities.variables import RepresentativeVariables, Variables


class Representatives(ColoringModel):
    """The model in which a partition is one point in r, which depends on the vertex order."""

    name = "representatives"
    names_colors = False

    def formulate(self, graph: "nx.Graph") -> Formulation:
        from polycheck.graphs.bitsets import adjacency_masks
        from polycheck.inequalities.variables import RepresentativeVariables

        return Formulation(RepresentativeVariables(graph, adjacency_masks(graph)))

    def choices(
        self, variables: "Variables", colorings: "NDArray[np.uint8]"
    ) -> tuple["NDArray[np.intp]", "NDArray[np.uint8]"]:
        import numpy as np

        firsts, vertices = zip(*_pairs(variables), strict=True)
        positions = np.zeros((variables.n, variables.n), np.intp)
        positions[vertices, firsts] = range(variables.count)
        by_vertex = colorings.T.copy()
        picks = np.zeros_like(by_vertex)
        # The first vertex of a class comes last here, so it overwrites what the others picked.
        for u in reversed(range(variables.n)):
            picks[u:][by_vertex[u:] == by_vertex[u]] = u + 1
        return positions, picks.T.copy()

    def random_objective(self, variables: "Variables", most_colors: int, draw: Random) -> list[int]:
        n, objective = variables.n, [0] * (variables.count + 1)
        vertices = draw.sample(range(n), draw.randint(2, n))
        for u in draw.sample(range(n), draw.randint(1, n)):
            for i, (first, v) in enumerate(_pairs(variables)):
                if first != u or v not in vertices:
                    continue
                objective[i] = draw.randint(-3, 0) if v == u else draw.choice(SMALL_COEFFICIENTS)
        return objective

    def dimension_formula(
        self, equitable: bool, adjacency: Sequence[int], feasible_k: Sequence[int]
    ) -> DimensionFormula | None:
        if equitable:
            return None
        n = len(adjacency)
        non_edges = (n * (n - 1) - sum(mask.bit_count() for mask in adjacency)) // 2
        return DimensionFormula(non_edges, "the number of non-edges", r"|E(\overline{G})|")


def _pairs(variables: "Variables") -> Sequence[tuple[int, int]]:
    return cast("RepresentativeVariables", variables).pairs


REPRESENTATIVES = Representatives()
