"""The syntax tree of a statement. Every node has a sort, which the parser has checked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple, TypeAlias

from polycheck.support.errors import InputError


class Sort(Enum):
    """What a node stands for. Colors are numbers, and a number may be a fraction."""

    NUMBER = "a number"
    VERTEX = "a vertex"
    NUMBERS = "a set of numbers"
    VERTICES = "a set of vertices"
    CONDITION = "a condition"
    FORM = "a term with variables"

    __hash__ = object.__hash__  # Enum's own is written in Python, and slow.

    @property
    def is_set(self) -> bool:
        """Whether this is one of the two sorts of set."""
        return self in _MEMBERS

    @property
    def member(self) -> "Sort":
        """The sort of a set's members. Any other sort is left as it is."""
        return _MEMBERS.get(self, self)

    @property
    def plural(self) -> "Sort":
        """The sort of a set of numbers or of vertices. Any other sort is left as it is."""
        return _PLURALS.get(self, self)


_MEMBERS = {Sort.NUMBERS: Sort.NUMBER, Sort.VERTICES: Sort.VERTEX}
_PLURALS = {member: plural for plural, member in _MEMBERS.items()}


class Op(Enum):
    """The operators, by their spellings. Those marked "many" take two or more arguments."""

    # Numbers. The first four also make forms, which are linear in the variables.
    PLUS = "+"  # Many. a - b is a + (-b).
    NEGATIVE = "-"
    TIMES = "*"  # Many.
    DIVIDE = "/"  # The exact quotient.
    MOD = "mod"  # a - b floor(a/b).
    FLOOR = "floor"
    CEIL = "ceil"
    MIN = "min"  # Many.
    MAX = "max"  # Many.
    ORDER = "n"
    CHI_EQ = "chi_eq"
    SIZE = "|.|"
    ALPHA = "alpha"

    # Sets. A range is empty if it ends below its start. The empty set's common neighbors are V.
    ALL_VERTICES = "V"
    NEIGHBORS = "N"
    CLOSED_NEIGHBORS = "N[.]"
    COMMON = "common"
    UNIVERSAL = "universal"
    LISTED = "{.}"  # Any number of members. One that is a set, as in {1, 3..5}, adds its own.
    RANGE = ".."
    UNION = "∪"
    INTERSECTION = "&"
    DIFFERENCE = "∖"

    # Conditions. Equality compares any two things of one sort. The four other comparisons take
    # two numbers, or two vertices, which they compare by their places in the graph's order.
    EQUAL = "="
    UNEQUAL = "!="
    LESS = "<"
    AT_MOST = "<="
    GREATER = ">"
    AT_LEAST = ">="
    IN = "in"
    SUBSET = "subset"
    ADJACENT = "adjacent"
    CLIQUE = "clique"  # The empty set is a clique, and is stable.
    MAXIMAL_CLIQUE = "maximal_clique"
    STABLE = "stable"
    FEASIBLE = "feasible"  # Some coloring of the polytope has exactly so many colors.
    HYPOTHESIS = "hypothesis"  # This is the paper's polytope, n >= 5 and 2 <= chi_eq <= n - 2.
    AND = "and"  # Many. Like "or", it is read from the left, and only as far as is needed.
    OR = "or"
    NOT = "not"

    # Only an inequality for one graph has these. There, a numeral may be a vertex's label.
    LABELLED = "the vertices with these numbers as labels"
    LABELS_IN = "all vertices whose labels lie in this range"
    NUMERAL = "the labels of these vertices as numbers"


@dataclass(frozen=True, slots=True)
class _Placed:
    """``at`` is where a node starts in its source. It plays no part in comparisons."""

    at: int = field(default=0, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True, slots=True)
class Constant(_Placed):
    """A whole number that is not negative."""

    value: int
    sort = Sort.NUMBER


@dataclass(frozen=True, slots=True)
class Label(_Placed):
    """A vertex by its label. Only an inequality for one graph has these."""

    text: str
    sort = Sort.VERTEX


@dataclass(frozen=True, slots=True)
class Name(_Placed):
    """A parameter, the index of a sum, or an argument within a ``let``."""

    text: str
    sort: Sort


@dataclass(frozen=True, slots=True)
class Apply(_Placed):
    """An operator and its arguments."""

    op: Op
    arguments: tuple["Node", ...]
    sort: Sort


@dataclass(frozen=True, slots=True)
class Use(_Placed):
    """A name that a ``let`` defines, with its arguments if it is a function."""

    definition: "Let"
    arguments: tuple["Node", ...] = ()

    @property
    def sort(self) -> Sort:
        """The sort of the definition."""
        return self.definition.body.sort


@dataclass(frozen=True, slots=True)
class Variable(_Placed):
    """A variable such as x[v,j]. Where an index is a set, this is the sum over that set.

    Without indices, ``symbol`` is the variable's whole name.
    """

    symbol: str
    indices: tuple["Node", ...] = ()
    sort = Sort.FORM


@dataclass(frozen=True, slots=True)
class Sum(_Placed):
    """A sum over a set. It stands only in a claim, and its index hides no other name."""

    index: Name
    over: "Node"
    body: "Node"

    @property
    def sort(self) -> Sort:
        """A number or a form, like the body."""
        return self.body.sort


Node: TypeAlias = Constant | Label | Name | Apply | Use | Variable | Sum


@dataclass(frozen=True, slots=True)
class For:
    """A parameter. It is a subset of ``domain`` if it is a set, and otherwise a member."""

    parameter: Name
    domain: Node


@dataclass(frozen=True, slots=True)
class Where:
    """A condition on the parameters."""

    condition: Node


@dataclass(frozen=True, slots=True)
class Let:
    """An abbreviation, or a function of numbers. It is evaluated only where it is used."""

    name: str
    arguments: tuple[Name, ...]
    body: Node


class Claim(NamedTuple):
    """Two sides, each a number or a form, and ``<=``, ``>=`` or ``=`` between them."""

    lhs: Node
    sense: str
    rhs: Node


class SourceText(NamedTuple):
    """A text, what messages call it, and if it comes from a file, the number of its first line."""

    text: str = ""
    name: str = "statement"
    line: int | None = 1

    def error(self, position: int, cause: str) -> InputError:
        """The error that names a place in the text."""
        place = f"column {position + 1}"
        if self.line is not None:
            line = self.line + self.text.count("\n", 0, position)
            column = position - self.text.rfind("\n", 0, position)
            place = f"line {line}, column {column}"
        return InputError(f"{self.name}, {place}: {cause}")


@dataclass(frozen=True)
class Statement:
    """A family of inequalities. An instance is a choice of parameters that passes all ``lines``.

    ``parameters`` has the names of the ``for`` lines, in the order in which results show them. Each
    condition in ``facet_if`` claims to suffice for a facet, and each in ``facet_only_if`` to be
    necessary. The claim is never an equation.
    """

    name: str
    parameters: tuple[Name, ...]
    lines: tuple[For | Where | Let, ...]
    claim: Claim
    facet_if: tuple[Node, ...] = ()
    facet_only_if: tuple[Node, ...] = ()
    comment: str = ""
    source: SourceText = field(default=SourceText(), compare=False, repr=False)


def children(node: Node) -> tuple[Node, ...]:
    """The nodes directly below one. The body of a ``let`` is not among them."""
    match node:
        case Apply(arguments=below) | Use(arguments=below) | Variable(indices=below):
            return below
        case Sum():
            return node.over, node.body
    return ()


def walk(*roots: Node) -> Iterator[Node]:
    """Some nodes and all that lie below them, in the order of the text."""
    waiting = list(reversed(roots))
    while waiting:
        yield (node := waiting.pop())
        waiting += reversed(children(node))


def inlined(node: Node, values: Mapping[str, Node] | None = None) -> Node:
    """A node with each ``let`` written out, and with some ``values`` put in for names."""
    match node:
        case Name() if values:
            return values.get(node.text, node)
        case Use(definition, arguments):
            pairs = zip(definition.arguments, arguments, strict=True)
            return inlined(definition.body, {name.text: inlined(a, values) for name, a in pairs})
        case Apply():
            return replace(node, arguments=tuple([inlined(a, values) for a in node.arguments]))
        case Variable():
            return replace(node, indices=tuple([inlined(i, values) for i in node.indices]))
        case Sum():
            return replace(node, over=inlined(node.over, values), body=inlined(node.body, values))
    return node


def free_names(node: Node) -> set[str]:
    """The parameters and the indices of enclosing sums that a node without ``let`` depends on."""
    below = list(walk(node))
    bound = {each.index.text for each in below if isinstance(each, Sum)}
    return {each.text for each in below if isinstance(each, Name)} - bound


def terms_of(node: Node) -> tuple[Node, ...]:
    """The terms that ``+`` and ``-`` join, or else the node alone."""
    return node.arguments if isinstance(node, Apply) and node.op is Op.PLUS else (node,)


def conjuncts(condition: Node) -> Iterator[Node]:
    """The parts of a condition that ``and`` joins."""
    if isinstance(condition, Apply) and condition.op is Op.AND:
        for part in condition.arguments:
            yield from conjuncts(part)
    else:
        yield condition
