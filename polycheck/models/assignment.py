"""The paper's model: x[v,j] and w[j], with the classes of a partition in every order."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from polycheck.models.coloring import ColoringModel, DimensionFormula
from polycheck.models.model import Model

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def meets_hypothesis(n: int, chi_eq: int) -> bool:
    """Tell whether a graph with these numbers is as the paper assumes throughout."""
    return n >= 5 and 2 <= chi_eq <= n - 2


class Assignment(ColoringModel):
    """The model in which a partition into k classes gives k! points."""

    name = "assignment"
    permutes_colors = respects_automorphisms = True
    methods = ("auto", "scan", "witness", "enumerate")

    def points_of_a_partition(self, k: int) -> int:
        return math.factorial(k)

    def colorings(self, partitions: "NDArray[np.uint8]", k: int) -> "NDArray[np.uint8]":
        import numpy as np

        if not len(partitions):
            return partitions
        # All orders of the colors 1..k come from inserting each color at every place in turn.
        orders = np.zeros((1, 0), dtype=np.uint8)
        for j in range(1, k + 1):
            orders = np.concatenate([np.insert(orders, at, j, axis=1) for at in reversed(range(j))])
        return orders[:, partitions].reshape(-1, partitions.shape[1])

    def dimension_formula(
        self, equitable: bool, adjacency: Sequence[int], feasible_k: Sequence[int]
    ) -> DimensionFormula:
        n, fewest_colors = len(adjacency), feasible_k[0]
        if equitable:
            infeasible = n - len(feasible_k)
            return DimensionFormula(
                value=n**2 - (infeasible + 2),
                text="n^2 - (|A(G)| + 2)",
                latex="n^2 - (|A(G)| + 2)",
                claimed=meets_hypothesis(n, fewest_colors),
                hypothesis="the paper assumes n >= 5 and 2 <= chi_eq <= n-2",
            )
        return DimensionFormula(
            value=n**2 - fewest_colors - 1,
            text="n^2 - chi - 1",
            latex=r"n^2 - \chi(G) - 1",
            claimed=fewest_colors <= n - 2,
            hypothesis="it needs chi <= n-2",
        )

    def includes(self, other: Model) -> bool:
        return other.names_colors

    @property
    def argument(self) -> None:
        return None


ASSIGNMENT = Assignment()
