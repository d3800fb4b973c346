"""The multicolor path inequalities. With fewer than 3 vertices they would be multicolor cliques.

They are valid for two reasons. If color k is used, the right side is p, and no vertex counts twice
on the left. If it is not, the inequality is a sum of edge inequalities. So the path may have
chords, and a color may return. A statement has no sequences, so this family is a generator.
"""

import itertools
from collections.abc import Iterator
from random import Random
from typing import TypeAlias

from polycheck.families.family import CP, Draw, Instances, family
from polycheck.families.plain import SOURCE
from polycheck.families.recognition import TightColorings
from polycheck.families.subsets import shuffled
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.variables import Vertex
from polycheck.polytope.polytope import Polytope
from polycheck.support.limits import poll

Path: TypeAlias = tuple[Vertex, ...]
Colors: TypeAlias = tuple[int, ...]


def inequality(P: Polytope, v: Path, c: Colors, k: int) -> Inequality:
    """Return the inequality of a path v whose edges have the colors c."""
    edges = P.sum(P.x[v[i], c[i]] + P.x[v[i + 1], c[i]] for i in range(len(c)))
    tails = P.sum(P.x.sum(v, j) for j in range(k, P.n + 1))
    return edges + tails <= P.w[k] + P.sum(P.w[j] for j in c)


@family(
    formula="sum(i < p) (x[v(i),c(i)] + x[v(i+1),c(i)]) + sum(i <= p) sum(j >= k) x[v(i),j]\n"
    "  <= w[k] + sum(i < p) w[c(i)]",
    latex=r"\sum_{i<p} (x_{v_i c_i} + x_{v_{i+1} c_i}) + \sum_{i \le p} \sum_{j=k}^n x_{v_i j}"
    r" \le w_k + \sum_{i<p} w_{c_i}",
    valid_on=CP,
    source=SOURCE,
    is_built_in=True,
    is_vast=True,
)
def multicolor_path(P: Polytope) -> Instances:
    """Here v is a path with p >= 3 vertices, and k is a color. The path's edge i has a color c(i)
    below k, and consecutive edges have different colors.
    """
    for p in range(3, P.n + 1):
        for v in _paths(P, p):
            for k in range(3, P.n + 1):
                for c in _sequences(p - 1, k):
                    yield {"v": v, "c": c, "k": k}, inequality(P, v, c, k)


def _paths(P: Polytope, p: int) -> Iterator[Path]:
    """Yield each path with p vertices once, starting from its earlier end."""
    waiting: list[Path] = [(u,) for u in reversed(P.vertices)]
    while waiting:
        poll()
        if len(v := waiting.pop()) < p:
            waiting += [(*v, u) for u in P.graph[v[-1]] if u not in v]
        elif _is_forward(P, v):
            yield v


def _is_forward(P: Polytope, v: Path) -> bool:
    return P.variables.position(v[0]) < P.variables.position(v[-1])


def _sequences(length: int, k: int) -> Iterator[Colors]:
    """Yield the sequences of colors below k in which consecutive ones differ.

    Put the k - 1 colors on a circle. Then each color after the first is 1 to k - 2 steps further.
    """
    for steps in itertools.product(range(k - 1), *[range(1, k - 1)] * (length - 1)):
        yield tuple(total % (k - 1) + 1 for total in itertools.accumulate(steps))


@multicolor_path.sampler
def draw(P: Polytope, rng: Random) -> Draw:
    """Draw an instance from a random walk. Short paths are favored."""
    if P.n < 3:
        return None
    k, p = rng.randint(3, P.n), rng.randint(3, rng.choice((min(4, P.n), P.n)))
    v: Path = (rng.choice(P.vertices),)
    c: Colors = ()
    while len(v) < p and (onward := shuffled(P, rng, P.neighbors(v[-1]).difference(v))):
        color = rng.choice([j for j in range(1, k) if j not in c[-1:]])
        v, c = (*v, onward[0]), (*c, color)
    if not _is_forward(P, v):
        v, c = v[::-1], c[::-1]
    return ({"v": v, "c": c, "k": k}, inequality(P, v, c, k)) if len(v) >= 3 else None


@multicolor_path.recognizer
def recognize(P: Polytope, tight: TightColorings) -> Instances:
    """Yield the instances that are tight at all these colorings.

    Where color k is used, a vertex may have no color below k but those of its edges on the path.
    Where it is not, each edge whose color is used must have an end of that color.
    """
    for k, early in tight.early_colors.items():
        waiting: list[tuple[Path, Colors]] = [((u,), ()) for u in P.vertices if len(early[u]) <= 1]
        while waiting:
            poll()
            v, c = waiting.pop()
            unmet = early[v[-1]].difference(c[-1:])  # The next edge must have this color, if any.
            if len(v) >= 3 and not unmet:
                yield {"v": v, "c": c, "k": k}, inequality(P, v, c, k)
            waiting += [
                ((*v, u), (*c, j))
                for j in unmet or set(range(1, k)).difference(c[-1:])
                for u in P.graph[v[-1]]
                if u not in v and len(early[u] - {j}) <= 1 and tight.takes((v[-1], u), j, k)
            ]
