"""The language in which users write an inequality or a family. docs/statements.md defines it.

Text is parsed into a tree, and is never run as code. Begin with ``tree``, which all else shares.

- Parsing. ``statement_parser`` reads a family, and ``inequality_parser`` an inequality for one
  polytope. Both use the ``grammar``, which stands on the ``scanner`` and on the type check in
  ``sorts``, and leaves variables to ``spellings``, sums to ``sums`` and vertices' labels to
  ``labels``. ``splitting`` cuts a file into its inequalities beforehand.
- Evaluating. ``evaluation`` compiles numbers, sets and conditions, and ``forms`` compiles linear
  forms. ``compiled_claim`` lets the instances of a family share their work, and ``pruning`` helps
  to search for them.
- Printing. ``text`` and ``latex`` print trees.
- SymPy. ``coefficients`` gives those of a statement, and ``from_sympy`` converts a relation.
"""
