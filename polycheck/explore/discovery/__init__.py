"""Finding single facets without computing the whole hull, for ``lift`` and ``discover``.

Both rest on ``rotation``, which turns a valid inequality about its face until it is a facet. Begin
there. ``lifting`` applies it to the user's inequality. ``search`` applies it to inequalities that
cut off a point: a vertex of the known families' ``relaxation``, or the user's
``fractional_point``. ``separation`` finds those inequalities. ``facet`` checks each result once
more, writes it for people, and names the families that give it.

Floating-point linear programs only steer the search. Every facet is exact.
"""
