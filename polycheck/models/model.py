"""The protocol of a model, which is all that the rest of polycheck may ask of one.

A new model joins the list in tests/models/test_conformance.py, which checks every promise here.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from polycheck.support.errors import LimitError

if TYPE_CHECKING:
    import networkx as nx
    import numpy as np
    from numpy.typing import NDArray

    from polycheck.inequalities.linear import Equation, Inequality
    from polycheck.inequalities.variables import Coloring, Variables

Points: TypeAlias = "NDArray[np.uint8]"
"""A matrix with one 0/1 point in each row."""


MAX_POINTS = 2_000_000
"""The default limit on the number of points, for a model that lists its own."""

MAX_ENTRIES = 200_000_000
"""The default limit on the number of such points times the number of variables."""


class TooManyPointsError(LimitError):
    """A model has more points than may be listed."""


class Row(NamedTuple):
    """A constraint of a formulation, with the name by which its author knows it."""

    name: str
    relation: "Inequality | Equation"


class Formulation(NamedTuple):
    """A model on one graph.

    ``points(limit)`` lists the points, each once, or raises :class:`LimitError` if there are more
    than ``limit``. It is None if the points are colorings, which the engines find from the graph.
    ``symbols`` are the variables as a family's generator finds them, such as ``P.y``.
    """

    variables: "Variables"
    points: Callable[[int], Points] | None = None
    rows: Sequence[Row] = ()
    symbols: Mapping[str, object] = MappingProxyType({})


class Model(ABC):
    """A way to turn a graph into variables and 0/1 points."""

    name: str

    has_colors = False
    """Whether each point is a coloring of the graph. This is true only of a ``ColoringModel``."""

    names_colors = False
    """Whether the points are colorings and the variables are the paper's x[v,j] and w[j]."""

    permutes_colors = False
    """Whether a partition gives a point for every order of its classes."""

    respects_automorphisms = False
    """Whether it is known that isomorphic graphs have the same polytope, up to variables' names."""

    has_rows = False
    """Whether :attr:`Formulation.rows` has the constraints as their author wrote them."""

    methods: tuple[str, ...] = ("auto", "enumerate")
    """The values of ``--method`` that serve the model."""

    @abstractmethod
    def formulate(self, graph: "nx.Graph") -> Formulation:
        """Return the model on a graph. This is quick, since no point is listed yet."""

    @abstractmethod
    def as_json(self) -> dict[str, object]:
        """Return the model as results in JSON name it, under the key ``polytope``."""

    @abstractmethod
    def __str__(self) -> str:
        """Return the model's name as a phrase within a sentence."""

    @property
    def noun(self) -> str:
        """The word by which a message calls one of the points."""
        return "coloring" if self.has_colors else "point"

    def describe(self, point: "Coloring") -> str:
        """Describe a point for a reader. It is given as a verdict gives its counterexample."""
        ones = [name for name, value in point.items() if value]
        return f"{' = '.join(ones)} = 1, all others 0" if ones else "with all variables 0"

    def identity(self) -> dict[str, object]:
        """Return what a stored file records, so that it is resumed with this model and no other."""
        return self.as_json()

    @property
    def argument(self) -> str | None:
        """The value of ``--model`` that chooses the model, or None if it needs no such option."""
        return None

    def includes(self, other: "Model") -> bool:
        """Tell whether the other model's points are known to be among these on every graph."""
        return self == other

    def shares_variables(self, other: "Model") -> bool:
        """Tell whether the two models are known to have the same variables on every graph."""
        return self == other or (self.names_colors and other.names_colors)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and self.identity() == other.identity()

    def __hash__(self) -> int:
        return hash(self.name)
