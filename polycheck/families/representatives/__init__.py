"""Known families of the representatives model, which hold for equitable colorings too.

In that model, r[u,v] is 1 if u is the first vertex of the class of v, and so *represents* it. The
source is cited at second hand: docs/bibliography.md says what was confirmed.
"""

SOURCE = "Campêlo, Campos and Corrêa (2008), at second hand"
