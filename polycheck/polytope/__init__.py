"""The polytopes, and the exact answers to questions about them.

Begin with `polytope.Polytope`, the object that a user holds. It inherits from `base.BasePolytope`
all that needs no graph, as does `listed.PointPolytope`, whose points come from a file. A
`variant.Variant` says which of a graph's polytopes is meant.

A polytope hands each question to one of the `engines`, as a vector of integers. The engine's
`Finding` becomes the `verdict.Verdict` that the user reads. `witnesses` turns the engine's tight
colorings into those that a proof would show, and `drawing` makes a picture of an inequality.

`symmetry` finds the group of a polytope, and `hull` uses it to list all facets.
"""
