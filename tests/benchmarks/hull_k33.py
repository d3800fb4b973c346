"""How many facets of K3,3 one core finds in ten minutes of processor time.

python -m tests.benchmarks.hull_k33
"""

import argparse
import resource
import time

import networkx as nx

from polycheck.polytope.hull import compute_hull
from polycheck.polytope.polytope import Polytope
from polycheck.support.limits import time_limit


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--minutes", type=int, default=10)
    minutes = list(range(1, parser.parse_args().minutes + 1))
    print("| minutes | found |\n|--:|---|")
    with time_limit(None) as deadline:

        def watch(status):
            if minutes and time.process_time() >= 60 * minutes[0]:
                print(f"| {minutes.pop(0)} | {status} |", flush=True)
            if not minutes:
                deadline.expire()

        hull = compute_hull(Polytope(nx.complete_bipartite_graph(3, 3)), jobs=1, progress=watch)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"\n{hull}, after {time.process_time():.0f} s and in {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
