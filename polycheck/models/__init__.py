"""Models, each of which says what a polytope's variables are and which 0/1 points they can take.

Begin with ``model``, which has the protocol. ``loading`` finds the model that a user asks for.

- The built-in models are ``assignment``, ``ordered`` and ``representatives``. Their points are
  colorings, and ``coloring`` has what they share.
- A user's model is in ``own``. Its function writes to the object in ``builder``, which declares
  variables through ``indexing``.
- ``graphless`` has the models of a file of points and of an LP or MPS file.
- ``solutions`` lists the points of any model that is given by rows.

The command line imports this package before it parses its arguments, so the built-in models import
networkx and NumPy only when they are used.
"""
