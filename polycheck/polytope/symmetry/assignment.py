"""The symmetry of the assignment model, which needs no list of points."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

import pynauty

from polycheck.graphs.bitsets import members
from polycheck.inequalities.variables import Variables
from polycheck.polytope.symmetry.group import Symmetry, colored_graph
from polycheck.support.algebra import Rows

_VERTEX, _COLOR, _TERM = range(3)  # A node's kind starts with one of these.


class AssignmentSymmetry(Symmetry):
    """The group that the graph's automorphisms generate, together with swaps of colors.

    Colors k and k + 1 may be swapped unless some coloring has exactly k colors, and so uses one
    without the other. Colors that no coloring uses stay fixed, since swapping them moves no point.
    """

    def __init__(
        self,
        variables: Variables,
        equations: Rows,
        adjacency: Sequence[int],
        feasible_k: Sequence[int],
    ) -> None:
        super().__init__(variables, equations)
        self._adjacency = adjacency
        # Colors may be swapped within a block, which is named by the least feasible k that uses it.
        self._block = [
            min((k for k in feasible_k if k >= j), default=j) for j in range(1, variables.n + 1)
        ]

    def _on_variables(self, automorphism: Sequence[int]) -> tuple[int, ...]:
        n = self._variables.n
        rows = [*automorphism[:n], n]  # The w[j] follow the x[v,j] like one more vertex.
        colors = [j - n for j in automorphism[n:]]
        return tuple(row * n + j for row in rows for j in colors)

    def _encode(self, vector: Sequence[int]) -> tuple[pynauty.Graph, Hashable]:
        """Make a node for each vertex, for each color, and for each x with an unusual coefficient.

        The commonest coefficient gets no nodes, which keeps the graph small.
        """
        n = self._variables.n
        neighbors = {v: list(members(mask)) for v, mask in enumerate(self._adjacency)}
        kinds: dict[tuple[int, ...], set[int]] = defaultdict(set, {(_VERTEX,): set(range(n))})
        for j in range(n):
            kinds[_COLOR, self._block[j], vector[n * n + j]].add(n + j)
        _, commonest = max((times, c) for c, times in Counter(vector[: n * n]).items())
        node = 2 * n
        for index, coefficient in enumerate(vector[: n * n]):
            if coefficient != commonest:
                neighbors[node] = [index // n, n + index % n]
                kinds[_TERM, coefficient].add(node)
                node += 1
        graph, legend = colored_graph(neighbors, kinds)
        return graph, (commonest, legend)
