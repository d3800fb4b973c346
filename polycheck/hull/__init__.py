"""The facets of a set of 0/1 points, by orbit under a group. Nothing here knows of colorings.

Begin with ``compute.find_facets``. It takes a ``PointSet`` (in ``points``) and a ``Group`` (in
``group``), whose generators ``symmetries`` can find, and it returns ``Facets`` (in ``facets``). The
default engine is in ``decomposition``, which drives the search of ``_native/hull``. That engine
saves its state through ``checkpoint``, and turns to ``wide`` where 64 bits are too few. The other
engine is ``cddlib``. Finally, ``shortening`` rewrites facets with few terms.

docs/hulls.md explains the method, and proves that it misses no facet.
"""
