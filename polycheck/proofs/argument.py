"""The counting argument for a claim: its hypotheses, and the facts that bear on its terms."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from polycheck.proofs import coloring_facts, graph_facts, sums
from polycheck.proofs import formulas as f
from polycheck.proofs.arithmetic import Products
from polycheck.proofs.facts import Fact, Justification, Rank, Unsupported
from polycheck.proofs.terms import NamedTerms
from polycheck.proofs.venn import Diagram
from polycheck.statements.text import text
from polycheck.statements.tree import Constant, Node, Op, Sort, Sum, walk
from polycheck.support.limits import poll

HYPOTHESIS = Justification("The statement assumes it.", Rank.HYPOTHESIS)

MAX_FACTS = 30_000
MAX_COUNTS = 1_500
"""The most pairs of a region of vertices and a group of colors. Beyond, there is no diagram."""

_MOST_NUMERALS = 6
_VAGUE = (Op.FEASIBLE, Op.CHI_EQ, Op.ALPHA, Op.COMMON, Op.UNIVERSAL)


class Argument:
    """The facts from which a claim might follow. All of them hold at every instance and coloring.

    So if no whole numbers meet the facts and violate the claim, then the claim always holds.
    ``vertices`` and ``numbers`` are the Venn diagrams, which the facts use if ``has_regions``.
    """

    def __init__(
        self,
        hypotheses: Sequence[Node],
        claim: Node,
        equitable: bool,
        witnesses: Sequence[Fact] = (),
    ) -> None:
        self.claim, self._hypotheses, self._equitable = claim, hypotheses, equitable
        self._witnesses = witnesses
        self._facts: dict[Node, Fact] = {}
        self.terms, self._rank = NamedTerms(), Rank.VALUE
        written = {n.value for n in walk(claim, *hypotheses) if isinstance(n, Constant)}
        self._products = Products(sorted({0, 1, 2, *written})[:_MOST_NUMERALS])
        terms = self.terms

        self._explain([claim])
        self._add(Fact(HYPOTHESIS, hypothesis) for hypothesis in hypotheses)
        self._add(witnesses)
        self._add(graph_facts.relations(terms))
        self._add(coloring_facts.relations(terms, equitable))
        classes = coloring_facts.Classes(terms, equitable)
        self._add(classes.facts())
        self._add(graph_facts.memberships(terms))
        self._add(graph_facts.overlaps(terms))

        self.vertices = Diagram(terms.vertices, [*terms.counted_vertices, *classes.sets], f.V)
        self.numbers = Diagram(classes.colors, terms.counted_numbers, None)
        self.has_regions = self.vertices.size * self.numbers.size <= MAX_COUNTS
        if self.has_regions:
            self._rank = Rank.REGION
            self._add(classes.by_regions(terms, self.vertices, self.numbers))
            self._rank = Rank.VALUE
        self._add(graph_facts.equalities(terms))

    def assuming(self, hypotheses: Sequence[Node]) -> "Argument":
        """The argument for the same claim from other hypotheses."""
        return Argument(hypotheses, self.claim, self._equitable, self._witnesses)

    @cached_property
    def facts(self) -> list[Fact]:
        """The hypotheses and the other facts, from the plainest on."""
        return sorted(self._facts.values(), key=lambda fact: fact.rank)

    def vague_terms(self) -> list[str]:
        """The terms whose values the facts only bound, as text."""
        open_sums = sums.open_sums(self.claim)
        of_graph = [n for n in f.outside_sums(self.claim, *self._hypotheses) if f.is_op(n, *_VAGUE)]
        return [text(node) for node in f.distinct([*open_sums, *of_graph])]

    def _add(self, facts: Iterable[Fact]) -> None:
        for fact in list(facts):
            poll()
            if fact.formula == f.TRUE or fact.formula in self._facts:
                continue
            if len(self._facts) >= MAX_FACTS:
                raise Unsupported(f"the argument has more than {MAX_FACTS:,} facts")
            fact.rank = max(fact.rank, self._rank)
            self._facts[fact.formula] = fact
            self._explain([fact.formula])

    def _explain(self, formulas: Iterable[Node]) -> None:
        """Add the facts on each term that is new."""
        for node in self.terms.add(formulas):
            if isinstance(node, Sum):
                value = sums.value_of(node)
                self._add([value] if f.arguments(value.formula)[1] != node else [])
            if node.sort is not Sort.NUMBERS:
                self._add(graph_facts.meaning(node))
                self._add(coloring_facts.meaning(node, self._equitable))
                self._add(self._products.facts(node, self._rank < Rank.REGION))
