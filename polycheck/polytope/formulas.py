"""The formulas that are known for the dimension. They are shown and tested, never relied on."""

from collections.abc import Sequence

from polycheck.models.coloring import ColoringModel, DimensionFormula
from polycheck.polytope.variant import Variant


def dimension_formula(
    variant: Variant, adjacency: Sequence[int], feasible_k: Sequence[int]
) -> DimensionFormula | None:
    """The formula for a variant's dimension, if there is one."""
    if variant.colors or not isinstance(variant.model, ColoringModel):
        return None
    return variant.model.dimension_formula(variant.equitable, adjacency, feasible_k)
