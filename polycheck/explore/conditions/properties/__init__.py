"""The properties of an instance: the yes-or-no questions from which rules are made.

``operands`` collects the vertices, sets, colors and numbers that a family's parameters give rise
to. ``coefficient_sets`` adds sets that show only in the inequality, and ``user_defined`` adds a
user's functions. From the operands, ``of_graphs``, ``of_numbers`` and ``of_colorings`` generate
properties, and ``vocabulary`` gathers them all. Begin with ``vocabulary`` and ``property``.

A property is a tree of the statement language, which ``trees`` builds and ``evaluation`` evaluates.
What the language cannot say is a call of one of the Python functions in ``primitives``.
"""
