"""Trying claims about families on many graphs, and finding their smallest counterexamples.

A *claim* is something like "every instance is valid", and a *sweep* tries some claims on a stream
of graphs. Begin with :mod:`.sweep`, which runs one. It hands each graph to the :mod:`.plan`, which
tries the :mod:`.claims` through :mod:`.graph_check`. That gives a :mod:`.tally` for each claim,
with :mod:`.examples` of what went wrong. The :mod:`.journal` stores the tallies so that the sweep
can be resumed, and :mod:`.report` adds them up and prints them.

After the last graph, :mod:`.shrinking` makes the examples smaller, and :mod:`.comparing` looks for
the facets of the audited families in the known ones.
"""
