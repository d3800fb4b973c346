"""Reading, naming and generating graphs, and the small graph routines that other packages share.

Begin with ``reading``, which turns a user's GRAPH argument into networkx graphs. It looks a name up
in ``catalog`` and ``standard``, and hands a file to the package ``formats``. The graphs that a
sweep runs over come from ``generate`` and ``selection``.

The routines in ``bitsets``, ``greedy`` and ``automorphisms`` take a graph as a list of integers
instead, whose bits are each vertex's neighbors. ``layout`` places the vertices in a picture.
"""
