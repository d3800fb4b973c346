"""Proofs that a statement is valid on every graph.

A statement is reduced to a question about a few integers, such as the number of vertices of a set
that have some color. Z3 decides that question, and Lean can check the whole proof.
docs/mathematics.md gives the argument, docs/reduction.md lists the facts that it uses, and
docs/proofs.md shows how to use it.

Begin reading at ``prover``, which takes a statement through these steps:

1. ``problem`` clears the statement of lets and fractions, which leaves hypotheses and a claim.
2. ``argument`` collects true facts about the terms in them. The package ``facts`` has every kind
   of fact, written with the functions of ``formulas``.
3. ``entailment`` asks whether the claim follows from the facts. For this, ``unknowns`` replaces
   each term by an unknown, and ``smt`` runs Z3.
4. ``examples`` looks for a real instance if the claim follows, and for a real counterexample if it
   does not. ``building`` suggests graphs to it.
5. ``proof`` prints the result, and ``lean`` writes the proof for Lean and has it checked.

The validity of a proved statement rests on the first three steps alone.
"""
