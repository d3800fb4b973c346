"""Known families of the coloring polytope CP, which hold for equitable colorings too.

Each has every parameter at which it is valid, which may be more than its source states. The source
is cited at second hand: docs/bibliography.md says what was confirmed.
"""

SOURCE = "Méndez-Díaz and Zabala (2008), at second hand"
