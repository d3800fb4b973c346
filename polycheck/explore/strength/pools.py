"""A family's instances as rows in floats: all of them, or a sample and what a search adds."""

import itertools
import random
from collections.abc import Callable, Iterable

import numpy as np

from polycheck.branch_and_cut.formulation import AssignmentProgram
from polycheck.branch_and_cut.rows import ColumnForm, Floats, Matrix
from polycheck.branch_and_cut.separation import Separator
from polycheck.branch_and_cut.variation import Variation
from polycheck.families.deciding import MAX_SYMMETRY_VERTICES, within_effort
from polycheck.families.family import Family
from polycheck.families.instances import Instance
from polycheck.families.sampling import first_instances, sample_instances
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Coloring

MAX_TERMS = 300_000  # The terms of all listed instances of one family.
_SAMPLE = 500
_PROVED_AT_ONCE = 50  # Where each proof is a search. The other rows are proved as they are needed.
_MAX_PROPOSALS = 2_000
_ROWS_AT_ONCE = 50
_TOLERANCE = 1e-7


class UnprovedInstance(Exception):
    """An instance that a ``coloring`` violates. Without a coloring, its validity is undecided."""

    def __init__(self, family: str, instance: Instance, coloring: Coloring | None) -> None:
        self.family, self.instance, self.coloring = family, instance, coloring


class Pool:
    """A store of rows, from which a linear program takes those that its optimum violates."""

    def __init__(self, formulation: AssignmentProgram, inequalities: Iterable[Inequality]) -> None:
        self._formulation = formulation
        self.rows: list[ColumnForm] = []
        self._matrices: list[Matrix] = []
        self._extend(inequalities)

    def violated(self, point: Floats) -> list[int]:
        """Return the numbers of the rows that a point violates most."""
        excess = np.concatenate([matrix.values(point) for matrix in self._matrices])
        found = np.flatnonzero(excess > _TOLERANCE)
        return list(found[np.argsort(-excess[found], kind="stable")[:_ROWS_AT_ONCE]].tolist())

    def _extend(self, inequalities: Iterable[Inequality]) -> None:
        rows = list(map(self._formulation.scaled_row, inequalities))
        self.rows += rows
        self._matrices.append(Matrix(rows))


class FamilyPool(Pool):
    """The rows of one family. The pool ``is_whole`` if all instances could be listed.

    A user's instance is proved valid before it is handed out, or else :class:`UnprovedInstance` is
    raised.
    """

    def __init__(
        self, formulation: AssignmentProgram, family: Family, seed: int, max_instances: int | None
    ) -> None:
        P = formulation.P
        self.family, self._seed = family, seed
        self._instances, self.is_whole = first_instances(family(P), max_instances, MAX_TERMS)
        if not self.is_whole and family.draw:
            self._instances += sample_instances(P, family, _SAMPLE, seed)
        super().__init__(formulation, (instance.inequality for instance in self._instances))
        self._propose = None if self.is_whole else self._separator()
        self._proved: set[int] = set()
        if not family.is_built_in:
            self._prove_at_start()

    def violated(self, point: Floats) -> list[int]:
        numbers = super().violated(point)
        if not self.family.is_built_in:
            self._prove(numbers)
        return numbers

    def search(self, point: Floats) -> bool:
        """Look for further instances that a point violates, and tell whether any were added."""
        proposals = self._propose(point) if self._propose else ()
        found = [
            instance
            for instance in itertools.islice(proposals, _MAX_PROPOSALS)
            if self._formulation.scaled_row(instance.inequality).value(point) > _TOLERANCE
        ]
        if found:
            self._instances += found
            self._extend(instance.inequality for instance in found)
        return bool(found)

    def _separator(self) -> Callable[[Floats], Iterable[Instance]] | None:
        """Return a function that proposes instances for a point, if the family has one.

        It must stay within the family, or the share of the gap would not be a lower bound.
        """
        formulation, family = self._formulation, self.family
        if family.separate:
            return lambda point: family.separated(formulation.P, *formulation.by_label(point))
        if family.is_vast:  # Any copy of its subgraph gives an instance.
            vary = Variation(formulation, family, self._seed)
            return lambda point: (Instance({}, found.moved) for found in vary(point, 1))
        if family.is_of_paper and family.has_own_cuts:
            find = Separator(formulation, "none", [family])
            return lambda point: (
                Instance({}, cut.inequality) for cut in find(point) if cut.family == family.name
            )
        return None

    def _prove_at_start(self) -> None:
        """Prove one instance of each orbit where that is cheap, and otherwise a sample."""
        P, numbers = self._formulation.P, range(len(self._instances))
        if P.is_exhaustive and P.n <= MAX_SYMMETRY_VERTICES:
            vectors = [instance.inequality.vector() for instance in self._instances]
            self._prove(sorted(set(P.symmetry.representatives(vectors))))
            self._proved.update(numbers)
        else:
            count = min(len(numbers), _PROVED_AT_ONCE)
            self._prove(random.Random(self._seed).sample(numbers, count))

    def _prove(self, numbers: Iterable[int]) -> None:
        for number in numbers:
            if number not in self._proved:
                self._require_valid(self._instances[number])
                self._proved.add(number)

    def _require_valid(self, instance: Instance) -> None:
        P = self._formulation.P
        # The list tells "there is no counterexample" from the None that means "out of time".
        answer = within_effort(P, None, lambda: [P.counterexample(instance.inequality)])
        if answer != [None]:
            raise UnprovedInstance(self.family.name, instance, answer[0] if answer else None)
