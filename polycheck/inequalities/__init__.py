"""Linear inequalities for one polytope, and how they are shown to people.

Begin with ``variables``, which numbers a polytope's variables, and ``linear``, which has the
expressions and relations in them. ``declared`` has the variables of a user's model, and
``accessors`` the objects such as ``P.x`` that make expressions of variables.

- Printing. ``printing`` writes a form as text or LaTeX, after ``blocks`` has grouped its terms into
  sums. ``notation`` prints numbers, labels and colorings, and ``to_sympy`` converts a relation.
- Rewriting by a polytope's equations. ``shortening`` finds a short form, ``pattern`` the form that
  a paper would use, and ``equations`` a readable basis of the equations themselves.

Text is parsed in :mod:`polycheck.statements`.
"""
