"""The trial, which looks for counterexamples to rules on graphs that the search has not seen.

Begin with ``rounds``, which chooses the graphs of each round from the generators in ``graphs``. On
each graph, ``instances`` chooses a few instances and decides them.
"""
