import networkx as nx

from polycheck import family


@family
def guess(P):
    for Q in map(frozenset, nx.find_cliques(P.graph)):
        for k in range(2, P.n + 1):
            for j in range(1, k):
                colors = [j, *range(k, P.n + 1)]
                left = P.sum(P.x.sum(Q, l) for l in colors)
                yield {"Q": Q, "j": j, "k": k}, left <= P.w[j] + P.w[k]
