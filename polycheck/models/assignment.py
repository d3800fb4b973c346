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
    """Whether a graph is as the paper assumes throughout."""
    return n >= 5 and 2 <= chi_eq <= n - 2


class Assignment(ColoringModel):
    """A partition into k classes is k! points."""

    name = "assignment"
    permutes_colors = respects_automorphisms = True
    methods = ("auto", "scan", "witness", "enumerate")

    def points_of_a_partition(self, k: int) -> int:
        return math.factorial(k)

    def colorings(self, partitions: "NDArray[np.uint8]", k: int) -> "NDArray[np.uint8]":
        import numpy as np

        if not len(partitions):
            return partitions
        orders = np.zeros((1, 0), dtype=np.uint8)
        for j in range(1, k + 1):
            orders = np.concatenate([np.insert(orders, at, j, axis=1) for at in reversed(range(j))])
        return orders[:, partitions].reshape(-1, partitions.shape[1])

    def dimension_formula(
        self, equitable: bool, adjacency: Sequence[int], feasible_k: Sequence[int]
    ) -> DimensionFormula:
        n = len(adjacency)
        if equitable:
            return DimensionFormula(
                n**2 - (n - len(feasible_k) + 2),
                "n^2 - (|A(G)| + 2)",
                "n^2 - (|A(G)| + 2)",
                meets_hypothesis(n, feasible_k[0]),
                "the paper assumes n >= 5 and 2 <= chi_eq <= n-2",
            )
        return DimensionFormula(
            n**2 - feasible_k[0] - 1,
            "n^2 - chi - 1",
            r"n^2 - \chi(G) - 1",
            feasible_k[0] <= n - 2,
            "it needs chi <= n-2",
        )

    def includes(self, other: Model) -> bool:
        return other.names_colors

    @property
    def argument(self) -> None:
        return None


ASSIGNMENT = Assignment()
