// Branch and bound that finds a k-coloring at which a form is at least zero, or proves that none
// is.
//
// Each node is bounded by the flow of relaxation.hpp, which puts every vertex into a group of
// interchangeable colors. If the bound is negative, the node is closed. Otherwise the search takes
// a vertex and the group that the flow chose for it. Either the vertex has a color of that group,
// and then by symmetry we may assume the first, or it has none of them.
//
// The first pass branches only on vertices that matter to the form, and leaves the others to the
// tabu search of repair.hpp. If that decides nothing, a second pass branches on all vertices.
// docs/mathematics.md has the full argument.
#pragma once

#include <tuple>

#include "witness/relaxation.hpp"
#include "witness/repair.hpp"

namespace polycheck::witness {

using search::Outcome;

// The part of a tree that one of several searches takes. They must all have the same seed, so that
// they build the same tree, and there is no coloring only if all of them are exhausted. They may
// get there in different passes: if the first pass skips no node above the shared depth, the second
// builds the same tree down to that depth.
struct Share {
    int index = 0, count = 1;
};

class Branching {
public:
    Branching(const Colorings& colorings, const Form& form, int k, std::uint64_t seed, Share share,
              Poll& poll)
        : colorings_(colorings), form_(form), share_(share), poll_(poll), random_(seed),
          relaxation_(colorings, form, k, random_) {
        // From here on, the random numbers have no effect on the tree, so each share can have its
        // own.
        random_ = Random(seed + 1 + share.index);
    }

    // Searches until `work` is spent. The second pass is made only if `thorough` is set.
    Outcome run(Work work, bool thorough) {
        limit_ = work;
        repair_work_ = work / 2;
        const Outcome outcome = pass(false);
        return outcome == Outcome::open && thorough ? pass(true) : outcome;
    }

    Colors found;

private:
    struct Node {
        std::vector<Group> groups;
        // The vertices that have their color. Each is allowed in only one group, which has one
        // color and allows none of the vertex's neighbors.
        VertexSet fixed;
    };

    // The nodes at this depth are dealt out in turn to the searches that share the tree.
    static constexpr int shared_depth = 9;

    Outcome pass(bool to_the_end) {
        Node root;
        for (int kind = 0; kind < int(relaxation_.kinds.size()); ++kind)
            root.groups.push_back(
                {kind, 0, int(relaxation_.kinds[kind].size()), colorings_.vertices});
        to_the_end_ = to_the_end, skipped_ = false, dealt_ = 0;
        const Outcome outcome = explore(std::move(root), 0);
        return outcome == Outcome::exhausted && skipped_ ? Outcome::open : outcome;
    }

    // Searches below a node. It recurses into the branch in which a vertex gets a color, and
    // continues the loop with the branch in which it does not.
    Outcome explore(Node node, int depth) {
        for (;; ++depth) {
            poll_.tick();
            if (relaxation_.work() > limit_) return Outcome::open;
            if (depth == shared_depth && dealt_++ % share_.count != share_.index) break;
            propagate(node);
            if (!relaxation_.solve(node.groups)) break;
            int v = weightiest_conflict(node);
            if (v < 0 && !to_the_end_) return repair(node);
            if (v < 0 && (v = most_constrained(node)) < 0) {
                found = deal(node);
                return Outcome::found;
            }
            const int g = relaxation_.group_of(v);
            const Outcome outcome = explore(with_color(node, v, g), depth + 1);
            if (outcome != Outcome::exhausted) return outcome;
            node.groups[g].allowed = node.groups[g].allowed - equivalent(node, v);
        }
        return Outcome::exhausted;
    }

    // Returns the node in which v has the first color of group g. That color becomes a group of its
    // own.
    Node with_color(Node node, int v, int g) const {
        if (Group rest = node.groups[g]; rest.count > 1) {
            ++rest.first, --rest.count;
            node.groups[g].count = 1;
            node.groups.push_back(rest);
        }
        for (int other = 0; other < int(node.groups.size()); ++other)
            if (other != g) node.groups[other].allowed.erase(v);
        return node;
    }

    // Fixes each vertex that has only one color left, and bars its neighbors from that color.
    void propagate(Node& node) const {
        for (bool changed = true; std::exchange(changed, false);) {
            VertexSet once, twice = node.fixed;
            for (const Group& group : node.groups) {
                twice = twice | (once & group.allowed);
                once = once | group.allowed;
            }
            for (Group& group : node.groups) {
                if (group.count > 1) continue;
                (group.allowed - twice).each([&](int v) {
                    if (!group.allowed.has(v)) return;  // It has no color left, as the flow finds.
                    group.allowed = group.allowed - colorings_.neighbors[v];
                    node.fixed.insert(v);
                    changed = true;
                });
            }
        }
    }

    // Returns v and the twins that can trade places with it in any coloring of this node.
    VertexSet equivalent(const Node& node, int v) const {
        VertexSet same;
        same.insert(v);
        colorings_.twins[v].each([&](int u) {
            const auto alike = [&](const Group& g) { return g.allowed.has(u) == g.allowed.has(v); };
            if (std::all_of(node.groups.begin(), node.groups.end(), alike) && form_.same_row(u, v))
                same.insert(u);
        });
        return same;
    }

    // Returns the neighbors of v that the relaxation put into the same group as v.
    VertexSet rivals(int v) const {
        return colorings_.neighbors[v] & relaxation_.members[relaxation_.group_of(v)];
    }

    // Returns a vertex whose conflicts are likely to lower the bound if it is branched on, or -1.
    int weightiest_conflict(const Node& node) const {
        int chosen = -1;
        std::tuple<bool, Value, int> best;
        for (const int v : relaxation_.order()) {
            const Group& group = node.groups[relaxation_.group_of(v)];
            const VertexSet& weighty = relaxation_.weighty(group.kind);
            if (!weighty.has(v)) continue;
            const int weighty_rivals = (rivals(v) & weighty).size();
            if (group.count > 1 ? weighty_rivals < group.count : rivals(v).empty()) continue;
            const std::tuple key{weighty_rivals > 0, relaxation_.weight(v, group.kind),
                                 (colorings_.neighbors[v] & group.allowed & weighty).size()};
            if (chosen < 0 || best < key) chosen = v, best = key;
        }
        return chosen;
    }

    // Returns a vertex to branch on, or -1 if no group holds two adjacent vertices. Weighty
    // vertices in conflict come first, and then, as in DSatur, those with the fewest choices.
    int most_constrained(const Node& node) const {
        int chosen = -1;
        bool conflict = false;
        std::tuple<bool, int, int> best;
        for (const int v : relaxation_.order()) {
            if (node.fixed.has(v)) continue;
            const bool troubled = !rivals(v).empty();
            conflict |= troubled;
            int options = 0;
            for (const Group& group : node.groups) options += group.allowed.has(v);
            const int kind = node.groups[relaxation_.group_of(v)].kind;
            const std::tuple key{troubled && relaxation_.weighty(kind).has(v), -options,
                                 (colorings_.neighbors[v] - node.fixed).size()};
            if (chosen < 0 || best < key) chosen = v, best = key;
        }
        return conflict ? chosen : -1;
    }

    // Turns the relaxation's placement into an assignment of colors, by dealing the vertices of
    // each group out to its colors in turn. The result need not be proper.
    Colors deal(const Node& node) {
        Colors colors(form_.n);
        std::vector<int> order = relaxation_.order(), dealt(node.groups.size());
        shuffle(order, random_);
        for (const int v : order) {
            const int g = relaxation_.group_of(v);
            const Group& group = node.groups[g];
            colors[v] = relaxation_.kinds[group.kind][group.first + dealt[g]++ % group.count];
        }
        return colors;
    }

    // Tries to make the node's placement proper by tabu search. If that fails, the node counts as
    // skipped, so that this pass can no longer prove that there is no coloring.
    Outcome repair(const Node& node) {
        State state(colorings_, form_, deal(node));
        Work work = limit_ / 6;
        repair_work_ -= work;
        if (Repair(state, random_).run(work, poll_)) {
            found = state.colors;
            return Outcome::found;
        }
        skipped_ = true;
        return repair_work_ > limit_ / 12 ? Outcome::exhausted : Outcome::open;
    }

    const Colorings& colorings_;
    const Form& form_;
    const Share share_;
    Poll& poll_;
    Random random_;
    Relaxation relaxation_;
    Work limit_ = 0, repair_work_ = 0;
    bool to_the_end_ = false;
    bool skipped_ = false;  // Whether this pass left a node open.
    int dealt_ = 0;         // How many nodes at the shared depth this pass has met.
};

}  // namespace polycheck::witness
