"""Choosing a basis of equations that people can read.

Familiar equations come first, such as w[1] = 1 or that a vertex has one color. What they do not
span is filled up with equations that are made as short as a moment's work allows.
"""

import itertools
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from polycheck.inequalities.linear import Equation
from polycheck.inequalities.shortening import Sparsifier, size
from polycheck.inequalities.variables import ColoringVariables, Variables
from polycheck.support.algebra import echelon
from polycheck.support.elimination import Span, SparseRow, dense, sparse
from polycheck.support.limits import poll

# Shortening is worth a moment only. These bound the entries that its two steps go through.
_MOST_TO_ELIMINATE = 100_000
_MOST_TO_SHORTEN = 120_000


def readable_basis(
    variables: Variables,
    equations: Sequence[SparseRow],
    modulo: Sequence[SparseRow] = (),
    preferred: Sequence[SparseRow] = (),
) -> list[Equation]:
    """Return short equations that span the same as ``equations``, modulo those of ``modulo``.

    The ``preferred`` ones are used where they hold. Only equations that fix a variable come
    earlier.
    """
    spanned = Span(modulo)
    space = spanned.copy()
    space.extend(equations)
    chosen = spanned.extend(
        shape for shape in _familiar(variables, space, preferred) if shape in space
    )
    if missing := spanned.copy().extend(equations):
        chosen += _shortened(variables, missing, [*modulo, *chosen], spanned)
    return [Equation.from_terms(variables, terms) for terms in chosen]


def _shortened(
    variables: Variables, missing: list[SparseRow], known: list[SparseRow], spanned: Span
) -> list[SparseRow]:
    """Return short equations in place of those ``missing``. ``spanned`` is the known ones' span."""
    zeros = {i for i in range(variables.count) if {i: 1} in spanned}
    known, missing = _without(zeros, known), _without(zeros, missing)
    length, rows = variables.count + 1, len(known) + len(missing)
    if rows * length <= _MOST_TO_ELIMINATE:
        missing = spanned.extend(_short_members([*known, *missing], missing, length))
    if len(missing) * max(1, rows - variables.n) * length <= _MOST_TO_SHORTEN:
        for i, equation in enumerate(missing):
            poll()
            shorten = Sparsifier(variables, [*known, *missing[:i], *missing[i + 1 :]])
            missing[i] = sparse(shorten(dense(equation, length)))
    return sorted(missing, key=len)


def _without(zeros: set[int], equations: Sequence[SparseRow]) -> list[SparseRow]:
    shorter = ({i: c for i, c in terms.items() if i not in zeros} for terms in equations)
    return list(filter(None, shorter))


def _familiar(
    variables: Variables, space: Span, preferred: Sequence[SparseRow]
) -> Iterator[SparseRow]:
    """Yield equations of common shapes, simplest first. The caller keeps those of ``space``."""
    n, constant = variables.n, variables.count
    w = range(n * n, constant) if isinstance(variables, ColoringVariables) else range(0)
    w_first = [*w, *range(constant - len(w))]
    yield from ({i: 1} for i in w_first)  # A variable is 0.
    yield from ({i: 1, constant: -1} for i in w_first)  # A variable is 1.
    yield from preferred
    yield from ({i: 1, i + 1: -1} for i in w[:-1])  # w[j] = w[j+1].
    alike: dict[Hashable, list[int]] = defaultdict(list)
    owned: dict[int | None, SparseRow] = defaultdict(dict)
    for i in range(constant):
        alike[frozenset(space.remainder({i: 1}).items())].append(i)
        owned[variables.owner(i)][i] = 1
    # Two variables are equal; a vertex has one color; the class of color j has w[j] vertices.
    yield from ({a: 1, b: -1} for same in alike.values() for a, b in itertools.pairwise(same))
    yield from (owned[v] | {constant: -1} for v in range(n) if v in owned)
    yield from (dict.fromkeys(range(i % n, n * n, n), 1) | {i: -1} for i in reversed(w))


def _short_members(
    basis: list[SparseRow], candidates: list[SparseRow], length: int
) -> list[SparseRow]:
    """Return the candidates and the rows of two echelon forms of a basis, shortest first."""
    rows = [dense(terms, length) for terms in basis]
    members = list(map(_backwards, echelon(list(map(_backwards, rows))).values()))
    members += [*echelon(rows).values(), *(dense(terms, length) for terms in candidates)]
    return list(map(sparse, sorted(members, key=size)))


def _backwards(row: Sequence[int]) -> list[int]:
    """Reverse the variables of a row. The constant stays last."""
    return [*row[-2::-1], row[-1]]
