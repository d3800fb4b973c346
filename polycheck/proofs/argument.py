"""The counting argument for a claim: its hypotheses, and the facts that bear on its terms.

Each term of the claim and the hypotheses brings in the facts that say what it means. Those facts
may have new terms, which bring in further facts. Then come the facts that relate terms to each
other, in a fixed number of rounds.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

from polycheck.proofs.facts import coloring, graph, sums
from polycheck.proofs.facts.arithmetic import ProductsAndQuotients
from polycheck.proofs.facts.fact import Fact, Justification, Tier
from polycheck.proofs.facts.subterms import Subterms
from polycheck.proofs.facts.venn import VennDiagram
from polycheck.proofs.formulas import TRUE, Unsupported, V, distinct, outside_sums
from polycheck.statements.text import text
from polycheck.statements.tree import Constant, Node, Op, Sort, Sum, is_op, walk
from polycheck.support.limits import poll

HYPOTHESIS = Justification("The statement assumes it.", Tier.HYPOTHESIS)

MAX_FACTS = 30_000
MAX_COUNTS = 1_500
"""The most pairs of a part of the vertices and a part of the numbers that the diagrams may have."""

_MAX_NUMERALS = 6  # How many numerals the factors of a product are compared with.
_ONLY_BOUNDED = (Op.FEASIBLE, Op.CHI_EQ, Op.ALPHA, Op.COMMON, Op.UNIVERSAL)


class Argument:
    """The facts from which a claim might follow. All of them hold at every instance and coloring.

    So if no integers meet the facts and violate the claim, then the claim always holds.
    ``vertices`` and ``numbers`` are the Venn diagrams. The facts use them only if ``has_regions``,
    which is false if they are too large.
    """

    def __init__(
        self,
        hypotheses: Sequence[Node],
        claim: Node,
        *,
        equitable: bool,
        witness_facts: Sequence[Fact] = (),
    ) -> None:
        self.claim, self._hypotheses = claim, hypotheses
        self._equitable, self._witness_facts = equitable, witness_facts
        self._facts: dict[Node, Fact] = {}  # By their formulas.
        self._is_adding_regions = False
        self.subterms = subterms = Subterms()
        numerals = {node.value for node in walk(claim, *hypotheses) if isinstance(node, Constant)}
        self._arithmetic = ProductsAndQuotients(sorted({0, 1, 2, *numerals})[:_MAX_NUMERALS])

        self._add_facts_on_terms(claim)
        self._add(Fact(HYPOTHESIS, hypothesis) for hypothesis in hypotheses)
        self._add(witness_facts)
        self._add(graph.relations(subterms))
        self._add(coloring.relations(subterms, equitable=equitable))
        classes = coloring.ColorClasses(subterms, equitable=equitable)
        self._add(classes.facts())
        self._add(graph.memberships(subterms))
        self._add(graph.range_sizes(subterms))

        vertex_sets = [*subterms.counted_vertex_sets, *classes.vertex_sets]
        self.vertices = VennDiagram(subterms.vertices, vertex_sets, universe=V)
        self.numbers = VennDiagram(classes.colors, subterms.counted_number_sets, universe=None)
        self.has_regions = self.vertices.part_count * self.numbers.part_count <= MAX_COUNTS
        if self.has_regions:
            self._is_adding_regions = True
            self._add(classes.by_regions(subterms, self.vertices, self.numbers))
            self._is_adding_regions = False
        self._add(graph.equalities(subterms))

    def assuming(self, hypotheses: Sequence[Node]) -> "Argument":
        """Return the argument for the same claim from other hypotheses."""
        return Argument(
            hypotheses, self.claim, equitable=self._equitable, witness_facts=self._witness_facts
        )

    @cached_property
    def facts(self) -> list[Fact]:
        """All facts, the hypotheses among them, from the lowest tier to the highest."""
        return sorted(self._facts.values(), key=lambda fact: fact.tier)

    def vague_terms(self) -> list[str]:
        """Return the text of each term of the statement whose value the facts only bound."""
        stated = outside_sums(self.claim, *self._hypotheses)
        of_graph = [node for node in stated if is_op(node, *_ONLY_BOUNDED)]
        vague: list[Node] = [*sums.open_sums(self.claim), *of_graph]
        return list(map(text, distinct(vague)))

    def _add(self, facts: Iterable[Fact]) -> None:
        # The facts are listed first, since adding them changes the terms from which they come.
        for fact in list(facts):
            poll()
            if fact.formula == TRUE or fact.formula in self._facts:
                continue
            if len(self._facts) >= MAX_FACTS:
                raise Unsupported(f"the argument has more than {MAX_FACTS:,} facts")
            if self._is_adding_regions:
                fact.tier = max(fact.tier, Tier.REGION)
            self._facts[fact.formula] = fact
            self._add_facts_on_terms(fact.formula)

    def _add_facts_on_terms(self, formula: Node) -> None:
        """Add the facts that say what each new term of the formula means."""
        for node in self.subterms.add(formula):
            if isinstance(node, Sum):
                self._add(sums.about_sum(node))
            elif node.sort is not Sort.NUMBERS:
                self._add(graph.about_term(node))
                self._add(coloring.about_term(node, equitable=self._equitable))
                self._add(self._arithmetic.about_term(node, is_main=not self._is_adding_regions))
