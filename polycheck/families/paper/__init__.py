"""The families of Méndez-Díaz, Nasini and Severín (2011), which this project calls *the paper*.

Each proposition has a file, in the paper's letters, so that the two can be compared term by term.
:mod:`.model` has the rows of the paper's integer program, and :mod:`.conjectures` has facet
conditions of our own. The functions in the files are named alike:

- ``promised`` is the paper's sufficient condition for a facet, as repaired in docs/errata.md.
  ``polycheck families`` prints the first paragraph of its docstring. A condition that the language
  of statements can say is a ``facet if`` line instead.
- ``promised_as_printed`` and ``AS_PRINTED`` keep a condition or an inequality without its repair,
  so that an audit can show that it fails.
- ``conjectured`` is a further repair, which is not proved.

:mod:`polycheck.families.questions` explains the terms k-eqcol, C_j and A(G). A condition in this
package must not depend on the labels of the vertices, since only one instance of an orbit is asked.
"""

SOURCE = "Méndez-Díaz, Nasini and Severín (2011)"
