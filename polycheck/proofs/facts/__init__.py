"""The facts that a proof may use, each with the reason why it is true.

Every fact must hold for every graph with n >= 1 vertices, every value of its names, and every
coloring of the polytope. A false fact could prove a false statement, whereas a missing one only
leaves a true statement undecided. So the comment at each fact says what it states and, unless that
is a definition, why it is true. docs/reduction.md has the same list in mathematical notation.

``fact`` defines a fact, and ``subterms`` finds the terms about which facts are worth stating. Then
``graph``, ``coloring``, ``sums``, ``arithmetic`` and ``venn`` each have the facts on one subject.

The comments use these letters. The coloring has the colors 1 to K, and c(u) is the color of the
vertex u. S, T and Q are sets of vertices, j and k are integers, D is a set of integers, and C is a
set of used colors. x[S,D] counts the vertices of S whose color is in D.
"""
