// The directed cycles of a digraph on at most 32 nodes.
//
// The optimal colorings of a partition differ by cycles of colors (see assignment.hpp), and there
// can be k! of them. To span their affine hull, a basis of the cycle space is enough. An ear
// decomposition gives such a basis that consists of directed cycles: each ear is a new path between
// nodes that are already reached, and a path back through the earlier ears closes it.
#pragma once

#include "scan/assignment.hpp"

namespace polycheck::scan {

// Drops every arc that lies on no cycle, which leaves disjoint strongly connected components.
inline void keep_cyclic_arcs(Arcs& arcs, int nodes) {
    Arcs reach = arcs;
    for (int via = 0; via < nodes; ++via) {
        const Mask beyond = reach[via];
        for (int a = 0; a < nodes; ++a) reach[a] |= (reach[a] >> via & 1) ? beyond : 0;
    }
    for (int a = 0; a < nodes; ++a) {
        Mask back = 0;
        for (int b = 0; b < nodes; ++b) back |= (reach[b] >> a & 1) << b;
        arcs[a] &= back;
    }
}

// Finds a shortest path from `start` to one of `targets`, which must exist. It writes the successor
// of each node on the path into `next`, and returns the path's end.
inline int shortest_path(const Arcs& arcs, int start, Mask targets, Matching& next) {
    Matching queue, parent;
    int head = 0, tail = 0;
    queue[tail++] = start;
    for (Mask seen = bit(start); !(targets & bit(queue[head])); ++head) {
        const int a = queue[head];
        for (Mask fresh = arcs[a] & ~seen; fresh; fresh &= fresh - 1)
            parent[queue[tail++] = lowest(fresh)] = a;
        seen |= arcs[a];
    }
    for (int b = queue[head]; b != start; b = parent[b]) next[parent[b]] = b;
    return queue[head];
}

// Visits directed cycles that form a basis of the cycle space, each as a permutation of the nodes.
// Every arc must lie on a cycle.
template <class Visit>
void for_each_basis_cycle(const Arcs& arcs, int nodes, Visit visit) {
    Arcs built{};  // The arcs of the ears so far.
    Mask inside = 0, done = 0;
    while (done != first_bits(nodes)) {
        const int a = lowest((inside & ~done) ? inside & ~done : ~done);
        inside |= bit(a);
        while (const Mask unused = arcs[a] & ~built[a]) {
            Matching next;
            for (int b = 0; b < nodes; ++b) next[b] = b;
            next[a] = lowest(unused);
            const int end_of_ear = shortest_path(arcs, next[a], inside, next);
            shortest_path(built, end_of_ear, bit(a), next);
            for (int b = 0; b < nodes; ++b)
                if (next[b] != b) built[b] |= bit(next[b]), inside |= bit(b);
            visit(next);
        }
        done |= bit(a);
    }
}

}  // namespace polycheck::scan
