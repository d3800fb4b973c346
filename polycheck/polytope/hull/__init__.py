"""Complete linear descriptions of the polytope. docs/hulls.md explains the method."""

from polycheck.polytope.hull.compute import compute_hull
from polycheck.polytope.hull.description import Hull, Orbit

__all__ = ["Hull", "Orbit", "compute_hull"]
