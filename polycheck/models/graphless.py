"""The models that come without a graph: a list of points, and the rows of an LP or MPS file."""

from collections.abc import Sequence
from functools import partial

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike

from polycheck.inequalities.variables import NamedVariables, Variables
from polycheck.models.model import Formulation, Model, Row
from polycheck.models.solutions import MAX_ROWS, MAX_VARIABLES, distinct, require_size, solutions
from polycheck.support.errors import InputError


class PointList(Model):
    """The model whose points are the rows of a 0/1 matrix, perhaps from the file ``source``.

    The variables have the given ``names``, or else x1, x2 and so on.
    """

    name = "points"

    def __init__(
        self,
        points: ArrayLike,
        names: Sequence[str] | None = None,
        source: str | None = None,
    ) -> None:
        try:
            matrix = np.asarray(points)
        except ValueError:
            raise InputError("the points differ in length") from None
        if matrix.shape == (0,) and names:
            matrix = matrix.reshape(0, len(names))
        if matrix.ndim != 2 or not matrix.shape[1] or not ((matrix == 0) | (matrix == 1)).all():
            raise InputError("the points must be rows of zeros and ones")
        self._variables = NamedVariables(matrix.shape[1] if names is None else names)
        if self._variables.count != matrix.shape[1]:
            raise InputError(f"{self._variables.count} names for {matrix.shape[1]} coordinates")
        self._points = distinct(matrix.astype(np.uint8))
        self.source = source

    def formulate(self, graph: nx.Graph) -> Formulation:
        return Formulation(self._variables, lambda limit: self._points)

    def as_json(self) -> dict[str, object]:
        return {"model": self.name, "source": self.source}

    def __str__(self) -> str:
        return f"the points in {self.source}" if self.source else "listed points"


class BinaryProgram(Model):
    """The model whose points are the 0/1 solutions of some rows from the file ``source``."""

    name = "program"
    has_rows = True

    def __init__(self, variables: Variables, rows: Sequence[Row], source: str) -> None:
        require_size("variables", variables.count, MAX_VARIABLES)
        require_size("rows", len(rows), MAX_ROWS)
        self._variables, self._rows, self._source = variables, rows, source

    def formulate(self, graph: nx.Graph) -> Formulation:
        points = partial(solutions, self._variables.count, self._rows)
        return Formulation(self._variables, points, self._rows)

    def as_json(self) -> dict[str, object]:
        return {"model": self.name, "source": self._source}

    def __str__(self) -> str:
        return f"the 0/1 solutions of {self._source}"
