"""A family of inequalities, and the decorator that makes one from a generator."""

import contextlib
import copy
import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from random import Random
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, overload

from polycheck.families.facet_conditions import Condition, condition_in_words, holds
from polycheck.families.instances import (
    BuiltListing,
    Instance,
    Listing,
    Parameters,
)
from polycheck.inequalities.linear import Inequality
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.support.errors import InputError, excerpt
from polycheck.support.limits import poll
from polycheck.support.user_code import users_code

if TYPE_CHECKING:
    import sympy

    from polycheck.families.recognition import TightColorings
    from polycheck.statements.tree import Sort, Statement

# What the functions of a family return. Each may give an inequality as text.
Instances: TypeAlias = Iterable[tuple[Parameters, Inequality | str]]
Draw: TypeAlias = tuple[Parameters, Inequality | str] | None

FractionalPoint: TypeAlias = Mapping[Any, float]
Definition: TypeAlias = Callable[[Polytope], Instances]
Sampler: TypeAlias = Callable[[Polytope, Random], Draw]
Separator: TypeAlias = Callable[[Polytope, FractionalPoint, FractionalPoint], Instances]
Recognizer: TypeAlias = Callable[[Polytope, "TightColorings"], Instances]
SameCondition = TypeVar("SameCondition", bound=Condition)

ECP, CP = Variant(), Variant(equitable=False)

_END = object()  # What `next` returns after a generator's last item, which could itself be None.


class Family:
    """An inequality with parameters. Make one with :func:`family` or :meth:`from_text`.

    Calling a family on a polytope yields its instances. This class gets them from a generator, its
    ``definition``. The subclass ``StatedFamily`` gets them from a statement. Decorators attach
    further functions: facet conditions, a sampler (``draw``), a separator (``separate``) and a
    recognizer (``recognize``).

    A built-in family declares more about itself:

    - It is ``valid_on`` some polytope, and so on all that lie within that one.
    - ``is_of_paper`` marks the paper's nine. Their claims assume the paper's hypothesis, and the
      branch-and-cut has a separator for each. Unless the family ``has_own_cuts``, that separator
      also gives inequalities from outside the family.
    - A family that ``is_vast`` has too many instances to list even on small graphs. Its recognizer
      finds a facet among them, and every copy of an instance's subgraph gives an instance.
    - Its ``strengthenings`` are families that are checked whenever it is asked for by name.
    - It ``needs_colors``, and so does a copy of it. That keeps it off users' models, whose x and w
      may mean anything.
    """

    def __init__(
        self,
        name: str,
        definition: Definition,
        formula: str = "",
        latex: str = "",
        valid_on: Variant | None = None,
        inequality: Callable[..., Inequality] | None = None,
        source: str = "",
        *,
        is_built_in: bool = False,
        is_of_paper: bool = False,
        has_own_cuts: bool = True,
        is_vast: bool = False,
        strengthenings: Sequence["Family"] = (),
    ) -> None:
        self.name, self.definition, self._inequality = name, definition, inequality
        self.formula, self.latex, self.source = formula, latex, source
        self.is_built_in = self.needs_colors = is_built_in
        self.is_of_paper, self.has_own_cuts = is_of_paper, has_own_cuts
        self.valid_on, self.is_vast, self.strengthenings = valid_on, is_vast, strengthenings
        self._sufficient: list[Condition] = []
        self._necessary: list[Condition] = []
        self.draw: Sampler | None = None
        self.separate: Separator | None = None
        self.recognize: Recognizer | None = None

    @staticmethod
    def from_text(text: str, *, model: object = None) -> "Family":
        """Return the family of one statement. Give the ``model`` if it is about one of your own.

        >>> import networkx as nx
        >>> edge = Family.from_text('''
        ...     family edge
        ...     for    u in V; v in N(u); j in 1..n
        ...     claim  x[u,j] + x[v,j] <= w[j]
        ... ''')
        >>> next(edge(Polytope(nx.path_graph(3)))).inequality
        x[0,1] + x[1,1] <= w[1]
        """
        from polycheck.families.stated import families_of
        from polycheck.statements.sorts import check_paper_variables

        if not isinstance(text, str):
            raise InputError(f"expected the text of a statement, not {type(text).__name__}")
        first, *others = families_of(text, "statement", own_model=model is not None)
        if others:
            raise InputError(f"the text holds {1 + len(others)} statements; give one at a time")
        if model is None:
            check_paper_variables(first.statement)
        return first

    def renamed(self, name: str) -> "Family":
        """Return a copy that counts as a user's family, and has no facet conditions."""
        other = copy.copy(self)
        other.name, other.valid_on = name, None
        other._sufficient, other._necessary = [], []
        other.is_built_in = other.is_vast = False
        return other

    @property
    def statement(self) -> "Statement | None":
        """The syntax tree of the family's statement, or None for a generator."""
        return None

    @property
    def sorts(self) -> "Mapping[str, Sort] | None":
        """The sort of each parameter by its name, or None for a generator, which declares none."""
        return None

    @property
    def description(self) -> str:
        """The docstring of the generator, on one line."""
        return " ".join((self.definition.__doc__ or "").split())

    def coefficients(self) -> "dict[sympy.Expr, sympy.Expr]":
        """Return a statement's coefficient of each variable, such as x[v,l], in SymPy's terms."""
        from polycheck.statements.coefficients import coefficients

        if self.statement is None:
            raise self._needs_statement()
        return coefficients(self.statement)

    def suits(self, variant: Variant) -> bool:
        """Return whether the family is meant for the polytopes of this variant."""
        if self.needs_colors and not variant.model.has_colors:
            return False
        return self.valid_on is None or self.valid_on.includes(variant)

    # Instances.

    def __call__(self, P: Polytope) -> Iterator[Instance]:
        """Yield the instances on a polytope's graph."""
        return self._instances(P, lambda: self.definition(P))

    def listing(self, P: Polytope, most: int) -> Listing:
        """Return the first ``most`` instances, or all if there are fewer."""
        with self._running():
            items = itertools.islice(self.definition(P), most)
            return BuiltListing(_as_instance(P, item, "yield") for item in items)

    def inequality(self, P: Polytope, /, *values: Any, **parameters: Any) -> Inequality:
        """Return the formula at any parameters, whether or not they are within their range."""
        if self._inequality is None:
            raise self._needs_statement()
        with self._running():
            try:
                return P.own(self._inequality(P, *values, **parameters))
            except (ArithmeticError, LookupError) as error:
                raise InputError(f"the formula has no value here: {error!r}") from error

    @property
    def has_formula(self) -> bool:
        """Whether :meth:`inequality` works, as it does for a statement or if one was declared."""
        return self._inequality is not None or self.statement is not None

    def sampler(self, draw: Sampler) -> Sampler:
        """Decorate ``draw(P, rng)``, which returns a random instance, or None if this try fails."""
        self.draw = draw
        return draw

    def drawn(self, P: Polytope, rng: Random) -> Instance | None:
        """Call the sampler once, and return its instance, or None if it has found none."""
        with self._running(self.draw):
            item = self.draw(P, rng) if self.draw else None
            poll()
            return None if item is None else _as_instance(P, item, "a sampler must return")

    def separator(self, separate: Separator) -> Separator:
        """Decorate ``separate(P, x, w)``, which yields instances that those values may violate."""
        self.separate = separate
        return separate

    def separated(self, P: Polytope, x: FractionalPoint, w: FractionalPoint) -> Iterator[Instance]:
        """Yield the instances that the separator proposes at a fractional point."""
        separate = self.separate
        return self._instances(P, lambda: separate(P, x, w) if separate else (), separate)

    def recognizer(self, recognize: Recognizer) -> Recognizer:
        """Decorate ``recognize(P, tight)``, which yields instances that may give some facet.

        It gets colorings that span the facet, so that the facet can be found in the family without
        listing the instances. See :mod:`polycheck.families.recognition`.
        """
        self.recognize = recognize
        return recognize

    # Facet conditions.

    def facet_when(self, condition: SameCondition) -> SameCondition:
        """Decorate ``condition(P, **parameters)``, which claims that an instance is a facet.

        A family may have several, and each is sufficient on its own.
        """
        self._sufficient.append(condition)
        return condition

    def facet_only_when(self, condition: SameCondition) -> SameCondition:
        """Decorate ``condition(P, **parameters)``, which claims to hold for every facet."""
        self._necessary.append(condition)
        return condition

    @property
    def stated_conditions(self) -> Sequence[Condition]:
        """The ``facet if`` lines of the family's statement, as functions."""
        return ()

    @property
    def stated_necessary_conditions(self) -> Sequence[Condition]:
        """The ``facet only if`` lines of the family's statement, as functions."""
        return ()

    @property
    def conditions(self) -> list[Condition]:
        """The conditions of which each is claimed to suffice for a facet."""
        return [*self.stated_conditions, *self._sufficient]

    @property
    def necessary_conditions(self) -> list[Condition]:
        """The conditions of which each is claimed to hold for every facet."""
        return [*self.stated_necessary_conditions, *self._necessary]

    @property
    def conditions_in_words(self) -> list[str]:
        """The sufficient conditions as text."""
        return list(map(condition_in_words, self.conditions))

    @property
    def condition(self) -> Condition | None:
        """The condition that some sufficient condition holds, or None if the family has none."""
        return self.joined(any, self.conditions)

    @property
    def necessary_condition(self) -> Condition | None:
        """The condition that all necessary conditions hold, or None if the family has none."""
        return self.joined(all, self.necessary_conditions)

    def joined(
        self, join: Callable[[Iterable[bool]], bool], conditions: Sequence[Condition]
    ) -> Condition | None:
        """Join some of the family's conditions by ``any`` or ``all``.

        Return None if there are none. The result reports an exception in a user's condition as bad
        input.
        """
        if self.is_built_in and len(conditions) == 1:
            return conditions[0]

        def answer(condition: Condition, P: Polytope, parameters: Parameters) -> bool:
            with self._running(condition):
                return holds(condition, P, parameters)

        def joint(P: Polytope, /, **parameters: Any) -> bool:
            return join(answer(condition, P, parameters) for condition in conditions)

        return joint if conditions else None

    def promises(self, P: Polytope, parameters: Parameters) -> bool:
        """Return whether some sufficient condition holds for an instance."""
        return (condition := self.condition) is not None and holds(condition, P, parameters)

    def _needs_statement(self) -> InputError:
        return InputError(f"family {self.name} is a generator; for this, write it as a statement")

    def _instances(
        self, P: Polytope, start: Callable[[], Instances], function: Callable | None = None
    ) -> Iterator[Instance]:
        """Yield what a function of the family gives, running one step of it at a time.

        Each step has its own block, so that the caller's errors are not taken for the family's.
        """
        with self._running(function):
            items: Iterator[object] = iter(start())
        while True:
            with self._running(function):
                if (item := next(items, _END)) is _END:
                    return
                instance = _as_instance(P, item, "yield")
            yield instance

    def _running(self, function: Callable | None = None) -> contextlib.AbstractContextManager[None]:
        """Return a block in which to run a function of the family, by default its definition.

        If the function is a user's, the block turns its exceptions into messages that name its file
        and line. An exception in a built-in function is our fault, and passes through.
        """
        function = function or self.definition
        if str(getattr(function, "__module__", "")).startswith("polycheck."):
            return contextlib.nullcontext()
        code = getattr(function, "__code__", None) or getattr(self.definition, "__code__", None)
        return users_code(code.co_filename if code else "?", f"family {self.name}")

    def __repr__(self) -> str:
        return "\n".join(filter(None, (f"{self.name}: {self.description}", self.formula)))

    def _repr_latex_(self) -> str | None:
        return f"$${self.latex}$$" if self.latex else None


def _as_instance(P: Polytope, item: Any, advice: str) -> Instance:
    poll()
    match item:
        case (Mapping() as parameters, inequality):
            return Instance(_snapshot(parameters), P.own(inequality))
    raise InputError(f"{advice} a dict of parameters and an inequality, not {excerpt(item)}")


def _snapshot(parameters: Parameters) -> Parameters:
    """Copy the parameters, since a generator may go on to change a set that it has yielded."""
    return {
        name: copy.deepcopy(value) if isinstance(value, set | list | dict) else value
        for name, value in parameters.items()
    }


@overload
def family(definition: Definition, /) -> Family: ...
@overload
def family(*, name: str = "", **declared: Any) -> Callable[[Definition], Family]: ...
def family(
    definition: Definition | None = None, /, *, name: str = "", **declared: Any
) -> Family | Callable[[Definition], Family]:
    """Turn a generator of ``(parameters, inequality)`` into a :class:`Family`.

    ``formula``, ``latex`` and ``source`` are texts to print with it. If ``inequality`` is given, as
    a function of ``P`` and the parameters, then ``lift`` also finds facets that are the formula at
    parameters outside their range.

    >>> @family
    ... def edge(P):
    ...     for u, v in P.graph.edges:
    ...         for j in P.colors:
    ...             yield {"u": u, "v": v, "j": j}, P.x[u, j] + P.x[v, j] <= P.w[j]
    >>> import networkx as nx
    >>> next(edge(Polytope(nx.path_graph(3)))).inequality
    x[0,1] + x[1,1] <= w[1]
    """

    def define(definition: Definition) -> Family:
        return Family(name or definition.__name__.replace("_", "-"), definition, **declared)

    if definition is not None and not callable(definition):
        raise InputError("give a family's name by keyword: @family(name=...)")
    return define if definition is None else define(definition)
