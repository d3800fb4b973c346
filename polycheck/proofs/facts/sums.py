"""Facts on the sums of a claim: what they come to at one coloring, or how they are bounded.

The body of a sum is split into its terms, and each term is summed on its own. The result may be a
count such as x[S,D], or a single value if only one summand can differ from zero, or two values if
the sum telescopes. Any other term remains an *open* sum. That is an unknown, which is bounded
through a *witness*: a new name for an index at which a summand or a weight is extreme.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from polycheck.proofs.facts.arithmetic import normal_form
from polycheck.proofs.facts.fact import (
    ByTactic,
    Fact,
    Justification,
    LeanFunction,
    LeanTerm,
    Tier,
    some_point,
)
from polycheck.proofs.formulas import (
    ONE,
    ZERO,
    K,
    Unsupported,
    all_of,
    any_of,
    at_most,
    color_of,
    constant_value,
    depends_on,
    distinct,
    equal,
    implies,
    indicator,
    maximum,
    member,
    minimum,
    minus,
    negative,
    outside_sums,
    plus,
    scaled,
    set_of,
    size,
    substituted,
    times,
    unused_name,
    w,
)
from polycheck.statements.tree import Apply, Name, Node, Op, Sort, Sum, Variable, children, is_op

MAX_TERMS = 200
_MAX_SHIFT = 4  # The largest |s| for which w[k + s] is written in terms of w[k].
_MAX_LISTED = 4  # A sum over a list of up to this many points is written out.

SUM = Justification(
    "A sum counts vertices or colors, or telescopes, or has just one summand that is not 0: that "
    "of the last used color, or of a vertex's own.",
    Tier.DEFINITION,
)
SUMMAND = Justification(
    "A sum is positive only if one of its summands is.", Tier.WITNESS, notable=True
)
WEIGHT = Justification(
    "A weighted count lies between the count times its least weight and times its greatest.",
    Tier.WITNESS,
    notable=True,
)


# Splitting a formula into terms.


class _Term(NamedTuple):
    """The product of an integer, some ``factors`` that have no variable, and a ``base``.

    The base is 1, a variable, a sum that has variables, or a :func:`_step`.
    """

    multiple: int
    factors: tuple[Node, ...]
    base: Node

    @property
    def coefficient(self) -> Node:
        return scaled(self.multiple, *self.factors)

    @property
    def node(self) -> Node:
        return scaled(self.multiple, *self.factors, self.base)

    def factors_without(self, index: Name) -> list[Node]:
        """Return the factors that do not depend on the index."""
        return [factor for factor in self.factors if not depends_on(factor, index)]

    def weight(self, index: Name) -> Node:
        """Return the product of the factors that depend on the index."""
        return times(*[factor for factor in self.factors if depends_on(factor, index)])


def _terms(node: Node) -> list[_Term]:
    """Return terms that add up to a number or a form. A factor such as (a + b) is kept whole."""
    match node:
        case Apply(Op.PLUS, parts):
            return [term for part in parts for term in _terms(part)]
        case Apply(Op.NEGATIVE, (part,)):
            return [term._replace(multiple=-term.multiple) for term in _terms(part)]
        case Apply(Op.TIMES, parts):
            return _terms_of_product(parts)
    if node.sort is Sort.FORM:
        return [_Term(1, (), node)]
    value = constant_value(node)
    return [_Term(1, (node,), ONE) if value is None else _Term(value, (), ONE)]


def _terms_of_product(parts: Sequence[Node]) -> list[_Term]:
    multiple, factors = 1, list[Node]()
    terms = [_Term(1, (), ONE)]
    for part in parts:
        own = _terms(part)
        if part.sort is Sort.FORM:  # A claim is linear, so at most one part has variables.
            terms = own
        elif len(own) == 1:
            multiple *= own[0].multiple
            factors += own[0].factors
        else:
            factors.append(part)
    return [_Term(multiple * t.multiple, (*factors, *t.factors), t.base) for t in terms]


def _collected(terms: Iterable[_Term]) -> list[_Term]:
    """Add up the terms that differ only in their multiples, and drop those that cancel."""
    multiples = Counter[tuple[tuple[Node, ...], Node]]()
    for multiple, factors, base in terms:
        multiples[factors, base] += multiple
    if len(multiples) > MAX_TERMS:
        raise Unsupported(f"the claim has more than {MAX_TERMS} terms")
    return [_Term(multiple, *rest) for rest, multiple in multiples.items() if multiple]


# The value of a sum.


def about_sum(node: Sum) -> Iterator[Fact]:
    """Yield the equation between a sum and its value, unless the sum stays as it is."""
    value, equation = _evaluated_sum(node, enclosing=())
    if value != node:
        yield equation


def _evaluated_sum(node: Sum, enclosing: tuple[Name, ...]) -> tuple[Node, Fact]:
    """Return the value of a sum, and the fact that the two are equal.

    ``enclosing`` has the indices of the sums within which this one stands. The inner sums are
    evaluated first. The rest is linearity: a sum of terms is the sum of their sums, and a factor
    that does not depend on the index is taken out.
    """
    index, over = node.index, node.over
    body, inner_equations = _with_sums_evaluated(node.body, (*enclosing, index))
    terms = _with_differences(_collected(_with_steps(_terms(body), index)), index)
    values = []
    proof: LeanTerm = ("sum_nothing", over)
    for term in terms:
        taken_out, base = term.factors_without(index), term.base
        if not depends_on(base, index):
            taken_out, base = [*taken_out, base], ONE
        value, lemma = _sum_of_term(index, over, term.weight(index), base, enclosing)
        values.append(scaled(term.multiple, *taken_out, value))
        proof = ("sum_more", proof, scaled(term.multiple, *taken_out), lemma)
    bodies_agree = LeanFunction(index, ByTactic(*inner_equations))
    proof = ("sum_same", LeanFunction(index, node.body), proof, bodies_agree)
    total = plus(*values)
    return total, Fact(SUM, equal(node, total), proof)


def _with_sums_evaluated(node: Node, enclosing: tuple[Name, ...]) -> tuple[Node, list[Fact]]:
    """Return the node with its sums replaced by their values, and the equations that say so."""
    match node:
        case Sum():
            value, equation = _evaluated_sum(node, enclosing)
            return value, [equation]
        case Apply(Op.PLUS | Op.NEGATIVE | Op.TIMES, arguments):
            evaluated = [_with_sums_evaluated(argument, enclosing) for argument in arguments]
            values = tuple([value for value, _ in evaluated])
            return replace(node, arguments=values), [e for _, some in evaluated for e in some]
    return node, []


def _shift(base: Node, index: Name) -> int | None:
    """Return s if the base is w[index + s] for a small integer s, and otherwise None."""
    match base:
        case Variable("w", (color,)) if not color.sort.is_set:
            multiples = {term.factors: term.multiple for term in _collected(_terms(color))}
            shift = multiples.pop((), 0)
            if multiples == {(index,): 1} and abs(shift) <= _MAX_SHIFT:
                return shift
    return None


def _step(index: Name, shift: int) -> Node:
    """Return w[index + shift] - w[index + shift + 1], which is 1 if index + shift = K, else 0."""
    return minus(w(plus(index, shift)), w(plus(index, shift + 1)))


def _with_steps(terms: Iterable[_Term], index: Name) -> Iterator[_Term]:
    """Yield the terms with each w[k + s] written as w[k] and steps, so that the w[k] may cancel.

    Here k is the index. For example, w[k + 1] is w[k] - (w[k] - w[k + 1]), and w[k - 1] is
    w[k] + (w[k - 1] - w[k]).
    """
    for term in terms:
        if (shift := _shift(term.base, index)) is None:
            yield term
            continue
        yield term._replace(base=w(index))
        for between in range(shift, 0):
            yield _Term(term.multiple, term.factors, _step(index, between))
        for between in range(shift):
            yield _Term(-term.multiple, term.factors, _step(index, between))


def _at_next(g: Node, index: Name) -> Node:
    """Return g(k + 1), where k is the index."""
    return substituted(g, index, plus(index, 1))


def _with_differences(terms: list[_Term], index: Name) -> list[_Term]:
    """Join each two terms g(k) w[k] and -g(k + 1) w[k] into (g(k) - g(k + 1)) w[k].

    Here k is the index. The sum of the joined term telescopes.
    """
    others = [term for term in terms if term.base != w(index)]
    waiting = [part for term in terms if term.base == w(index) for part in _multiplied_out(term)]
    joined: list[_Term] = []
    single: list[_Term] = []
    while waiting:
        term = waiting.pop(0)
        wanted = normal_form(negative(_at_next(term.coefficient, index)))
        partners = (t for t in (*single, *waiting) if normal_form(t.coefficient) == wanted)
        partner, g = next(partners, None), term.weight(index)
        if partner is None or g == ONE:
            single.append(term)
            continue
        (single if partner in single else waiting).remove(partner)
        factors = (*term.factors_without(index), minus(g, _at_next(g, index)))
        joined.append(term._replace(factors=factors))
    return [*others, *joined, *single] if joined else terms


def _multiplied_out(term: _Term) -> list[_Term]:
    """Return the term split by the terms of its last factor, as a (b + c) is into a b and a c."""
    *earlier, last = term.factors or (ONE,)
    return [
        _Term(term.multiple * part.multiple, (*earlier, *part.factors), term.base)
        for part in _terms(last)
    ]


def _sum_of_term(
    index: Name, over: Node, weight: Node, base: Node, enclosing: tuple[Name, ...]
) -> tuple[Node, LeanTerm]:
    """Return the sum of ``weight`` times ``base`` over a set, and the Lean proof of that value."""
    summand = times(weight, base)
    by_definition = ("sum_itself", over, LeanFunction(index, summand))

    # The sum of 1 over a set is the set's size.
    if summand == ONE:
        return size(over), ("sum_one", over)

    # The sum of a variable over one of its indices is the variable with that set for the index.
    if weight == ONE and isinstance(base, Variable) and _is_plain_index(index, base):
        indices = tuple([over if i == index else i for i in base.indices])
        # In Lean, x[S,D] is a sum over S of sums over D, so the sum of x[S,k] needs a swap.
        is_swapped = base.indices[0].sort is Sort.VERTICES
        lemma = ("c.x_by_colors", *indices) if is_swapped else by_definition
        return replace(base, indices=indices), lemma

    if is_op(over, Op.LISTED) and _are_few_points(over.arguments):
        return _sum_over_points(index, over.arguments, summand)

    # If the base is 1 at a single index and else 0, the sum is the weight there, or is 0 if the set
    # lacks that index.
    if only := _only_index(index, base, enclosing):
        value = times(substituted(weight, index, only), indicator(only, over))
        functions = LeanFunction(index, weight), LeanFunction(index, base)
        return value, ("sum_single", over, *functions, only, "(by grind [Coloring.x, Coloring.w])")

    # The sum of (g(k) - g(k + 1)) w[k] over a..b has the summands a..min(b, K), which telescope to
    # g(a) - g(min(b, K) + 1). If there are none, the maximum with a makes this 0.
    if base == w(index) and is_op(over, Op.RANGE) and is_op(weight, Op.PLUS):
        g, (a, b) = weight.arguments[0], over.arguments
        if weight == minus(g, _at_next(g, index)):
            end = maximum(a, plus(minimum(b, K), 1))
            value = minus(substituted(g, index, a), substituted(g, index, end))
            return value, ("c.sum_differences", a, b, LeanFunction(index, g))

    # A sum over vertices changes places with a sum over numbers within it, if the numbers do not
    # depend on the vertex. The sum over the vertices may then be a count.
    if (
        isinstance(summand, Sum)
        and (index.sort, summand.index.sort) == (Sort.VERTEX, Sort.NUMBER)
        and not depends_on(summand.over, index)
    ):
        swapped = replace(summand, body=Sum(index, over, summand.body))
        value, equation = _evaluated_sum(swapped, enclosing)
        function = LeanFunction(index, LeanFunction(summand.index, summand.body))
        return value, ("Eq.trans", ("sum_swap", over, summand.over, function), equation)

    # The sum stays open. Its index gets a standard name, so that equal sums are the same tree.
    letter = "v" if index.sort is Sort.VERTEX else "l"
    name = unused_name(letter, index.sort, over, substituted(summand, index, ZERO), *enclosing)
    return Sum(name, over, substituted(summand, index, name)), by_definition


def _is_plain_index(index: Name, variable: Variable) -> bool:
    """Return whether the name is one index of the variable, and does not occur in the other."""
    return [i for i in variable.indices if depends_on(i, index)] == [index]


def _are_few_points(members: Sequence[Node]) -> bool:
    return 0 < len(members) <= _MAX_LISTED and not any(each.sort.is_set for each in members)


def _sum_over_points(index: Name, points: Sequence[Node], summand: Node) -> tuple[Node, LeanTerm]:
    """Write out a sum over listed points. A point counts unless it is listed again later."""
    first, *others = points
    value = substituted(summand, index, first)
    if not others:
        return value, ("sum_last", first, LeanFunction(index, summand))
    rest, lemma = _sum_over_points(index, others, summand)
    is_last_mention = minus(1, indicator(first, set_of(*others)))
    return plus(times(is_last_mention, value), rest), ("sum_listed", first, lemma)


def _only_index(index: Name, base: Node, enclosing: tuple[Name, ...]) -> Node | None:
    """Return the value of the index at which the base is 1, if the base is 0 at all others."""
    match base:
        case Apply(Op.PLUS, (first, _)):
            # Only a step is a base of this shape, and w[k + s] - w[k + s + 1] is 1 at k = K - s.
            shift = _shift(first, index)
            assert shift is not None
            return plus(K, -shift)
        case Variable("x", (Name(sort=Sort.VERTEX) as u, color)):
            # x[u,k] is 1 at k = c(u). But c(u) is a name of its own, which would not follow u
            # through an enclosing sum over u.
            return color_of(u) if color == index and u not in enclosing else None
    return None


# Bounds on open sums.


def _excess(claim: Node) -> list[_Term]:
    """Return the terms that add up to at most 0 by the claim, with the sums evaluated."""
    lhs, rhs = children(claim)
    excess = minus(lhs, rhs) if is_op(claim, Op.AT_MOST) else minus(rhs, lhs)
    evaluated, _ = _with_sums_evaluated(excess, enclosing=())
    return _collected(_terms(evaluated))


def open_sums(claim: Node) -> list[Sum]:
    """Return the sums that remain in a claim when all have been evaluated as far as possible."""
    parts = outside_sums(*[term.node for term in _excess(claim)])
    return distinct(part for part in parts if isinstance(part, Sum))


def witness_facts(claim: Node) -> Iterator[Fact]:
    """Yield the facts that bound the open sums of a claim, and its counts over sets.

    Each of them has a witness of its own, which occurs in none of the others.
    """
    terms, sums = _excess(claim), open_sums(claim)
    taken = [term.node for term in terms]
    for sort, letter in ((Sort.NUMBER, "j"), (Sort.VERTEX, "u")):
        if sort is Sort.NUMBER or any(each.index.sort is sort for each in sums):
            index, witness = unused_name("i", sort, *taken), unused_name(letter, sort, *taken)
            yield from _by_positive_summand(terms, index, witness)
    for each in sums:
        if each.index.sort is Sort.NUMBER:
            for is_upper in (True, False):
                witness = unused_name("k", Sort.NUMBER, *taken)
                taken.append(witness)
                yield from _by_extreme_weight(each, witness, is_upper=is_upper)


def _as_sum(term: _Term, index: Name) -> Sum | None:
    """Return the term as a sum with this index, if it has a sum or a count over such points."""
    parts = [*term.factors, term.base]
    for place, part in reversed(list(enumerate(parts))):
        if isinstance(part, Sum) and part.index.sort is index.sort:
            parts[place] = substituted(part.body, part.index, index)
            return Sum(index, part.over, scaled(term.multiple, *parts))
        if not isinstance(part, Variable):
            continue
        for over in part.indices:
            if over.sort is index.sort.plural:
                indices = tuple([index if i is over else i for i in part.indices])
                parts[place] = Variable(part.symbol, indices)
                return Sum(index, over, scaled(term.multiple, *parts))
    return None


def _by_positive_summand(terms: Sequence[_Term], index: Name, witness: Name) -> Iterator[Fact]:
    """Yield that the terms that are sums add up to at most 0, if their summands do at the witness.

    Only the sums over points of the index's sort take part. To see that there is such a witness,
    take a point at which the summands add up to more than 0, which makes the premise false. If
    there is no such point, then the conclusion is true, and any witness will do.
    """
    summands: dict[Node, list[Node]] = {}
    for term in terms:
        if as_sum := _as_sum(term, index):
            summands.setdefault(as_sum.over, []).append(as_sum.body)
    if not summands:
        return
    sums = [Sum(index, over, plus(*bodies)) for over, bodies in summands.items()]
    at_witness = [
        times(indicator(witness, each.over), substituted(each.body, index, witness))
        for each in sums
    ]
    formula = implies(at_most(plus(*at_witness), 0), at_most(plus(*sums), 0))
    proof: LeanTerm = "totals_nothing"
    for each in sums:
        proof = ("totals_more", proof, each.over, LeanFunction(index, each.body))
    yield Fact(SUMMAND, formula, ("totals_witness", some_point(index.sort), proof), witness=witness)


def _by_extreme_weight(node: Sum, witness: Name, *, is_upper: bool) -> Iterator[Fact]:
    """Yield that the sum of f(k) g(k) is at most f(witness) times the sum of g(k), or at least.

    Here g is a variable or 1, and so is not negative. The witness is a member of the set at which f
    is greatest, or least. If the set is empty, then both sums are 0 instead.
    """
    index, over = node.index, node.over
    term, *more = _terms(node.body)
    if more or isinstance(term.base, Sum) or not term.factors:
        return
    f, g = term.coefficient, term.base
    count, total = Sum(index, over, g), Sum(index, over, times(f, g))
    extreme = times(substituted(f, index, witness), count)
    bound = at_most(total, extreme) if is_upper else at_most(extreme, total)
    formula = any_of(all_of(member(witness, over), bound), all_of(equal(total, 0), equal(count, 0)))
    name = "greatest_weight" if is_upper else "least_weight"
    lemma = (name, over, LeanFunction(index, f), LeanFunction(index, g), "(by nonnegative)")
    yield Fact(WEIGHT, formula, lemma, witness=witness)
