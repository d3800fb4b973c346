"""Proofs as Lean 4 files, whose theorems speak of graphs and colorings.

Lean checks such a file without trusting polycheck or Z3. A reader has to trust only
Definitions.lean, which says what the words of a theorem mean. Lemmas.lean proves the general form
of each kind of fact.

Begin reading at ``writing``, which puts a file together. ``printing`` writes its formulas, and
``running`` has Lean check it.
"""
