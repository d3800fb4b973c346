"""How much of the gap between the linear relaxation and the optimum each family closes.

Begin with ``measure``, which solves the paper's linear program with each family alone, with all of
them, and with all but one. ``pools`` holds each family's instances as rows, and ``relaxation`` is
the one program that takes rows from them. ``report`` and ``drawing`` show the ranking.
"""
