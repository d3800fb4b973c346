"""The two tests of soundness, which the suite runs briefly and a benchmark at length."""

import itertools
from dataclasses import replace
from functools import cache

import networkx as nx

from polycheck import InputError, Polytope
from polycheck.families.stated import family_of
from polycheck.graphs.generate import all_graphs
from polycheck.proofs.argument import Argument
from polycheck.proofs.entailment import Derivation
from polycheck.proofs.facts import sums
from polycheck.proofs.formulas import CHI_EQ, all_of, at_most, equal, negated
from polycheck.proofs.problem import problem_of
from polycheck.proofs.smt import Satisfiability, SmtSolver
from polycheck.proofs.unknowns import Unknowns
from polycheck.statements.text import statement_text, text
from polycheck.statements.tree import Sort, children, inlined
from tests.proofs.semantics import World


@cache
def _small_graph(number, equitable):
    graph = nx.gnp_random_graph(1 + number % 6, (0.2, 0.5, 0.8)[number // 6 % 3], seed=number)
    return Polytope(graph, equitable=equitable), World(graph, equitable)


def full_argument(statement, equitable):
    """Return a statement's problem, and its argument with the facts that have witnesses."""
    problem = problem_of(statement, equitable=equitable)
    bounds = list(sums.witness_facts(problem.claim))
    argument = Argument(
        problem.hypotheses, problem.claim, equitable=equitable, witness_facts=bounds
    )
    return problem, argument


def _real_cases(statement, equitable, rng, graphs):
    family = family_of(statement)
    for _ in range(2000):
        P, world = _small_graph(rng.randrange(graphs), equitable)
        if instance := family.drawn(P, rng):
            yield P, world, instance, rng.choice(world.colorings)


def check_facts(statement, equitable, rng, cases, graphs=54, with_solver=False):
    """Assert that every fact holds at real instances and colorings, and return how many were tried.

    Also assert that the claim without fractions compares its sides as the real inequality does.
    """
    problem, argument = full_argument(statement, equitable)
    lhs, _, rhs = statement.claim
    is_whole = children(problem.claim) == (inlined(lhs), inlined(rhs))
    solver = with_solver and SmtSolver(argument.facts, nonlinear=True)
    chosen = [fact for fact in argument.facts if fact.witness]
    found = list(itertools.islice(_real_cases(statement, equitable, rng, graphs), cases))
    for P, world, (parameters, inequality), colors in found:
        names = dict(parameters)
        for fact in chosen:
            name = fact.witness.text
            points = P.vertices if fact.witness.sort is Sort.VERTEX else range(-3, P.n + 4)
            good = [p for p in points if world.valuation(colors, names | {name: p})(fact.formula)]
            names[name] = rng.choice(good)
        value, coloring = world.valuation(colors, names), dict(enumerate(colors))
        for fact in argument.facts:
            assert value(fact.formula), (text(fact.formula), P.graph.edges, names, colors)
        left, right = map(value, children(problem.claim))
        real_left, real_right = inequality.lhs.value(coloring), inequality.rhs.value(coloring)
        assert not is_whole or (left, right) == (real_left, real_right)
        assert (left < right, left > right) == (real_left < real_right, real_left > real_right)
        if solver:
            _check_solver(solver, argument, value)
    return len(found)


def _check_solver(solver, argument, value):
    """Assert that Z3 reads the facts as they are meant: the true values of the terms meet them."""
    unknowns = Unknowns()
    for formula in (argument.claim, *[fact.formula for fact in argument.facts]):
        unknowns.linearized(formula)
    pinned = [
        (term if value(term) else negated(term))
        if term.sort is Sort.CONDITION
        else equal(term, value(term))
        for term in (argument.claim, *unknowns.names)
    ]
    assert solver.ask(all_of(*pinned)) is Satisfiability.SATISFIABLE


def check_against_audit(proof, vertices):
    """Assert that no exact verdict on a graph with up to this many vertices contradicts a proof."""
    family, found = family_of(proof.statement), proof.counterexample
    is_general = proof.status in ("proved", "vacuous")
    cleared = found.n - 1 if found and found.smallest else proof.checked_up_to
    for n in range(1, 1 + (vertices if is_general else min(vertices, cleared))):
        for P in _polytopes(n, proof.polytope.equitable):
            try:
                listing = family.listing(P, 10**9)
                vectors = listing.vectors(sorted(set(listing.leaders)))
            except InputError:
                assert not is_general, statement_text(proof.statement)
                continue  # Some instance is undefined, which only a proof would deny.
            is_valid = not any(map(P.engine.counterexample, vectors))
            is_right = is_valid and not (vectors and proof.status == "vacuous")
            assert is_right, (proof, P.graph.edges, statement_text(proof.statement))
    if found:
        assert not found.polytope.check(found.inequality).valid


@cache
def _polytopes(n, equitable):
    return [Polytope(graph, equitable=equitable, jobs=1) for graph in all_graphs(n)]


def sample_of_facts(statements, rng, each=1):
    """Return sections for a Lean file, with ``each`` facts of every kind that the statements
    have.
    """
    kinds = {}
    for statement, equitable in itertools.product(statements, (True, False)):
        problem, argument = full_argument(statement, equitable)
        for fact in argument.facts:
            heads = [lemma[0] if isinstance(lemma, tuple) else lemma for lemma in fact.lemmas]
            kind = fact.justification, *heads, len(children(fact.formula))
            kinds.setdefault(kind, []).append((problem, fact))
    chosen = {}
    for (justification, *_), found in kinds.items():
        count = len(found) if justification is sums.SUM and each > 1 else min(each, len(found))
        for problem, fact in rng.sample(found, count):
            chosen.setdefault(problem, []).append(fact)
    sections = []
    for number, (problem, facts) in enumerate(chosen.items()):
        statement = replace(problem.statement, name=f"{problem.statement.name}-{number}")
        claim = at_most(CHI_EQ, CHI_EQ)
        trivial = replace(problem, statement=statement, claim=claim)
        sections.append((trivial, Derivation(tuple(facts), is_linear=True)))
    return sections
