// What the local searches share: how they start, and how they choose among equally good moves.
//
// A *start* is a partial coloring to begin from. It gives each vertex a color in 0..k-1, or -1 for
// none, and it need be neither proper nor equitable.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "search/graph.hpp"

namespace polycheck::search {

inline void check_start(const Graph& graph, int k, const std::vector<int>& start) {
    if (int(start.size()) != graph.n) throw std::invalid_argument("one color a vertex is needed");
    for (const int color : start)
        if (color < -1 || color >= k) throw std::invalid_argument("no such color");
}

// Returns the vertices in the order in which to place them. Those that have a color come first. The
// others follow by falling degree, with ties in random order.
inline std::vector<int> placing_order(const Graph& graph, const std::vector<int>& start,
                                      Random& random) {
    std::vector<int> order;
    std::vector<std::tuple<int, int, int>> others;
    for (int v = 0; v < graph.n; ++v) {
        if (start[v] >= 0) order.push_back(v);
        else others.emplace_back(-graph.degree(v), random.below(graph.n), v);
    }
    std::sort(others.begin(), others.end());
    for (const auto& entry : others) order.push_back(std::get<2>(entry));
    return order;
}

// Chooses uniformly among the cheapest of the moves that it is offered, without storing them. Moves
// that cost more than `most` are ignored.
class Cheapest {
public:
    Cheapest(int most, Random& random) : cost(most), random_(random) {}

    void offer(int price, int v, int c) {
        if (price > cost) return;
        ties_ = price == cost ? ties_ + 1 : 1;
        if (ties_ == 1 || random_.below(ties_) == 0) cost = price, vertex = v, color = c;
    }

    bool exists() const { return ties_ > 0; }

    int cost, vertex = -1, color = -1;

private:
    Random& random_;
    int ties_ = 0;
};

}  // namespace polycheck::search
