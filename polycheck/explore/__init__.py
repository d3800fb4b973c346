"""The commands that investigate a polytope or a family, beyond the verdict on one inequality.

Four of them have a package, whose ``__init__`` says where to begin reading:

- ``audit`` tries claims about families on many graphs;
- ``conditions`` conjectures when a family's instances are facets;
- ``discovery`` finds single facets, for the commands ``lift`` and ``discover``;
- ``strength`` ranks families by how much they tighten the linear relaxation.

The modules beside them hold the smaller commands, and what several of the packages share.
"""
