"""A family of inequalities, and the decorator that defines one."""

import contextlib
import copy
import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from random import Random
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar, overload

from polycheck.families.listing import Instance as Instance
from polycheck.families.listing import Listing
from polycheck.families.listing import Parameters as Parameters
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

Instances: TypeAlias = Iterable[tuple[Parameters, Inequality | str]]
Definition: TypeAlias = Callable[[Polytope], Instances]
Draw: TypeAlias = tuple[Parameters, Inequality | str] | None
Sampler: TypeAlias = Callable[[Polytope, Random], Draw]
FractionalPoint: TypeAlias = Mapping[Any, float]
Separator: TypeAlias = Callable[[Polytope, FractionalPoint, FractionalPoint], Instances]
Recognizer: TypeAlias = Callable[[Polytope, "TightColorings"], Instances]
Condition: TypeAlias = Callable[..., object]
SameCondition = TypeVar("SameCondition", bound=Condition)

ECP, CP = Variant(), Variant(equitable=False)


class Family:
    """A parametrised family of inequalities. Make one with :func:`family` or :meth:`from_text`.

    A built-in family declares more about itself:

    - It is ``valid_on`` some polytope, and so on all that lie within it.
    - ``is_of_paper`` marks the paper's nine. Their claims assume the paper's hypothesis, and the
      branch-and-cut has a separator for each. Without ``has_own_cuts``, that separator also gives
      inequalities from outside the family.
    - One that ``is_vast`` has too many instances to list even on small graphs. Its recognizer
      finds a facet among them, and every copy of an instance's subgraph gives an instance.
    - ``strengthenings`` are checked whenever the family is asked for.
    - It ``needs_colors``, and so does a copy of it: a user's x and w may mean anything.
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
        self.name, self.definition, self.formula, self.latex = name, definition, formula, latex
        self.valid_on, self.source, self.strengthenings = valid_on, source, strengthenings
        self.is_built_in, self.is_of_paper, self.is_vast = is_built_in, is_of_paper, is_vast
        self.has_own_cuts, self.needs_colors, self._formula = has_own_cuts, is_built_in, inequality
        self._sufficient: list[Condition] = []
        self._necessary: list[Condition] = []
        self.draw: Sampler | None = None
        self.separate: Separator | None = None
        self.recognize: Recognizer | None = None

    @staticmethod
    def from_text(text: str, *, model: object = None) -> "Family":
        """The family of one statement. Give the ``model`` if it is about one of your own.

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
        """A copy that a user owns, without the facet conditions."""
        other = copy.copy(self)
        other.name, other.valid_on, other._sufficient, other._necessary = name, None, [], []
        other.is_built_in = other.is_vast = False
        return other

    @property
    def statement(self) -> "Statement | None":
        """The syntax tree, or None for a generator."""
        return None

    @property
    def kinds(self) -> "Mapping[str, Sort] | None":
        """The sort of each parameter, or None for a generator, which does not say."""
        return None

    @property
    def description(self) -> str:
        """The definition's docstring, on one line."""
        return " ".join((self.definition.__doc__ or "").split())

    def coefficients(self) -> "dict[sympy.Expr, sympy.Expr]":
        """A statement's coefficient of each variable, such as x[v,l], as a SymPy expression."""
        from polycheck.statements.symbolic import coefficients

        if self.statement is None:
            raise self._needs_statement()
        return coefficients(self.statement)

    def suits(self, variant: Variant) -> bool:
        """Whether the family is meant for this polytope."""
        if self.needs_colors and not variant.model.has_colors:
            return False
        return self.valid_on is None or self.valid_on.includes(variant)

    # Instances.

    def __call__(self, P: Polytope) -> Iterator[Instance]:
        """The instances on a polytope's graph, one at a time."""
        return self._instances(P, lambda: self.definition(P))

    def listing(self, P: Polytope, most: int) -> Listing:
        """The first ``most`` instances."""
        with self._blamed():
            items = itertools.islice(self.definition(P), most)
            return Listing([_instance(P, item, "yield") for item in items])

    def inequality(self, P: Polytope, /, *values: Any, **parameters: Any) -> Inequality:
        """The formula alone, with no regard to the range of the parameters."""
        if self._formula is None:
            raise self._needs_statement()
        with self._blamed():
            try:
                return P.own(self._formula(P, *values, **parameters))
            except (ArithmeticError, LookupError) as error:
                raise InputError(f"the formula has no value here: {error!r}") from error

    @property
    def has_formula(self) -> bool:
        """Whether :meth:`inequality` works: for a statement, or a generator that gave one."""
        return self._formula is not None or self.statement is not None

    def sampler(self, draw: Sampler) -> Sampler:
        """Decorate ``draw(P, rng)``, which returns a random instance, or None if this try fails."""
        self.draw = draw
        return draw

    def drawn(self, P: Polytope, rng: Random) -> Instance | None:
        """One try of the sampler."""
        with self._blamed(self.draw):
            item = self.draw(P, rng) if self.draw else None
            poll()
            return None if item is None else _instance(P, item, "a sampler must return")

    def separator(self, separate: Separator) -> Separator:
        """Decorate ``separate(P, x, w)``, which yields instances that those values may violate."""
        self.separate = separate
        return separate

    def separated(self, P: Polytope, x: FractionalPoint, w: FractionalPoint) -> Iterator[Instance]:
        """What the separator proposes at a fractional point."""
        separate = self.separate
        return self._instances(P, lambda: separate(P, x, w) if separate else (), separate)

    def recognizer(self, recognize: Recognizer) -> Recognizer:
        """Decorate ``recognize(P, tight)``, which stands in for the listing in naming a facet."""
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
        """A statement's ``facet if`` lines."""
        return ()

    @property
    def stated_necessary_conditions(self) -> Sequence[Condition]:
        """A statement's ``facet only if`` lines."""
        return ()

    @property
    def conditions(self) -> list[Condition]:
        """The conditions that each claim to suffice for a facet."""
        return [*self.stated_conditions, *self._sufficient]

    @property
    def necessary_conditions(self) -> list[Condition]:
        """The conditions that each claim to hold for every facet."""
        return [*self.stated_necessary_conditions, *self._necessary]

    @property
    def conditions_in_words(self) -> list[str]:
        """The sufficient conditions as text."""
        return list(map(condition_in_words, self.conditions))

    @property
    def condition(self) -> Condition | None:
        """That one of the sufficient conditions holds, or None if the family has none."""
        return self.joined(any, self.conditions)

    @property
    def necessary_condition(self) -> Condition | None:
        """That all of the necessary conditions hold, or None if the family has none."""
        return self.joined(all, self.necessary_conditions)

    def joined(
        self, join: Callable[[Iterable[bool]], bool], conditions: Sequence[Condition]
    ) -> Condition | None:
        """Some of the family's conditions as one, which reports a failure of a user's code."""
        if self.is_built_in and len(conditions) == 1:
            return conditions[0]

        def answer(condition: Condition, P: Polytope, parameters: Parameters) -> bool:
            with self._blamed(condition):
                return holds(condition, P, parameters)

        def joint(P: Polytope, /, **parameters: Any) -> bool:
            return join(answer(condition, P, parameters) for condition in conditions)

        return joint if conditions else None

    def promises(self, P: Polytope, parameters: Parameters) -> bool:
        """Whether some sufficient condition holds for an instance."""
        return (condition := self.condition) is not None and holds(condition, P, parameters)

    def _needs_statement(self) -> InputError:
        return InputError(f"family {self.name} is a generator; for this, write it as a statement")

    def _instances(
        self, P: Polytope, start: Callable[[], Instances], code: Callable | None = None
    ) -> Iterator[Instance]:
        with self._blamed(code):
            items: Iterator[object] = iter(start())
        while True:
            with self._blamed(code):
                if (item := next(items, _END)) is _END:
                    return
                instance = _instance(P, item, "yield")
            yield instance

    def _blamed(self, function: Callable | None = None) -> contextlib.AbstractContextManager[None]:
        """A block that runs a function of the family, by default its definition."""
        function = function or self.definition
        if str(getattr(function, "__module__", "")).startswith("polycheck."):
            return contextlib.nullcontext()
        code = getattr(function, "__code__", None) or getattr(self.definition, "__code__", None)
        return users_code(code.co_filename if code else "?", f"family {self.name}")

    def __repr__(self) -> str:
        return "\n".join(filter(None, (f"{self.name}: {self.description}", self.formula)))

    def _repr_latex_(self) -> str | None:
        return f"$${self.latex}$$" if self.latex else None


_END = object()


def ignores_labels(condition: Condition) -> bool:
    """Whether a condition in Python is known to be the same for instances of one orbit.

    That is so for the conditions of the built-in families. A user's may ask for a vertex by name.
    """
    home = str(getattr(condition, "__globals__", {}).get("__name__"))
    return home.startswith(("polycheck.families.paper.", "polycheck.families.conjectures"))


def condition_in_words(condition: Condition) -> str:
    """The first paragraph of a condition's docstring, or else its name."""
    text = condition.__doc__ or getattr(condition, "__name__", "")
    return " ".join(text.strip().split("\n\n")[0].split())


def _instance(P: Polytope, item: Any, advice: str) -> Instance:
    poll()
    match item:
        case (Mapping() as parameters, inequality):
            return Instance(_snapshot(parameters), P.own(inequality))
    raise InputError(f"{advice} a dict of parameters and an inequality, not {excerpt(item)}")


def _snapshot(parameters: Parameters) -> Parameters:
    """A generator may go on to change a set that it has yielded."""
    return {
        name: copy.deepcopy(value) if isinstance(value, set | list | dict) else value
        for name, value in parameters.items()
    }


def holds(condition: Condition, P: Polytope, parameters: Parameters) -> bool:
    """A condition's answer. A generator would count as true whatever it yields: it is refused."""
    answer = condition(P, **parameters)
    if type(answer) is not bool and isinstance(answer, Iterator):
        raise InputError(
            "the facet condition returned a generator; is all(...) or any(...) missing?"
        )
    return bool(answer)


@overload
def family(definition: Definition, /) -> Family: ...
@overload
def family(*, name: str = "", **declared: Any) -> Callable[[Definition], Family]: ...
def family(
    definition: Definition | None = None, /, *, name: str = "", **declared: Any
) -> Family | Callable[[Definition], Family]:
    """Turn a generator of ``(parameters, inequality)`` into a :class:`Family`.

    ``formula``, ``latex`` and ``source`` are texts to print with it. With ``inequality``, a
    function of ``P`` and the parameters, ``lift`` finds the formula outside its range too.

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


def parameters_json(parameters: Parameters) -> dict[str, object]:
    """Parameters as JSON values. A set becomes a sorted list."""
    return {str(name): _plain(value) for name, value in parameters.items()}


def parameters_text(parameters: Parameters) -> str:
    """Parameters on one line.

    >>> parameters_text({"S": frozenset({10, 9}), "j": 1})
    'S={9,10} j=1'
    """
    return " ".join(f"{name}={_text(value)}" for name, value in parameters.items())


def _ordered(items: Iterable[Any]) -> list[Any]:
    return sorted(items, key=lambda item: (0, item) if isinstance(item, int) else (1, str(item)))


def _plain(value: object) -> object:
    if isinstance(value, set | frozenset):
        value = _ordered(value)
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    return value if isinstance(value, int | str | None) else str(value)


def _text(value: object) -> str:
    if isinstance(value, set | frozenset):
        return "{" + ",".join(map(_text, _ordered(value))) + "}"
    if isinstance(value, list | tuple):
        return "(" + ",".join(map(_text, value)) + ")"
    return str(value)
