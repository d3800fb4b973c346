"""The bounds of the representatives model's variables, and the vertices that one can represent."""

from random import Random

from polycheck.families.family import Draw, Instances, family
from polycheck.families.representatives import SOURCE
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant

PLAIN_REPRESENTATIVES = Variant(equitable=False, model="representatives")


def later_non_neighbors(P: Polytope, u: Vertex) -> list[Vertex]:
    """Return the non-neighbors that come after u. These are the others that u can represent."""
    return [v for v in P.vertices[P.variables.position(u) + 1 :] if v not in P.graph[u]]


@family(
    name="representatives-bound",
    formula="r[u,v] >= 0",
    valid_on=PLAIN_REPRESENTATIVES,
    source=SOURCE,
    is_built_in=True,
)
def bound(P: Polytope) -> Instances:
    """Here v is u itself, or a non-neighbor that comes after u."""
    for u in P.vertices:
        for v in (u, *later_non_neighbors(P, u)):
            yield {"u": u, "v": v}, P.r[u, v] >= 0


@bound.sampler
def draw(P: Polytope, rng: Random) -> Draw:
    u = rng.choice(P.vertices)
    v = rng.choice([u, *later_non_neighbors(P, u)])
    return {"u": u, "v": v}, P.r[u, v] >= 0
