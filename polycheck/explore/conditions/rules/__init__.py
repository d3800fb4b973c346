"""Rules: short formulas in the properties that tell the facets from the other instances.

A *literal* says that a property holds, or that it fails. A *clause* is a conjunction of literals,
and ``boolean_formula`` joins clauses by "or". ``search`` finds formulas that fit the evidence, and
counts with the bit sets of ``truth_table``. A ``rule`` is such a formula with its record in the
trial. ``selection`` proposes the rules to try and chooses those to report; begin there.
"""
