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

from polycheck.explore.conditions.coefficients import coefficient_sets
from polycheck.explore.conditions.objects import Objects
from polycheck.explore.conditions.own import OwnProperty, properties_in
from polycheck.explore.conditions.vocabulary import Vocabulary
from polycheck.explore.plan import GraphPlan, naming_the_graph
from polycheck.families.family import Family, Instance
from polycheck.families.kinds import (
    Parameter,
    ParameterKind,
    Probe,
    frozen,
    parameters_of,
    some_values,
)
from polycheck.families.loading import (
    BUILT_IN,
    Source,
    families_for,
    holds_statements,
    read_family_file,
)
from polycheck.inequalities.notation import Number
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.statements.tree import Let, Node
from polycheck.support.errors import InputError
from polycheck.support.user_code import UserFile

_PROBED_GRAPHS = 16  # The kinds of the parameters are told from so many graphs,
_PROBED_INSTANCES = 150  # and so many instances of each.


@dataclass(frozen=True, eq=False)
class FamilyPlan(GraphPlan):
    """The plan for the family ``name`` of a ``source``, with a user's own ``properties``.

    The other fields are filled by :meth:`probed`.
    """

    source: Source
    name: str
    properties: tuple[UserFile | Callable[..., object], ...] = ()
    parameters: tuple[Parameter, ...] = ()
    lets: tuple[Let, ...] = ()
    own_values: tuple[tuple[str, Sequence[Number]], ...] = ()
    coefficient_sets: tuple[Node, ...] = ()
    _identity: uuid.UUID = field(default_factory=uuid.uuid4, init=False, repr=False)

    @property
    def family(self) -> Family:
        """The family."""
        return next(f for f in families_for(self.variant, self.source) if f.name == self.name)

    @property
    def python_file(self) -> UserFile | None:
        """The file that defines the family, if there is one and it is in Python."""
        source = self.source
        is_python = isinstance(source, UserFile) and not holds_statements(
            Path(source.path), source.text
        )
        return source if isinstance(source, UserFile) and is_python else None

    @property
    def vocabulary(self) -> Vocabulary:
        """The properties. A worker gets a copy of the plan with each graph, but makes them once."""
        return _vocabulary(self)

    def __hash__(self) -> int:
        return hash(self._identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FamilyPlan) and self._identity == other._identity

    def own(self) -> dict[OwnProperty, list[str] | None]:
        """The user's properties, each with its arguments, or None if the family lacks one."""
        inside = [self.python_file] if self.python_file else []
        found: dict[str, OwnProperty] = {}
        for entry in dict.fromkeys((*inside, *self.properties)):
            for one in [OwnProperty(entry)] if callable(entry) else properties_in(entry, inside):
                if found.setdefault(one.name, one).function is not one.function:
                    raise InputError(f"two properties are named {one.name}; rename one")
        names = [p.name for p in self.parameters if p.kind is not ParameterKind.UNKNOWN]
        return {one: one.arguments(names) for one in found.values()}

    def objects(self) -> Objects:
        """What the properties speak of."""
        objects, values = Objects(self.parameters, self.variant, self.lets), dict(self.own_values)
        for own, keywords in self.own().items():
            if keywords is not None:
                objects.add_own(own, keywords, values.get(own.name, ()))
        objects.add_sets(self.coefficient_sets)
        return objects

    def counts(self, P: Polytope) -> bool:
        """Whether a graph takes part."""
        return not (P.is_empty or self.leaves_out(P))

    def probed(self, graphs: Sequence[nx.Graph]) -> Self:
        """The plan with what some of the graphs show of the family."""
        shuffled = random.Random(0).sample(graphs, len(graphs))
        probes = list(itertools.islice(self._probes(shuffled), _PROBED_GRAPHS))
        statement = self.family.statement
        parameters = parameters_of(self.family, probes, self._probed_instances)
        if not all(isinstance(parameter.name, str) for parameter in parameters):
            raise InputError(f"family {self.name}: the names of its parameters must be strings")
        lines = statement.lines if statement and probes else ()
        plan = replace(
            self, parameters=parameters, lets=tuple(x for x in lines if isinstance(x, Let))
        )
        sets = () if statement else tuple(coefficient_sets(plan.objects(), probes))
        return replace(plan, own_values=tuple(plan._own_values(probes)), coefficient_sets=sets)

    def _probes(self, graphs: Sequence[nx.Graph]) -> Iterator[Probe]:
        for graph in graphs:
            with naming_the_graph(graph):
                P = self.polytope(graph)
                instances = self._probed_instances(P) if self.counts(P) else []
            yield from [Probe(P, instances)] if instances else []

    def _probed_instances(self, P: Polytope) -> list[Instance]:
        if self.budget.sample:
            return list(replace(self.budget, sample=_PROBED_INSTANCES).instances(P, self.family))
        return list(self.family.listing(P, _PROBED_INSTANCES))

    def _own_values(self, probes: Sequence[Probe]) -> Iterator[tuple[str, Sequence[Number]]]:
        """Some values of each of the user's properties that is a number."""
        for own, keywords in self.own().items():
            values = [
                own(P, **{name: frozen(P, given[name]) for name in keywords})
                for P, instances in probes
                for given, _ in instances
                if keywords is not None
            ]
            if not all(isinstance(value, bool) for value in values):
                yield own.name, some_values(ParameterKind.NUMBER, (+value for value in values))

    def without(self, names: Sequence[str]) -> Self:
        """The plan that makes no use of some names, or takes a seeming color for a mere number."""
        if any(let.name in names for let in self.lets):
            return replace(self, lets=tuple(let for let in self.lets if let.name not in names))
        known = {parameter.name: parameter for parameter in self.parameters}
        for name in names:
            is_number = name in known and known[name].kind is ParameterKind.COLOR
            known[name] = Parameter(
                name, ParameterKind.NUMBER if is_number else ParameterKind.UNKNOWN
            )
        return replace(self, parameters=tuple(known.values()), coefficient_sets=())


@functools.lru_cache(maxsize=4)
def _vocabulary(plan: FamilyPlan) -> Vocabulary:
    return Vocabulary(plan.objects())


def plans_for(
    families: Iterable[Family | str | Path],
    properties: Iterable[Callable[..., object] | str | Path],
    variant: Variant,
    hypothesis: bool | None,
    **options: Any,
) -> list[FamilyPlan]:
    """A plan for each family. By default the paper's keep to its hypothesis, as in an audit."""
    own = tuple(entry if callable(entry) else UserFile.read(Path(entry)) for entry in properties)
    for file in own:
        if isinstance(file, UserFile) and not properties_in(file, ()):
            raise InputError(f"{file.path}: defines no property; use @instance_property")
    sources = [
        entry if callable(entry) or str(entry).lower() in BUILT_IN else read_family_file(entry)
        for entry in families
    ]
    plans = []
    for family in families_for(variant, sources):
        source = next(source for source in sources if family in families_for(variant, source))
        is_papers = family.is_of_paper and family.is_built_in and variant.is_default
        within = is_papers if hypothesis is None else hypothesis
        plans.append(
            FamilyPlan(source, family.name, own, variant=variant, hypothesis=within, **options)
        )
    return plans
