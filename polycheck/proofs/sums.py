"""What the sums of a claim come to, at one coloring.

A sum is split into its terms. A term becomes a count such as x[S,C], or a single value where only
one of its summands can differ from zero. Any other term stays a sum, and is bounded through a
witness: the index at which a summand is largest.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from polycheck.proofs import formulas as f
from polycheck.proofs.arithmetic import normal_form
from polycheck.proofs.facts import Fact, From, Justification, LeanFunction, Rank, Term, Unsupported
from polycheck.statements.tree import Apply, Name, Node, Op, Sort, Sum, Variable, children

MAX_TERMS = 200
_LARGEST_SHIFT = 4
_MOST_POINTS = 4

SUM = Justification(
    "A sum counts vertices or colors, or telescopes, or has just one summand that is not 0: that "
    "of the last used color, or of a vertex's own.",
    Rank.VALUE,
)
SUMMAND = Justification("A sum is positive only if one of its summands is.", Rank.WITNESS, True)
WEIGHT = Justification(
    "A weighted count lies between the count times its least weight and times its greatest.",
    Rank.WITNESS,
    True,
)


class _Term(NamedTuple):
    """A whole multiple of some numbers, times a variable, a sum of variables, or 1."""

    multiple: int
    factors: tuple[Node, ...]
    base: Node


def _terms(node: Node) -> list[_Term]:
    """A number or a form as a sum of terms. Its coefficients are not multiplied out."""
    match node:
        case Apply(Op.PLUS, parts):
            return [term for part in parts for term in _terms(part)]
        case Apply(Op.NEGATIVE, (part,)):
            return [term._replace(multiple=-term.multiple) for term in _terms(part)]
        case Apply(Op.TIMES, parts):
            forms = [part for part in parts if part.sort is Sort.FORM]
            terms = _terms(forms[0]) if forms else [_Term(1, (), f.ONE)]
            for part in reversed([part for part in parts if part.sort is not Sort.FORM]):
                single, *more = _terms(part)
                multiple, factors = (1, (part,)) if more else single[:2]
                terms = [_Term(multiple * t.multiple, factors + t.factors, t.base) for t in terms]
            return terms
    if node.sort is Sort.FORM:
        return [_Term(1, (), node)]
    value = f.constant(node)
    return [_Term(1, (node,), f.ONE) if value is None else _Term(value, (), f.ONE)]


def _collected(terms: Sequence[_Term]) -> list[_Term]:
    multiples: dict[tuple[tuple[Node, ...], Node], int] = {}
    for multiple, factors, base in terms:
        multiples[factors, base] = multiples.get((factors, base), 0) + multiple
    if len(multiples) > MAX_TERMS:
        raise Unsupported(f"the claim has more than {MAX_TERMS} terms")
    return [_Term(multiple, *rest) for rest, multiple in multiples.items() if multiple]


def value_of(node: Sum, bound: tuple[Name, ...] = ()) -> Fact:
    """The equation between a sum and what it comes to. ``bound`` has the enclosing indices."""
    index, over = node.index, node.over
    body, inner = _with_values(node.body, (*bound, index))
    values: list[Node] = []
    chain: Term = ("sum_nothing", over)
    terms = _collected([*_with_steps(_terms(body), index)])
    for multiple, factors, base in _with_differences(terms, index):
        outer = [factor for factor in factors if not f.depends(factor, index)]
        weight = f.times(*[factor for factor in factors if f.depends(factor, index)])
        if not f.depends(base, index):
            outer, base = [*outer, base], f.ONE
        value, lemma = _single_sum(index, over, weight, base, bound)
        values.append(f.scaled(multiple, *outer, value))
        chain = ("sum_more", chain, f.scaled(multiple, *outer), lemma)
    lemma = ("sum_same", LeanFunction(index, node.body), chain, LeanFunction(index, From(*inner)))
    return Fact(SUM, f.equal(node, f.plus(*values)), lemma)


def _with_values(node: Node, bound: tuple[Name, ...]) -> tuple[Node, list[Fact]]:
    """A node with each sum replaced by what it comes to, and the equations that say so."""
    if isinstance(node, Sum):
        fact = value_of(node, bound)
        return f.arguments(fact.formula)[1], [fact]
    if not f.is_op(node, Op.PLUS, Op.NEGATIVE, Op.TIMES):
        return node, []
    assert isinstance(node, Apply)
    parts = [_with_values(argument, bound) for argument in node.arguments]
    facts = [fact for _, some in parts for fact in some]
    return replace(node, arguments=tuple([part for part, _ in parts])), facts


def _shift(base: Node, index: Name) -> int | None:
    """The s of a base w[index + s], if it has that shape."""
    if not (isinstance(base, Variable) and base.symbol == "w" and not base.indices[0].sort.is_set):
        return None
    terms = {term.factors: term.multiple for term in _collected(_terms(base.indices[0]))}
    shift = terms.pop((), 0)
    return shift if terms == {(index,): 1} and abs(shift) <= _LARGEST_SHIFT else None


def _step(index: Name, shift: int) -> Node:
    """w[index + shift] - w[index + shift + 1], which is 1 at a single index."""
    return f.plus(f.w(f.plus(index, shift)), f.minus(f.w(f.plus(index, shift + 1))))


def _with_steps(terms: Sequence[_Term], index: Name) -> Iterator[_Term]:
    """Some terms with each w[index + s] written as w[index] and steps, so that those may cancel."""
    for multiple, factors, base in terms:
        shift = _shift(base, index)
        yield _Term(multiple, factors, base if shift is None else f.w(index))
        for between in range(min(shift or 0, 0), max(shift or 0, 0)):
            yield _Term(multiple if between < 0 else -multiple, factors, _step(index, between))


def _difference(value: Node, index: Name) -> Node:
    """A value less the same at the next index."""
    return f.plus(value, f.minus(f.substituted(value, index, f.plus(index, 1))))


def _with_differences(terms: list[_Term], index: Name) -> list[_Term]:
    """Some terms with each pair g(k) w[k] and -g(k+1) w[k] made into one, which telescopes."""
    others = [term for term in terms if term.base != f.w(index)]
    waiting = [part for term in terms if term.base == f.w(index) for part in _multiplied_out(term)]
    paired: list[_Term] = []
    single: list[_Term] = []
    while waiting:
        term = waiting.pop(0)
        weight = f.times(*[factor for factor in term.factors if f.depends(factor, index)])
        following = normal_form(f.minus(f.substituted(_weight(term), index, f.plus(index, 1))))
        partner = next(
            (t for t in (*single, *waiting) if normal_form(_weight(t)) == following), None
        )
        if partner is None or weight == f.ONE:
            single.append(term)
            continue
        (single if partner in single else waiting).remove(partner)
        outer = [factor for factor in term.factors if not f.depends(factor, index)]
        paired.append(term._replace(factors=(*outer, _difference(weight, index))))
    return [*others, *paired, *single] if paired else terms


def _weight(term: _Term) -> Node:
    return f.scaled(term.multiple, *term.factors)


def _multiplied_out(term: _Term) -> list[_Term]:
    """A term with its last factor taken apart, if that is a sum."""
    *first, last = term.factors or (f.ONE,)
    return [
        _Term(term.multiple * part.multiple, (*first, *part.factors), term.base)
        for part in _terms(last)
    ]


def _single_sum(
    index: Name, over: Node, weight: Node, base: Node, bound: tuple[Name, ...]
) -> tuple[Node, Term]:
    """The sum of a weight times a base, and the Lean proof of its value."""
    summand = f.times(weight, base)
    as_it_is = ("sum_itself", over, LeanFunction(index, summand))
    if weight == f.ONE and (count := _count(index, over, base)):
        swaps = isinstance(base, Variable) and base.indices[0].sort is Sort.VERTICES
        if base == f.ONE:
            return count, ("sum_one", over)
        return count, ("c.x_by_colors", *children(count)) if swaps else as_it_is
    if f.is_op(over, Op.LISTED) and _are_points(children(over)):
        return _over_points(index, children(over), summand)
    if only := _only_index(index, base, bound):
        value = f.times(f.substituted(weight, index, only), f.indicator(only, over))
        functions = LeanFunction(index, weight), LeanFunction(index, base)
        return value, ("sum_single", over, *functions, only, "(by grind [Coloring.x, Coloring.w])")
    if base == f.w(index) and f.is_op(over, Op.RANGE) and f.is_op(weight, Op.PLUS):
        level, (first, last) = f.arguments(weight)[0], f.arguments(over)
        if weight == _difference(level, index):
            end = f.greatest(first, f.plus(f.least(last, f.K), 1))
            start, stop = (f.substituted(level, index, each) for each in (first, end))
            lemma = ("c.sum_differences", first, last, LeanFunction(index, level))
            return f.plus(start, f.minus(stop)), lemma
    if (
        isinstance(summand, Sum)
        and (index.sort, summand.index.sort) == (Sort.VERTEX, Sort.NUMBER)
        and not f.depends(summand.over, index)
    ):
        swapped = value_of(replace(summand, body=Sum(index, over, summand.body)), bound)
        pairs = LeanFunction(index, LeanFunction(summand.index, summand.body))
        return f.arguments(swapped.formula)[1], (
            "Eq.trans",
            ("sum_swap", over, summand.over, pairs),
            swapped,
        )
    # Equal sums get equal indices, so that they are recognized.
    letter = "v" if index.sort is Sort.VERTEX else "l"
    name = f.unused_name(letter, index.sort, over, f.substituted(summand, index, f.ZERO), *bound)
    return Sum(name, over, f.substituted(summand, index, name)), as_it_is


def _are_points(members: Sequence[Node]) -> bool:
    return 0 < len(members) <= _MOST_POINTS and not any(each.sort.is_set for each in members)


def _over_points(index: Name, points: Sequence[Node], summand: Node) -> tuple[Node, Term]:
    """The sum over some listed points, each of which counts unless it is listed again."""
    first, *others = points
    value = f.substituted(summand, index, first)
    if not others:
        return value, ("sum_last", first, LeanFunction(index, summand))
    rest, lemma = _over_points(index, others, summand)
    counts = f.plus(1, f.minus(f.indicator(first, f.listed(*others))))
    return f.plus(f.times(counts, value), rest), ("sum_listed", first, lemma)


def _count(index: Name, over: Node, base: Node) -> Node | None:
    """The sum of a base as a size or as a variable with a set for an index, if it is one."""
    if base == f.ONE:
        return f.size(over)
    if not isinstance(base, Variable) or [i for i in base.indices if f.depends(i, index)] != [
        index
    ]:
        return None
    return replace(base, indices=tuple([over if i == index else i for i in base.indices]))


def _only_index(index: Name, base: Node, bound: tuple[Name, ...]) -> Node | None:
    """The index at which a base is 1, if it is 0 at all others."""
    match base:
        case Apply(Op.PLUS, (first, _)):
            return f.plus(f.K, -(_shift(first, index) or 0))
        case Variable("x", (Name(sort=Sort.VERTEX) as u, colors)):
            return f.color(u) if colors == index and u not in bound else None
    return None


def _excess(claim: Node) -> list[_Term]:
    """The terms that a claim says add up to 0 at most, with each sum replaced by its value."""
    lhs, rhs = f.arguments(claim)[:: 1 if f.is_op(claim, Op.AT_MOST) else -1]
    return _collected(_terms(_with_values(f.plus(lhs, f.minus(rhs)), ())[0]))


def open_sums(claim: Node) -> list[Sum]:
    """The sums in a claim that come neither to a count nor to a single value."""
    parts = f.outside_sums(*map(_product, _excess(claim)))
    return list(dict.fromkeys(part for part in parts if isinstance(part, Sum)))


def witnesses(claim: Node) -> Iterator[Fact]:
    """What bounds the open sums of a claim, and its counts over sets."""
    terms, sums = _excess(claim), open_sums(claim)
    taken = [_product(term) for term in terms]
    for sort, letter in ((Sort.NUMBER, "j"), (Sort.VERTEX, "u")):
        if sort is Sort.NUMBER or any(each.index.sort is sort for each in sums):
            witness = f.unused_name(letter, sort, *taken)
            yield from _summand_bound(terms, f.unused_name("i", sort, *taken), witness)
    for each in sums:
        for is_upper in (True, False) if each.index.sort is Sort.NUMBER else ():
            taken.append(witness := f.unused_name("k", Sort.NUMBER, *taken))
            yield from _weight_bound(each, witness, is_upper)


def _product(term: _Term) -> Node:
    return f.scaled(term.multiple, *term.factors, term.base)


def _as_sum(term: _Term, index: Name) -> tuple[Node, Node] | None:
    """A term as a set and a summand, if it has a sum or a count over a set of the index's sort."""
    parts = [*term.factors, term.base]
    for place, part in reversed(list(enumerate(parts))):
        if isinstance(part, Sum) and part.index.sort is index.sort:
            over, parts[place] = part.over, f.substituted(part.body, part.index, index)
            return over, f.scaled(term.multiple, *parts)
        if not isinstance(part, Variable):
            continue
        for over in part.indices:
            if over.sort is index.sort.plural:
                indices = tuple([index if i is over else i for i in part.indices])
                parts[place] = Variable(part.symbol, indices)
                return over, f.scaled(term.multiple, *parts)
    return None


def _summand_bound(terms: Sequence[_Term], index: Name, witness: Name) -> Iterator[Fact]:
    """All the sums over one sort add up to 0 at most, if their summands do at the witness."""
    summands: dict[Node, list[Node]] = {}
    for over, summand in filter(None, [_as_sum(term, index) for term in terms]):
        summands.setdefault(over, []).append(summand)
    if not summands:
        return
    sums = [Sum(index, over, f.plus(*some)) for over, some in summands.items()]
    chain: Term = "totals_nothing"
    for each in sums:
        chain = ("totals_more", chain, each.over, LeanFunction(index, each.body))
    there = [
        f.times(f.indicator(witness, each.over), f.substituted(each.body, index, witness))
        for each in sums
    ]
    formula = f.implies(f.rising(f.plus(*there), 0), f.rising(f.plus(*sums), 0))
    some = "(0 : Int)" if index.sort is Sort.NUMBER else "c.some_vertex"
    yield Fact(SUMMAND, formula, ("totals_witness", some, chain), witness=witness)


def _weight_bound(node: Sum, witness: Name, is_upper: bool) -> Iterator[Fact]:
    (term, *more), index = _terms(node.body), node.index
    if more or isinstance(term.base, Sum) or not term.factors:
        return
    weight = _weight(term)
    count = Sum(index, node.over, term.base)
    total = Sum(index, node.over, f.times(weight, term.base))
    extreme = f.times(f.substituted(weight, index, witness), count)
    bound = f.rising(total, extreme) if is_upper else f.rising(extreme, total)
    is_empty = f.both(f.equal(total, 0), f.equal(count, 0))
    name = "greatest_weight" if is_upper else "least_weight"
    functions = LeanFunction(index, weight), LeanFunction(index, term.base)
    lemma = (name, node.over, *functions, "(by nonnegative)")
    formula = f.either(f.both(f.member(witness, node.over), bound), is_empty)
    yield Fact(WEIGHT, formula, lemma, witness=witness)
