"""The complete linear description of a polytope. docs/hulls.md explains the method.

The search for facets is in `polycheck.hull`, which knows only points and permutations. Here
`compute` hands it those of a polytope, and `description` turns its result into inequalities.
"""

from polycheck.polytope.hull.compute import compute_hull
from polycheck.polytope.hull.description import Hull, Orbit

__all__ = ["Hull", "Orbit", "compute_hull"]
