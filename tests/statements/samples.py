"""Random statements, each with its meaning written in plain Python. Nothing here imports polycheck.

A formula is a pair of its text and a function of a dict, which holds the graph as ``G`` and the
values of the names. Texts have few parentheses, so that the parser's precedences are tested.
"""

import itertools
import math
import operator
from collections import Counter
from fractions import Fraction
from typing import NamedTuple


class Formula(NamedTuple):
    text: str
    value: object
    # The precedence. Among sets and numbers, & is 1, + and - of sets 2, .. 3, + and - 4, a sum 5,
    # and * 6. Among conditions, or is 1, and 2, and not 3.
    level: int = 9

    def at(self, level):
        """Return the text, in parentheses if its precedence is below a level."""
        return self.text if self.level >= level else f"({self.text})"


def subsets(items):
    items = sorted(items)
    return [frozenset(c) for k in range(len(items) + 1) for c in itertools.combinations(items, k)]


def is_stable(G, S):
    return not any(G.has_edge(u, v) for u, v in itertools.combinations(S, 2))


def is_clique(G, S):
    return all(G.has_edge(u, v) for u, v in itertools.combinations(S, 2))


def common(G, S):
    return frozenset(v for v in G if all(G.has_edge(u, v) for u in S))


def combined(text, function, *parts, level=9):
    return Formula(text, lambda e: function(*(part.value(e) for part in parts)), level)


def on_graph(name, function, *parts):
    text = f"{name}({', '.join(part.text for part in parts)})"
    return Formula(text, lambda e: function(e["G"], *(part.value(e) for part in parts)))


def scaled(factor, form):
    return {variable: factor * c for variable, c in form.items()}


def added(*forms):
    total = Counter()
    for form in forms:
        total.update(form)
    return total


N = Formula("n", lambda e: len(e["G"]))
COLORS = Formula("1..n", lambda e: frozenset(range(1, len(e["G"]) + 1)), 3)


class RandomStatement:
    """A random statement with its ``text``. Its indices are in range, and it never divides by
    zero.
    """

    def __init__(self, rng):
        self.rng, self.lines, self.parameters, self.conditions = rng, ["family random"], [], []
        self.names = {kind: [] for kind in ("vertex", "color", "vertices", "colors", "number")}
        self.function = None
        for name in rng.sample(["u", "v", "S", "T", "j", "k", "C"], rng.randint(1, 3)):
            self.parameter(name)
            if rng.random() < 0.4:
                self.let(f"a{len(self.lines)}")
            if rng.random() < 0.6:
                self.conditions.append(self.condition(2))
                self.lines.append(f"where {self.conditions[-1].text}")
        self.lhs, self.rhs, self.sense = self.form(2), self.form(1), rng.choice(["<=", ">="])
        self.facet_if = self.condition(1)
        self.lines.append(f"claim {self.lhs.text}\n  {self.sense} {self.rhs.text}  # a remark")
        self.text = "\n".join([*self.lines, f"facet if {self.facet_if.text}"])

    def instances(self, G):
        """Yield each instance's parameters, its form that is at most zero, and its facet
        condition.
        """
        choices = [{"G": G}]
        for name, domain, is_set in self.parameters:
            choices = [
                e | {name: value}
                for e in choices
                for value in (subsets if is_set else sorted)(domain.value(e))
            ]
        for e in choices:
            if all(condition.value(e) for condition in self.conditions):
                excess = added(self.lhs.value(e), scaled(-1, self.rhs.value(e)))
                form = scaled(1 if self.sense == "<=" else -1, excess)
                parameters = {name: value for name, value in e.items() if name != "G"}
                yield parameters, {v: c for v, c in form.items() if c}, self.facet_if.value(e)

    def parameter(self, name):
        of_vertices, is_set = name in "uvST", name.isupper()
        domain = self.vertices(1) if of_vertices else self.colors(1)
        self.lines.append(f"for {name} {'subset' if is_set else 'in'} {domain.text}")
        self.parameters.append((name, domain, is_set))
        kinds = ("vertex", "vertices") if of_vertices else ("color", "colors")
        self.names[kinds[is_set]].append(Formula(name, operator.itemgetter(name)))

    def let(self, name):
        kind = self.rng.choice(["vertices", "colors", "number", "function"])
        if kind == "function":
            self.names["number"].append(Formula("t", operator.itemgetter("t")))
            body = self.number(2)
            self.names["number"].pop()
            self.function, name = (name, body), f"{name}(t)"
        else:
            body = getattr(self, kind)(1)
            self.names[kind].append(Formula(name, body.value))
        self.lines.append(f"let {name} = {body.text}")

    def pick(self, makers):
        return self.rng.choice(makers)()

    def named(self, kind):
        return [lambda: self.rng.choice(self.names[kind])] * 3 * bool(self.names[kind])

    def color(self):
        return self.pick([lambda: N, lambda: Formula("1", lambda e: 1), *self.named("color")])

    def sets(self, make, depth):
        def operation():
            sign, function, level = self.rng.choice(
                [("+", operator.or_, 2), ("-", operator.sub, 2), ("&", operator.and_, 1)]
            )
            a, b = make(depth - 1), make(depth - 1)
            left, right = (a.at(1), b.at(2)) if sign == "&" else (a.at(4), b.at(4))
            return combined(f"{left} {sign} {right}", function, a, b, level=level)

        return [operation] * 2 * (depth > 0)

    def vertices(self, depth):
        makers = [lambda: Formula("V", lambda e: frozenset(e["G"])), *self.named("vertices")]
        if self.names["vertex"]:
            u, v = (self.rng.choice(self.names["vertex"]) for _ in range(2))
            makers += [
                lambda: on_graph("N", lambda G, u: frozenset(G[u]), u),
                lambda: Formula(f"N[{u.text}]", lambda e: {u.value(e), *e["G"][u.value(e)]}),
                lambda: combined(f"{{{u.text}}} + {{{v.text}}}", lambda *a: set(a), u, v, level=2),
            ]
        if depth:
            makers += [
                lambda: on_graph("common", common, self.vertices(depth - 1)),
                lambda: on_graph(
                    "universal",
                    lambda G, S: {q for q in S if S - {q} <= set(G[q])},
                    self.vertices(depth - 1),
                ),
            ]
        return self.pick(makers + self.sets(self.vertices, depth))

    def colors(self, depth):
        def span():
            a, b = self.color(), self.color()
            text = f"{a.text}+1..{b.text}"
            return combined(text, lambda a, b: set(range(a + 1, b + 1)), a, b, level=3)

        def single():
            return combined(f"{{{(j := self.color()).text}}}", lambda j: {j}, j)

        makers = [lambda: COLORS, span, single, *self.named("colors")]
        return self.pick(makers + self.sets(self.colors, depth))

    def number(self, depth):
        rng, c = self.rng, self.rng.randint(0, 3)

        def size():
            return combined(f"|{(S := self.pick(of_sets)).text}|", len, S)

        def alpha(G, S):
            return max(len(T) for T in subsets(S) if is_stable(G, T))

        def operation():
            a, b, j = self.number(depth - 1), self.number(depth - 1), self.color()
            side_by_side = " " if b.at(7)[0] not in "0123|" else " * "
            text, function, parts, level = rng.choice(
                [
                    (f"{a.at(4)} + {b.at(5)}", operator.add, (a, b), 4),
                    (f"{a.at(4)} - {b.at(5)}", operator.sub, (a, b), 4),
                    (f"{a.at(6)}{side_by_side}{b.at(7)}", operator.mul, (a, b), 6),
                    (f"{a.at(6)} mod {j.text}", operator.mod, (a, j), 6),
                    (f"{a.at(6)}/2", lambda a: Fraction(a, 2), (a,), 6),
                    (f"floor({a.at(6)}/{j.text})", lambda a, j: a // j, (a, j), 9),
                    (
                        f"ceil({a.at(6)}/{j.text})",
                        lambda a, j: math.ceil(Fraction(a, j)),
                        (a, j),
                        9,
                    ),
                    (f"min({a.text}, {b.text})", min, (a, b), 9),
                    (f"max({a.text}, {b.text}, 1)", lambda a, b: max(a, b, 1), (a, b), 9),
                    (f"-{a.at(9)}", operator.neg, (a,), 6),
                ]
            )
            return combined(text, function, *parts, level=level)

        def call():
            (name, body), a = self.function, self.number(depth - 1)
            return Formula(f"{name}({a.text})", lambda e: body.value(e | {"t": a.value(e)}))

        of_sets = [lambda: self.vertices(1), lambda: self.vertices(0), lambda: self.colors(1)]
        makers = [lambda: Formula(str(c), lambda e: c), self.color, size, *self.named("number")]
        makers.append(lambda: on_graph("alpha", alpha, self.vertices(1)))
        return self.pick(makers + ([operation] * 4 + [call] * bool(self.function)) * (depth > 0))

    def condition(self, depth):
        rng = self.rng
        signs = {"=": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}

        def compared(make, signs):
            (sign, name), a, b = rng.choice(list(signs.items())), make(1), make(1)
            return combined(f"{a.text} {sign} {b.text}", getattr(operator, name), a, b)

        def structure():
            name, function = rng.choice(
                [
                    ("clique", is_clique),
                    ("stable", is_stable),
                    ("maximal_clique", lambda G, Q: is_clique(G, Q) and not common(G, Q)),
                ]
            )
            return on_graph(name, function, self.vertices(rng.randint(0, 1)))

        def member(item, S):
            return combined(f"{item.text} in {S.text}", lambda v, S: v in S, item, S)

        def logic():
            a, b = self.condition(depth - 1), self.condition(depth - 1)
            return rng.choice(
                [
                    combined(f"{a.at(2)} and {b.at(2)}", lambda a, b: a and b, a, b, level=2),
                    combined(f"{a.text} or {b.text}", lambda a, b: a or b, a, b, level=1),
                    combined(f"not {a.at(3)}", operator.not_, a, level=3),
                ]
            )

        of_sets = {"=": "eq", "!=": "ne", "subset": "le"}
        makers = [lambda: compared(self.number, signs)] * 3 + [structure] + [logic] * 2 * depth
        makers += [lambda: compared(rng.choice([self.vertices, self.colors]), of_sets)]
        makers += [lambda: member(self.color(), self.colors(1))]
        if self.names["vertex"]:
            u, v = (rng.choice(self.names["vertex"]) for _ in range(2))
            makers += [lambda: member(u, self.vertices(1)), lambda: compared(lambda _: u, signs)]
            makers += [lambda: on_graph("adjacent", lambda G, u, v: G.has_edge(u, v), u, v)]
            makers += [lambda: combined(f"{u.text} < {v.text}", operator.lt, u, v)]
        return self.pick(makers)

    def form(self, depth):
        """Draw a form, whose value is a dict from ("x", v, j), ("w", j) or () to a coefficient."""

        def x():
            S, j = self.vertices(1), self.color()
            if self.names["vertex"] and self.rng.random() < 0.7:
                u = self.rng.choice(self.names["vertex"])
                return combined(f"x[{u.text},{j.text}]", lambda u, j: {("x", u, j): 1}, u, j)
            return combined(f"x[{S.text},{j.text}]", lambda S, j: {("x", v, j): 1 for v in S}, S, j)

        def exactly():
            def value(j, n):
                return {("w", j): 1} | ({("w", j + 1): -1} if j < n else {})

            return combined(f"w[{(j := self.color()).text}] - w[{j.text}+1]", value, j, N, level=4)

        def multiple():
            a, f = self.number(2), self.form(depth - 1)
            sign = "*" if f.at(5)[0] in "0123" and a.at(6)[-1].isdigit() else " "
            return combined(
                f"{a.at(6)}{sign}{f.at(5)}", scaled, a, f, level=min(6, max(5, f.level))
            )

        def plus():
            f, g = self.form(depth - 1), self.form(depth - 1)
            return combined(f"{f.text} + {g.at(5)}", added, f, g, level=4)

        def total():
            kind = self.rng.choice(["vertex", "color"])
            over, i = self.vertices(1) if kind == "vertex" else self.colors(1), f"i{depth}"
            self.names[kind].append(Formula(i, operator.itemgetter(i)))
            body = self.form(depth - 1)
            self.names[kind].pop()
            return Formula(
                f"sum({i} in {over.text}) {body.at(5)}",
                lambda e: added(*(body.value(e | {i: value}) for value in over.value(e))),
                5,
            )

        def constant():
            return combined(
                f"({(a := self.number(1)).text}) + 0 w[1]", lambda a: {(): a}, a, level=4
            )

        return self.pick([x, x, exactly, constant] + [multiple, plus, total, total] * 2 * depth)
