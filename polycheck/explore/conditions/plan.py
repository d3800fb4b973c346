"""The plan for one family: what its parameters are, and which properties they give rise to."""

import functools
import itertools
import random
import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self

import networkx as nx

from polycheck.explore.conditions.properties.coefficient_sets import coefficient_sets
from polycheck.explore.conditions.properties.operands import Operands
from polycheck.explore.conditions.properties.user_defined import UserProperty, properties_in
from polycheck.explore.conditions.properties.vocabulary import Vocabulary
from polycheck.explore.plan import GraphPlan, naming_the_graph
from polycheck.families.family import Family
from polycheck.families.instances import Instance
from polycheck.families.kinds import (
    Parameter,
    ParameterKind,
    Probe,
    frozen,
    parameters_of,
    some_values,
)
from polycheck.families.loading import (
    Source,
    families_for,
    holds_statements,
    read_if_file,
)
from polycheck.inequalities.notation import Number
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.statements.tree import Let, Node
from polycheck.support.errors import InputError
from polycheck.support.user_code import UserFile

# The kinds of the parameters are told from a few instances on each of a few graphs: the probes.
_PROBED_GRAPHS = 16
_PROBED_INSTANCES = 150


@dataclass(frozen=True, eq=False)
class FamilyPlan(GraphPlan):
    """The plan for the family ``name`` of a ``source``, with a user's own ``properties``.

    :meth:`probed` fills the other fields. ``lets`` are the definitions of a statement, and
    ``user_values`` has some values of each of the user's properties that is a number.

    A worker gets a copy of the plan with each graph. Those copies compare equal, so that the
    worker builds the vocabulary only once, while a plan made by ``replace`` is a new one.
    """

    source: Source
    name: str
    properties: tuple[UserFile | Callable[..., object], ...] = ()
    parameters: tuple[Parameter, ...] = ()
    lets: tuple[Let, ...] = ()
    user_values: tuple[tuple[str, Sequence[Number]], ...] = ()
    coefficient_sets: tuple[Node, ...] = ()
    _identity: uuid.UUID = field(default_factory=uuid.uuid4, init=False, repr=False)

    def __hash__(self) -> int:
        return hash(self._identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FamilyPlan) and self._identity == other._identity

    @property
    def family(self) -> Family:
        """The family, as it is loaded from the source in this process."""
        return next(f for f in families_for(self.variant, self.source) if f.name == self.name)

    @property
    def python_file(self) -> UserFile | None:
        """The file that defines the family, if there is one and it is in Python."""
        source = self.source
        if isinstance(source, UserFile) and not holds_statements(Path(source.path), source.text):
            return source
        return None

    @property
    def vocabulary(self) -> Vocabulary:
        """All the properties that a rule for this family may use."""
        return _vocabulary(self)

    def user_properties(self) -> dict[UserProperty, list[str] | None]:
        """Return the user's properties, each with its arguments or None if the family lacks one."""
        home = self.python_file
        found: dict[str, UserProperty] = {}
        for entry in dict.fromkeys([home, *self.properties] if home else self.properties):
            for each in [UserProperty(entry)] if callable(entry) else properties_in(entry, home):
                if found.setdefault(each.name, each).function is not each.function:
                    raise InputError(f"two properties are named {each.name}; rename one")
        names = [p.name for p in self.parameters if p.kind is not ParameterKind.UNKNOWN]
        return {each: each.arguments(names) for each in found.values()}

    def _usable_properties(self) -> list[tuple[UserProperty, list[str]]]:
        return [(p, names) for p, names in self.user_properties().items() if names is not None]

    def operands(self) -> Operands:
        """Collect the vertices, sets, colors and numbers that the properties can speak of."""
        operands = Operands(self.parameters, self.variant, self.lets)
        values = dict(self.user_values)
        for each, keywords in self._usable_properties():
            operands.add_user_property(each, keywords, values.get(each.name, ()))
        operands.add_sets(self.coefficient_sets)
        return operands

    def includes(self, P: Polytope) -> bool:
        """Tell whether a graph takes part in the study."""
        return not (P.is_empty or self.leaves_out(P))

    def probed(self, graphs: Sequence[nx.Graph]) -> Self:
        """Return the plan with what a few of the graphs show of the family's parameters."""
        shuffled = random.Random(0).sample(graphs, len(graphs))
        probes = list(itertools.islice(self._probes(shuffled), _PROBED_GRAPHS))
        statement = self.family.statement
        parameters = parameters_of(self.family, probes, self._probed_instances)
        if not all(isinstance(parameter.name, str) for parameter in parameters):
            raise InputError(f"family {self.name}: the names of its parameters must be strings")
        lines = statement.lines if statement and probes else ()
        lets = tuple(line for line in lines if isinstance(line, Let))
        plan = replace(self, parameters=parameters, lets=lets)
        sets = () if statement else tuple(coefficient_sets(plan.operands(), probes))
        return replace(plan, user_values=tuple(plan._user_values(probes)), coefficient_sets=sets)

    def _probes(self, graphs: Sequence[nx.Graph]) -> Iterator[Probe]:
        for graph in graphs:
            with naming_the_graph(graph):
                P = self.polytope(graph)
                instances = self._probed_instances(P) if self.includes(P) else []
            if instances:
                yield Probe(P, instances)

    def _probed_instances(self, P: Polytope) -> list[Instance]:
        if self.budget.sample:
            return list(replace(self.budget, sample=_PROBED_INSTANCES).instances(P, self.family))
        return list(self.family.listing(P, _PROBED_INSTANCES))

    def _user_values(self, probes: Sequence[Probe]) -> Iterator[tuple[str, Sequence[Number]]]:
        for each, keywords in self._usable_properties():
            values = [
                each(P, **{name: frozen(P, given[name]) for name in keywords})
                for P, instances in probes
                for given, _ in instances
            ]
            if not all(isinstance(value, bool) for value in values):
                numbers = (+value for value in values)  # Among numbers, True is 1.
                yield each.name, some_values(ParameterKind.NUMBER, numbers)

    def without(self, names: Sequence[str]) -> Self:
        """Return the plan without some lets, or with less assumed about some parameters.

        A parameter that seemed to be a color becomes a mere number. Any other is no longer used.
        """
        if any(let.name in names for let in self.lets):
            return replace(self, lets=tuple(let for let in self.lets if let.name not in names))
        known = {parameter.name: parameter for parameter in self.parameters}
        for name in names:
            was_color = name in known and known[name].kind is ParameterKind.COLOR
            kind = ParameterKind.NUMBER if was_color else ParameterKind.UNKNOWN
            known[name] = Parameter(name, kind)
        return replace(self, parameters=tuple(known.values()), coefficient_sets=())


@functools.lru_cache(maxsize=4)
def _vocabulary(plan: FamilyPlan) -> Vocabulary:
    return Vocabulary(plan.operands())


def plans_for(
    families: Iterable[Family | str | Path],
    properties: Iterable[Callable[..., object] | str | Path],
    variant: Variant,
    hypothesis: bool | None,
    **options: Any,
) -> list[FamilyPlan]:
    """Return a plan for each family. ``options`` are the other fields of a :class:`GraphPlan`.

    If ``hypothesis`` is None, the paper's families keep to its hypothesis, as they do in an audit.
    """
    given = tuple(entry if callable(entry) else UserFile.read(Path(entry)) for entry in properties)
    for file in given:
        if isinstance(file, UserFile) and not properties_in(file):
            raise InputError(f"{file.path}: defines no property; use @instance_property")
    sources = list(map(read_if_file, families))
    plans = []
    for family in families_for(variant, sources):
        source = next(source for source in sources if family in families_for(variant, source))
        is_papers = family.is_of_paper and family.is_built_in and variant.is_default
        within = is_papers if hypothesis is None else hypothesis
        plans.append(
            FamilyPlan(source, family.name, given, variant=variant, hypothesis=within, **options)
        )
    return plans
