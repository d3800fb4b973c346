"""Families of inequalities: one file for each proposition of the paper, in the paper's letters.

Each file has the one function that builds its inequality. The checker, the audit, the hull
classifier and the solver's cuts all call it.
"""
