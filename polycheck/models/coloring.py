"""The base of the built-in models, whose points come from the partitions into stable sets."""

from abc import abstractmethod
from collections.abc import Sequence
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from polycheck.models.model import Formulation, Model

if TYPE_CHECKING:
    import networkx as nx
    import numpy as np
    from numpy.typing import NDArray

    from polycheck.inequalities.variables import Coloring, Variables

SMALL_COEFFICIENTS = (-1, 0, 1, 1, 2)
"""The coefficients of random objectives. Small ones lead to facets that a person can read."""


class DimensionFormula(NamedTuple):
    """A known formula for the dimension, as text and in LaTeX, with its value on one graph.

    ``claimed`` says whether the graph meets the formula's ``hypothesis``.
    """

    value: int
    text: str
    latex: str
    claimed: bool = True
    hypothesis: str = ""


class ColoringModel(Model):
    """A model whose points are colorings. By default a partition is one point, in x and w.

    A built-in model compares equal to its name, which is how the Python API takes it.
    """

    has_colors = names_colors = True

    def formulate(self, graph: "nx.Graph") -> Formulation:
        from polycheck.inequalities.variables import ColoringVariables

        return Formulation(ColoringVariables(graph))

    def points_of_a_partition(self, k: int) -> int:
        """Return how many points the model makes of one partition into k classes."""
        return 1

    def colorings(self, partitions: "NDArray[np.uint8]", k: int) -> "NDArray[np.uint8]":
        """Return the colorings that the model makes of some partitions into k classes.

        Both have a row each, and a column for each vertex. Classes count from 0, and colors from 1.
        """
        return partitions + 1

    def choices(
        self, variables: "Variables", colorings: "NDArray[np.uint8]"
    ) -> tuple["NDArray[np.intp]", "NDArray[np.uint8]"]:
        """Return the ``positions`` of each vertex's variables, and the ``picks`` of some colorings.

        At coloring c, the variable ``positions[v, picks[c, v] - 1]`` of vertex v is 1.
        """
        import numpy as np

        return np.arange(variables.n**2).reshape(variables.n, variables.n), colorings

    def random_objective(self, variables: "Variables", most_colors: int, draw: Random) -> list[int]:
        """Draw a linear form that has small coefficients on a few color classes."""
        objective = [0] * (variables.count + 1)
        vertices = draw.sample(variables.vertices, draw.randint(2, variables.n))
        for j in draw.sample(range(1, most_colors + 1), draw.randint(1, min(3, most_colors))):
            for v in vertices:
                objective[variables.x(v, j)] = draw.choice(SMALL_COEFFICIENTS)
            objective[variables.w(j)] = draw.randint(-3, 0)
        return objective

    @abstractmethod
    def dimension_formula(
        self, equitable: bool, adjacency: Sequence[int], feasible_k: Sequence[int]
    ) -> DimensionFormula | None:
        """Return the known formula for the dimension with all numbers of colors allowed, if any."""

    def describe(self, point: "Coloring") -> str:
        from polycheck.inequalities.notation import coloring_text

        return coloring_text(point)

    def as_json(self) -> dict[str, object]:
        return {"model": self.name}

    @property
    def argument(self) -> str | None:
        return self.name

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) or (isinstance(other, str) and other == self.name)

    __hash__ = Model.__hash__

    def __str__(self) -> str:
        return f"the {self.name} model"

    __repr__ = __str__
