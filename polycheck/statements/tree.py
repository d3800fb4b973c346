"""The syntax tree of a statement, and functions that go through such trees.

A formula is a tree of immutable nodes, which are equal if they have the same structure. Every node
has a *sort*, its type in the language, which the parser has checked.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple, TypeAlias, TypeGuard

from polycheck.support.errors import InputError


class Sort(Enum):
    """The type of a node. A color is a number, and a number may be a fraction.

    A *form* is a linear expression in the polytope's variables. The value of each sort is the
    phrase by which messages call it.
    """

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
        """The sort of this set's members, or this sort itself if it is no set."""
        return _MEMBERS.get(self, self)

    @property
    def plural(self) -> "Sort":
        """The sort of a set of such things, or this sort itself if they form no sets."""
        return _PLURALS.get(self, self)


_MEMBERS = {Sort.NUMBERS: Sort.NUMBER, Sort.VERTICES: Sort.VERTEX}
_PLURALS = {member: plural for plural, member in _MEMBERS.items()}


class Op(Enum):
    """An operator of the language. Those marked "many" take two or more arguments.

    The value is the operator's spelling, or a description if it has no spelling of its own.
    """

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
    FEASIBLE = "feasible"  # Some coloring of the polytope has exactly this number of colors.
    HYPOTHESIS = "hypothesis"  # This is the paper's polytope, n >= 5 and 2 <= chi_eq <= n - 2.
    AND = "and"  # Many. Like "or", it is read from the left, and only as far as is needed.
    OR = "or"
    NOT = "not"

    # Conversions. The parser inserts them in an inequality for one graph, where a numeral such as 3
    # may be a number or the label of a vertex.
    LABELLED = "the vertices with these numbers as labels"
    LABELS_IN = "all vertices whose labels lie in this range"
    NUMERAL = "the labels of these vertices as numbers"


@dataclass(frozen=True, slots=True)
class _Placed:
    """The base of all nodes. ``at`` is the node's offset in its source, and ``==`` ignores it."""

    at: int = field(default=0, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True, slots=True)
class Constant(_Placed):
    """A whole number that is not negative."""

    value: int
    sort = Sort.NUMBER


@dataclass(frozen=True, slots=True)
class Label(_Placed):
    """A vertex that is named by its label, which only an inequality for one graph can do."""

    text: str
    sort = Sort.VERTEX


@dataclass(frozen=True, slots=True)
class Name(_Placed):
    """A use of a parameter, of the index of a sum, or of an argument within a ``let``."""

    text: str
    sort: Sort


@dataclass(frozen=True, slots=True)
class Apply(_Placed):
    """An operator that is applied to its arguments."""

    op: Op
    arguments: tuple["Node", ...]
    sort: Sort


@dataclass(frozen=True, slots=True)
class Use(_Placed):
    """A use of a name that a ``let`` defines, with arguments if the ``let`` is a function."""

    definition: "Let"
    arguments: tuple["Node", ...] = ()

    @property
    def sort(self) -> Sort:
        """The sort of the definition's body."""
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
    """The sum of ``body`` as ``index`` runs through the set ``over``.

    A sum stands only in a claim, and its index hides no other name.
    """

    index: Name
    over: "Node"
    body: "Node"

    @property
    def sort(self) -> Sort:
        """The sort of the body, which is a number or a form."""
        return self.body.sort


Node: TypeAlias = Constant | Label | Name | Apply | Use | Variable | Sum


@dataclass(frozen=True, slots=True)
class For:
    """A ``for`` line. A parameter that is a set is a subset of ``domain``, any other a member."""

    parameter: Name
    domain: Node


@dataclass(frozen=True, slots=True)
class Where:
    """A ``where`` line, which keeps the choices of parameters that meet its condition."""

    condition: Node


@dataclass(frozen=True, slots=True)
class Let:
    """A ``let`` line: an abbreviation or a function of numbers, evaluated only where it is used."""

    name: str
    arguments: tuple[Name, ...]
    body: Node


class Claim(NamedTuple):
    """A relation between two sides, each a number or a form. ``sense`` is <=, >= or =."""

    lhs: Node
    sense: str
    rhs: Node


class SourceText(NamedTuple):
    """A text that is being parsed, with the ``name`` by which messages call it.

    ``line`` is the number of the text's first line in its file. If it is None, messages give only a
    column.
    """

    text: str = ""
    name: str = "statement"
    line: int | None = 1

    def error(self, position: int, cause: str) -> InputError:
        """Return an error that gives the line and the column of an offset in the text."""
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


def is_op(node: Node, *ops: Op) -> TypeGuard[Apply]:
    """Tell whether a node applies one of these operators."""
    return isinstance(node, Apply) and node.op in ops


def children(node: Node) -> tuple[Node, ...]:
    """Return the nodes directly below a node. The body of a ``let`` is not among them."""
    match node:
        case Apply(arguments=below) | Use(arguments=below) | Variable(indices=below):
            return below
        case Sum():
            return node.over, node.body
    return ()


def walk(*roots: Node) -> Iterator[Node]:
    """Yield the roots and all nodes below them, in the order of the text."""
    waiting = list(reversed(roots))
    while waiting:
        node = waiting.pop()
        yield node
        waiting += reversed(children(node))


def inlined(node: Node, values: Mapping[str, Node] | None = None) -> Node:
    """Return a node with each ``let`` written out, and with ``values`` put in for their names."""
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
    """Return the parameters, and the indices of enclosing sums, that an inlined node depends on."""
    below = list(walk(node))
    bound = {each.index.text for each in below if isinstance(each, Sum)}
    return {each.text for each in below if isinstance(each, Name)} - bound


def terms_of(node: Node) -> tuple[Node, ...]:
    """Return the terms that ``+`` and ``-`` join in a node, or else the node alone."""
    return node.arguments if is_op(node, Op.PLUS) else (node,)


def conjuncts(condition: Node) -> Iterator[Node]:
    """Yield the parts that ``and`` joins in a condition, at any depth."""
    if is_op(condition, Op.AND):
        for part in condition.arguments:
            yield from conjuncts(part)
    else:
        yield condition
