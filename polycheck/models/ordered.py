"""The ordered model: the paper's variables, with the classes ordered by their first vertices."""

from collections.abc import Sequence

from polycheck.models.coloring import ColoringModel


class Ordered(ColoringModel):
    """The model in which a partition is one point in x and w, which depends on the vertex order."""

    name = "ordered"

    def dimension_formula(
        self, equitable: bool, adjacency: Sequence[int], feasible_k: Sequence[int]
    ) -> None:
        return None


ORDERED = Ordered()
