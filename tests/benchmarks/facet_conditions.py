"""Try the paper's facet conditions where they hold, which an audit's samples seldom reach.

python -m tests.benchmarks.facet_conditions CONDITION A..B GRAPHS [blow-ups]
"""

import random
import sys
from collections import Counter

from polycheck import Polytope
from polycheck.families.deciding import decide
from polycheck.families.facet_conditions import meets
from polycheck.families.instances import parameters_text
from polycheck.families.paper import clique_neighborhood as cn
from polycheck.families.paper import outside_neighborhood, scolor, subneighborhood, two_rank
from polycheck.families.sampling import sample_instances
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.graphs.selection import parse_sizes, some_graphs
from polycheck.polytope.engines.protocol import Goal
from tests.benchmarks.blow_ups import blow_ups
from tests.families import two_rank_graphs

EFFORT, DRAWS, CASES_A_GRAPH = 10, 60, 8
DRAWN = {
    "subneighborhood": (subneighborhood.subneighborhood, subneighborhood.promised),
    "scolor-conjecture": (scolor.scolor, scolor.conjectured),
    "outside-neighborhood": (
        outside_neighborhood.outside_neighborhood,
        outside_neighborhood.promised,
    ),
    "clique-neighborhood-conjecture": (cn.clique_neighborhood, cn.conjectured),
}
BUILT = {"2rank-1": 1, "2rank-2": 2, "2rank-3": 3}


def drawn(name, graphs, totals):
    """The first few of many instances that meet the condition."""
    family, condition = DRAWN[name]
    for graph in graphs:
        P, cases = Polytope(graph, method="witness", jobs=1), []
        for instance in sample_instances(P, family, DRAWS):
            met = meets(P, condition, instance.parameters, EFFORT)
            totals["undecided"] += met is None
            cases += [instance] if met else []
            if len(cases) == CASES_A_GRAPH:
                break
        yield P, cases


def built(name, sizes, count):
    """On graphs built for one 2-rank condition, the least, the greatest and a random j."""
    condition, rng = BUILT[name], random.Random(1)
    for n in sizes:
        if n < two_rank_graphs.SMALLEST[condition] or condition == 2 + n % 2:
            continue
        last = n - 1 if condition == 1 else (n - 1) // 2
        for _ in range(count):
            graph, S = two_rank_graphs.meeting(n, condition, rng)
            P, cases = Polytope(graph, method="witness", jobs=1), []
            for j in sorted({1, rng.randint(1, last), last}):
                met = meets(P, two_rank.promised, {"S": S, "j": j}, EFFORT)
                assert met is not False, "the search and the paper's words disagree"
                cases.append(({"S": S, "j": j}, two_rank.two_rank.inequality(P, S, j)))
            yield P, cases


def main(name, sizes, count, kind="random"):
    totals = Counter(graphs=0, cases=0, failures=0, undecided=0)
    numbers, count = parse_sizes([sizes], "A..B"), int(count)
    graphs = blow_ups(numbers, count) if kind == "blow-ups" else some_graphs(numbers, count, 1)
    for P, cases in built(name, numbers, count) if name in BUILT else drawn(name, graphs, totals):
        totals["graphs"] += 1
        findings = decide(P, [case[1] for case in cases], effort=EFFORT, goal=Goal.KIND)
        for (parameters, _), finding in zip(cases, findings, strict=True):
            totals["undecided" if finding.is_facet is None else "cases"] += 1
            if finding.is_facet is False:
                totals["failures"] += 1
                print(f"no facet: n={P.n} {to_graph6(P.graph)} {parameters_text(parameters)}")
    print(name, sizes, dict(totals))


if __name__ == "__main__":
    main(*sys.argv[1:])
